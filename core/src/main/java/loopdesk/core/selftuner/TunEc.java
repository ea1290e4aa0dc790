package loopdesk.core.selftuner;

import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.inflection.Log;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.ProcessModel;
import org.jspecify.annotations.Nullable;

/**
 * FB50, the self-tuner for a continuous controller. Its own are the control zone and the cooling
 * identification.
 */
final class TunEc extends SelfTuner {
  static final BlockType TYPE = TunerTypes.CONTINUOUS;
  static final Variable RATIOFAC = TYPE.variable("RATIOFAC");
  private static final Variable LMN = TYPE.variable("LMN");
  private static final Variable LLLM_TUN = TYPE.variable("LLLM_TUN");
  private static final Variable COOLID_ON = TYPE.variable("COOLID_ON");
  private static final Variable STATUS_C = TYPE.variable("STATUS_C");
  private static final Variable CONZ_ON = TYPE.variable("CONZ_ON");
  private static final Variable CON_ZONE = TYPE.variable("CON_ZONE");
  private static final double MOST_LOOP_GAIN = 80;

  /**
   * At the zone's edge the P action is this many per cent, so the output leaves its limit at once.
   */
  private static final double ZONE_OUTPUT = 250;

  private final Log log = new Log();
  private @Nullable Cooling cooling;
  private double deadTime;

  /** The output as the slow lag has taken it up. */
  private double stored = Double.NaN;

  TunEc(Instance db) {
    super(db);
  }

  @Override
  double readOutput() {
    stored =
        Double.isNaN(stored)
            ? output()
            : stored + (output() - stored) * cycle() / (cycle() + db.real(is.lag1));
    return output();
  }

  @Override
  double output() {
    return db.real(LMN);
  }

  @Override
  boolean wantsManual() {
    return db.bool(is.manOn);
  }

  @Override
  void forget() {
    db.setReal(RATIOFAC, 1);
    db.setInteger(STATUS_C, 0);
  }

  @Override
  boolean mayBegin(boolean stepped) {
    return stepped;
  }

  @Override
  double outputAfterManual() {
    return db.get("PRED_ON") != 0 && is.knowsProcess(db) ? predicted() : output();
  }

  @Override
  void design(FoundProcess estimate) {
    Pid pi = estimate.design(Goal.pi(cycle()), measurement.noise(), MOST_LOOP_GAIN);
    Pid pid = estimate.design(Goal.pid(cycle()), measurement.noise(), MOST_LOOP_GAIN);
    sets.setPi(pi);
    sets.setPid(pid);
    db.setBool(
        CONZ_ON, estimate.status() != 3 && estimate.model().lag1() > 10 * estimate.smallLag());
    db.setReal(
        CON_ZONE, estimate.status() == 3 ? 0 : ZONE_OUTPUT / (db.bool(is.pidOn) ? pid : pi).gain());
    deadTime = estimate.model().deadTime();
    stored = (measurement.level() - estimate.ambient()) / estimate.model().gain();
  }

  @Override
  @Nullable Log otherLog() {
    cooling = phase() == Phase.SETTLING ? cooling : null;
    return cooling == null ? null : log;
  }

  @Override
  boolean hasZone() {
    return db.bool(CONZ_ON);
  }

  @Override
  boolean ownControl() {
    if (phase() == Phase.AUTOMATIC && db.bool(COOLID_ON) && is.knowsProcess(db)) {
      db.setBool(COOLID_ON, false);
      db.setInteger(STATUS_C, 0);
      stopLogging();
      log.restart(cycle());
      double delay = Math.min(deadTime, db.real(is.lag2));
      cooling =
          new Cooling(
              log,
              measurement,
              ProcessModel.of(
                  db.real(is.processGain), db.real(is.lag1), db.real(is.lag2) - delay, delay),
              stored,
              measurement.level() - db.real(is.ambient));
      enter(Phase.SETTLING);
    }
    if (phase() == Phase.SETTLING && cooling != null) {
      return cool(cooling);
    }
    double error = db.real(is.sp) - db.real(is.pv);
    boolean outside =
        phase() == Phase.AUTOMATIC
            && hasZone()
            && db.real(CON_ZONE) > 0
            && (error > db.real(CON_ZONE) || error < -db.real(CON_ZONE) * db.real(RATIOFAC));
    if (outside) {
      hold(Math.copySign(100, error));
    }
    return outside;
  }

  private boolean cool(Cooling test) {
    int status = test.search();
    if (status == 0) {
      hold(db.real(LLLM_TUN));
      return true;
    }
    // The pulse generator has multiplied the cooling by the ratio so far.
    double coolingGain = test.fall() / (-log.output(1, log.entries()) * db.real(RATIOFAC));
    double ratio = db.real(is.processGain) / coolingGain;
    boolean sound = status != 3 && ratio >= 0.1 && ratio <= 10 && log.output(1, log.entries()) < 0;
    db.setInteger(STATUS_C, sound ? status : Tuner.DOUBTFUL + status);
    db.setReal(RATIOFAC, sound ? ratio : 1);
    db.set("PROCESS.KIG_C", sound ? db.get("PROCESS.KIG") / ratio : 0);
    cooling = null;
    enter(Phase.AUTOMATIC);
    resumeFrom(test.outputBefore);
    return false;
  }

  @Override
  double downwardFactor() {
    return db.real(RATIOFAC);
  }

  @Override
  void dropIntegral() {
    db.setBool(is.integralOut, false);
    db.setReal(is.gain, 1.1 * db.real(is.gain));
  }

  @Override
  double bias(double outputBefore) {
    return 0;
  }
}
