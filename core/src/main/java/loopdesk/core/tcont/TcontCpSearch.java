package loopdesk.core.tcont;

import static loopdesk.core.tcont.TcontCp.CYCLE;
import static loopdesk.core.tcont.TcontCp.LIMITED;
import static loopdesk.core.tcont.TcontCp.LMN0;
import static loopdesk.core.tcont.TcontCp.NOISE_PV;
import static loopdesk.core.tcont.TcontCp.PV;
import static loopdesk.core.tcont.TcontCp.PV0;
import static loopdesk.core.tcont.TcontCp.PVDT0;
import static loopdesk.core.tcont.TcontCp.PVDT_MAX;
import static loopdesk.core.tcont.TcontCp.P_INF;
import static loopdesk.core.tcont.TcontCp.STATUS_D;
import static loopdesk.core.tcont.TcontCp.STATUS_H;
import static loopdesk.core.tcont.TcontCp.T_P_INF;

import loopdesk.core.db.Instance;
import loopdesk.core.inflection.Inflection;
import loopdesk.core.inflection.Log;
import loopdesk.core.inflection.Measurement;

/** One step of FB58's tuner: the search for the point of inflection, and what follows from it. */
final class TcontCpSearch {
  private static final double EARLIEST = 0.22;
  private static final double LATEST = 0.75;

  private final Instance db;
  private final Log log = new Log();
  private final Inflection rising;
  private final Inflection falling;
  private final double outputStep;
  private final double setpointStep;
  private double lastChange;
  private int direction = 1;
  private EqualLags model = new EqualLags(2, 1, 1);

  /** {@code setpointStep} is 0 for a test at the operating point. */
  TcontCpSearch(Instance db, Measurement measurement, double outputStep, double setpointStep) {
    this.db = db;
    this.outputStep = outputStep;
    this.setpointStep = setpointStep;
    log.restart(Math.max(0.001, db.real(CYCLE)));
    rising = new Inflection(log, measurement, 0, 1);
    falling = new Inflection(log, measurement, 0, -1);
  }

  void log() {
    double change = db.real(PV) - db.real(PV0) - db.real(PVDT0) * (log.seconds() + log.cycle());
    log.add(db.real(LIMITED) - db.real(LMN0), (change + lastChange) / 2);
    lastChange = change;
  }

  private Inflection inflection() {
    return direction > 0 ? rising : falling;
  }

  boolean isOver() {
    rising.update(0);
    falling.update(0);
    direction = (setpointStep != 0 ? setpointStep : rising.risen()) < 0 ? -1 : 1;
    Inflection point = inflection();
    db.setReal(PVDT_MAX, direction * point.slope());
    db.setReal(P_INF, direction * point.height());
    db.setReal(T_P_INF, point.time());
    double way = setpointStep == 0 ? Double.NaN : (db.real(PV) - db.real(PV0)) / setpointStep;
    return way >= LATEST || (isPassed() && !(way < EARLIEST));
  }

  private boolean isPassed() {
    Inflection point = inflection();
    return point.isPassed()
        && point.risen() - point.height() >= Math.max(2 * db.real(NOISE_PV), 0.2 * point.height());
  }

  /** PHASE 3. The digits of a doubtful STATUS_H each name one reason. */
  void model() {
    double slope = Math.max(inflection().slope(), Math.abs(lastChange) / log.seconds());
    double delay = inflection().delay();
    model =
        EqualLags.fitted(
            log, direction * Math.max(slope, 1e-12) / outputStep, Math.max(delay, log.cycle()));
    TcontCpDesign.describe(db, model);
    int doubts =
        (isPassed() ? 0 : 20)
            + (delay < 3 * log.cycle() ? 100 : delay > 0.6 * model.recovery() ? 300 : 0)
            + (model.order() < 1.001 * EqualLags.LOWEST_ORDER
                ? 1000
                : model.order() > 0.999 * EqualLags.HIGHEST_ORDER ? 2000 : 0);
    db.setInteger(STATUS_H, doubts == 0 ? TcontCpTuner.GOOD : TcontCpTuner.DOUBTFUL + doubts);
  }

  void design() {
    TcontCpDesign.design(db, model);
  }

  boolean isChecked() {
    return log.seconds() >= db.real(T_P_INF) + 0.35 * model.recovery();
  }

  /** Designs again if all that has been seen by now speaks for another type of process. */
  boolean correct() {
    EqualLags better = EqualLags.fitted(log, model.slope(), model.delay());
    if (TcontCpDesign.status(better.order()) == db.integer(STATUS_D)) {
      return false;
    }
    TcontCpDesign.describe(db, better);
    TcontCpDesign.design(db, better);
    db.setInteger(STATUS_D, db.integer(STATUS_D) + 1);
    return true;
  }
}
