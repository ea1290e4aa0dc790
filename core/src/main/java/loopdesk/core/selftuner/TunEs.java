package loopdesk.core.selftuner;

import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.tuning.Goal;

/**
 * FB51, the self-tuner for a step controller. Its own is the valve: closing it, timing its motor,
 * and knowing where it is.
 */
final class TunEs extends SelfTuner {
  static final BlockType TYPE = TunerTypes.STEP;
  private static final Variable LMNR = TYPE.variable("LMNR");
  private static final Variable LMNR_ON = TYPE.variable("LMNR_ON");
  private static final Variable LMNR_HS = TYPE.variable("LMNR_HS");
  private static final Variable LMNS_ON = TYPE.variable("LMNS_ON");
  private static final Variable LMNUP = TYPE.variable("LMNUP");
  private static final Variable LMNDN = TYPE.variable("LMNDN");
  private static final Variable C_LMNUP = TYPE.variable("C_LMNUP");
  private static final Variable C_LMNDN = TYPE.variable("C_LMNDN");
  private static final Variable QLMNS_ON = TYPE.variable("QLMNS_ON");
  private static final Variable QLMNUP = TYPE.variable("QLMNUP");
  private static final Variable QLMNDN = TYPE.variable("QLMNDN");
  private static final Variable MTR_TM = TYPE.variable("MTR_TM");
  private static final Variable PULSE_TM = TYPE.variable("PULSE_TM");
  private static final double MOST_LOOP_GAIN = 40;

  /**
   * Seconds without a pulse, beyond the minimum pulse, after which a closing valve is at its stop.
   */
  private static final double STILL = 3;

  /** Without feedback: the seconds that the motor has run up from the closed valve. */
  private double travel;

  private double upTime;
  private double upFrom;
  private double closing;
  private double still;
  private boolean timingWanted;
  private boolean stepSeen;

  TunEs(Instance db) {
    super(db);
  }

  private double motorTime() {
    return Math.max(cycle(), db.seconds(MTR_TM));
  }

  @Override
  double readOutput() {
    boolean timing = timingWanted && phase() == Phase.SEARCH;
    upTime += db.bool(C_LMNUP) ? cycle() : 0;
    travel = Math.max(0, travel + (db.get(C_LMNUP) - db.get(C_LMNDN)) * cycle());
    if (timing
        && upTime > 0
        && (takesValues() ? !db.bool(C_LMNUP) || db.bool(LMNR_HS) : db.bool(LMNR_HS))) {
      timeMotor();
    } else if (!timing) {
      travel = db.bool(LMNR_HS) ? motorTime() : Math.min(travel, motorTime());
    }
    return takesValues() ? db.real(LMNR) : travel;
  }

  private void timeMotor() {
    double way = takesValues() ? db.real(LMNR) - upFrom : 100;
    if (way >= 5) {
      db.set("PROCESS.MTR_TM", 100 * upTime / way);
      db.set(MTR_TM, 1000 * 100 * upTime / way);
      timingWanted = false;
    }
  }

  @Override
  double output() {
    return takesValues() ? db.real(LMNR) : travel * outputScale();
  }

  @Override
  double outputScale() {
    return takesValues() ? 1 : 100 / motorTime();
  }

  @Override
  boolean takesValues() {
    return db.bool(LMNR_ON);
  }

  @Override
  boolean wantsManual() {
    return db.bool(LMNS_ON) || (db.bool(is.manOn) && takesValues());
  }

  @Override
  void manual() {
    signal(
        db.bool(LMNS_ON), db.bool(LMNS_ON) && db.bool(LMNUP), db.bool(LMNS_ON) && db.bool(LMNDN));
    db.setBool(is.manualOut, db.bool(is.manOn));
    db.setReal(is.manOut, db.real(is.man));
    closing = 0;
    still = 0;
    stepSeen = false;
  }

  /** Without feedback the valve can only be closed towards an output, by the clock. */
  @Override
  void hold(double output) {
    if (takesValues()) {
      super.hold(output);
    } else {
      db.setReal(is.manOut, output);
      signal(true, false, output() > output || output <= 0);
    }
  }

  @Override
  void release() {
    super.release();
    signal(false, false, false);
  }

  private void signal(boolean on, boolean up, boolean down) {
    db.setBool(QLMNS_ON, on);
    db.setBool(QLMNUP, up);
    db.setBool(QLMNDN, down);
  }

  @Override
  void forget() {
    timingWanted = true;
    closing = 0;
    still = 0;
    stepSeen = false;
  }

  @Override
  boolean mayBegin(boolean stepped) {
    if (!timingWanted) {
      return stepped && takesValues();
    }
    stepSeen |= stepped;
    boolean closed =
        (takesValues() && db.real(LMNR) < 1)
            || still > STILL + db.seconds(PULSE_TM)
            || closing > 4 * motorTime();
    if (stepSeen && closed && db.real(is.sp) > measurement.level()) {
      travel = 0;
      upTime = 0;
      upFrom = db.real(LMNR);
      return true;
    }
    return false;
  }

  /** PHASE 1: closes the valve, so that the motor is timed over a known way. */
  @Override
  boolean ownControl() {
    boolean waiting = timingWanted && db.bool(is.adaptOn);
    if (waiting) {
      enter(Phase.CLOSING);
      hold(0);
      closing += cycle();
      still = db.bool(C_LMNDN) ? 0 : still + cycle();
    } else if (phase() == Phase.CLOSING) {
      enter(Phase.AUTOMATIC);
    }
    timingWanted = waiting;
    return waiting;
  }

  @Override
  void drive(Adaption test) {
    hold(test.testOutput);
    if (timingWanted && !takesValues()) {
      signal(true, true, false);
    }
  }

  /** If the valve has not reached its stop, the old motor time has to do. */
  @Override
  int endSearch(int status) {
    if (timingWanted && takesValues()) {
      timeMotor();
    }
    boolean timed = !timingWanted;
    timingWanted = false;
    return timed || status > Tuner.DOUBTFUL ? status : status + Tuner.DOUBTFUL;
  }

  @Override
  void design(FoundProcess estimate) {
    double pulse = Math.max(cycle(), db.seconds(PULSE_TM));
    // A move of a tenth of the valve's range is late by half the time that it takes.
    Goal goal = Goal.pi(cycle()).withActuatorDelay(pulse + motorTime() / 20);
    sets.setPi(estimate.design(goal, measurement.noise(), MOST_LOOP_GAIN));
    sets.setPid(
        estimate.status() == 2
            ? estimate.design(goal.withDerivative(true), 3 * measurement.noise(), MOST_LOOP_GAIN)
            : null);
    db.set(
        "DEADB_W", estimate.model().gain() * 100 * pulse / motorTime() / 5 + measurement.noise());
  }

  @Override
  void dropIntegral() {
    db.set(is.ti, 20 * db.get(is.ti));
    db.setReal(is.gain, 0.9 * db.real(is.gain));
  }

  @Override
  double bias(double outputBefore) {
    return outputBefore;
  }
}
