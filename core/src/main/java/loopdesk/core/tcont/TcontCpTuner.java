package loopdesk.core.tcont;

import static loopdesk.core.tcont.TcontCp.CYCLE;
import static loopdesk.core.tcont.TcontCp.CYCLE_P;
import static loopdesk.core.tcont.TcontCp.LAST_SETPOINT;
import static loopdesk.core.tcont.TcontCp.LIMITED;
import static loopdesk.core.tcont.TcontCp.LMN0;
import static loopdesk.core.tcont.TcontCp.LMN_HLM;
import static loopdesk.core.tcont.TcontCp.LMN_LLM;
import static loopdesk.core.tcont.TcontCp.MAN_ON;
import static loopdesk.core.tcont.TcontCp.NOISE_PV;
import static loopdesk.core.tcont.TcontCp.PHASE;
import static loopdesk.core.tcont.TcontCp.PULSE_ON;
import static loopdesk.core.tcont.TcontCp.PV;
import static loopdesk.core.tcont.TcontCp.PV0;
import static loopdesk.core.tcont.TcontCp.PVDT0;
import static loopdesk.core.tcont.TcontCp.QTUN_RUN;
import static loopdesk.core.tcont.TcontCp.SELECT;
import static loopdesk.core.tcont.TcontCp.SP_INT;
import static loopdesk.core.tcont.TcontCp.STATUS_D;
import static loopdesk.core.tcont.TcontCp.STATUS_H;
import static loopdesk.core.tcont.TcontCp.TUN_DLMN;
import static loopdesk.core.tcont.TcontCp.TUN_KEEP;
import static loopdesk.core.tcont.TcontCp.TUN_ON;
import static loopdesk.core.tcont.TcontCp.TUN_ST;

import loopdesk.core.block.Signals;
import loopdesk.core.db.Instance;
import loopdesk.core.inflection.Lull;
import loopdesk.core.inflection.Measurement;
import org.jspecify.annotations.Nullable;

/** FB58's own tuner, through its published phases. It sees nothing but its instance. */
final class TcontCpTuner {
  static final int READY = 1;
  static final int STEPPING = 2;
  static final int MODELLING = 3;
  static final int DESIGNING = 4;
  static final int STARTING = 5;
  static final int CHECKING = 7;

  static final int GOOD = 10_000;
  static final int DOUBTFUL = 20_000;
  static final int STEP_TOO_SMALL = 30_002;
  static final int WRONG_INTERVAL = 30_005;
  static final double LEAST_STEP = 5;

  private final Instance db;
  private Measurement measurement = new Measurement();
  private Lull lull = new Lull();
  private @Nullable TcontCpSearch search;
  private double waited;
  private double interval = Double.NaN;

  TcontCpTuner(Instance db) {
    this.db = db;
  }

  void calledEvery(double seconds) {
    interval = seconds;
  }

  /** One cycle. Gives the output that the tuner wants, or NaN to leave it to the controller. */
  double run() {
    int phase = db.integer(PHASE);
    if (phase == 0) {
      awaitRequest();
      return Double.NaN;
    }
    if (!db.bool(TUN_ON)) {
      end();
      return phase <= MODELLING && !db.bool(MAN_ON) ? output(1) : Double.NaN;
    }
    measurement.add(db.real(PV), db.real(LIMITED));
    if (phase == READY) {
      return awaitStep();
    }
    db.setBool(TUN_ST, false);
    TcontCpSearch test = search;
    if (test == null) {
      return phase <= STARTING ? output(1) : Double.NaN;
    }
    test.log();
    return switch (phase) {
      case STEPPING -> step(test);
      case MODELLING -> {
        enter(DESIGNING);
        test.design();
        yield output(1);
      }
      case DESIGNING -> {
        enter(STARTING);
        db.setBool(MAN_ON, false);
        yield output(0.75);
      }
      default -> check(test, phase);
    };
  }

  private void awaitRequest() {
    db.setBool(TUN_ST, false);
    if (db.bool(TUN_ON)) {
      db.setReal(SP_INT, db.real(LAST_SETPOINT));
      db.setInteger(STATUS_H, 0);
      db.setInteger(STATUS_D, 0);
      db.setReal(LMN0, db.real(LIMITED));
      measurement = new Measurement();
      lull = new Lull();
      waited = 0;
      enter(READY);
    }
  }

  private double awaitStep() {
    waited += db.real(CYCLE);
    lull.add(waited, db.real(PV), db.real(LIMITED));
    db.setReal(LMN0, lull.output());
    db.setReal(PV0, measurement.level());
    db.setReal(PVDT0, lull.drift());
    db.setReal(NOISE_PV, 4 * measurement.noise());
    boolean bySetpoint = db.real(SP_INT) != db.real(LAST_SETPOINT);
    if (!bySetpoint && !db.bool(TUN_ST)) {
      return Double.NaN;
    }
    double step = Signals.limit(output(1), db.real(LMN_LLM), db.real(LMN_HLM)) - db.real(LMN0);
    double told = db.real(db.bool(PULSE_ON) && db.integer(SELECT) == 0 ? CYCLE_P : CYCLE);
    boolean wrongInterval = Math.abs(told / interval - 1) > 0.05;
    if (wrongInterval || !(Math.abs(step) >= LEAST_STEP)) {
      db.setInteger(STATUS_H, wrongInterval ? WRONG_INTERVAL : STEP_TOO_SMALL);
      end();
      return Double.NaN;
    }
    search =
        new TcontCpSearch(db, measurement, step, bySetpoint ? db.real(SP_INT) - db.real(PV0) : 0);
    db.setBool(TUN_ST, false);
    db.setBool(QTUN_RUN, true);
    enter(STEPPING);
    return output(1);
  }

  private double step(TcontCpSearch test) {
    if (db.bool(QTUN_RUN) && test.isOver()) {
      db.setBool(QTUN_RUN, false);
    }
    if (!db.bool(QTUN_RUN) && !db.bool(TUN_KEEP)) {
      enter(MODELLING);
      TcontCpSets.save(db);
      test.model();
    }
    return output(1);
  }

  private double check(TcontCpSearch test, int phase) {
    enter(CHECKING);
    if (phase == CHECKING && (db.bool(MAN_ON) || test.isChecked())) {
      boolean redesigned = !db.bool(MAN_ON) && test.correct();
      end();
      return redesigned ? db.real(LIMITED) : Double.NaN;
    }
    return Double.NaN;
  }

  private double output(double share) {
    return db.real(LMN0) + share * db.real(TUN_DLMN);
  }

  void end() {
    search = null;
    db.setBool(TUN_ON, false);
    db.setBool(TUN_ST, false);
    db.setBool(QTUN_RUN, false);
    enter(0);
  }

  private void enter(int phase) {
    db.setInteger(PHASE, phase);
  }
}
