package loopdesk.core.selftuner;

import loopdesk.core.db.Instance;

/**
 * The structure changeover of STRUC_ON: a distant setpoint is approached without the I action
 * (PHASE 5), or with the output that will hold it (PHASE 6).
 */
final class Changeover {
  /**
   * From this loop gain on, P(D) control comes near the setpoint. Below it, the output is
   * predicted.
   */
  private static final double HIGH_LOOP_GAIN = 8;

  private final SelfTuner tuner;
  private double step;
  private double secondsLeft;

  Changeover(SelfTuner tuner) {
    this.tuner = tuner;
  }

  /** {@code stepped} says that the change is a large enough one upwards. */
  boolean isCalledFor(double change, boolean stepped) {
    Instance db = tuner.db;
    return db.bool(tuner.is.strucOn)
        && tuner.is.knowsProcess(db)
        && (stepped || -change > db.real(tuner.is.minStep) * tuner.downwardFactor())
        && !tuner.hasZone();
  }

  void begin(double change) {
    Instance db = tuner.db;
    Tuner is = tuner.is;
    tuner.activate();
    step = change;
    secondsLeft = 4 * (db.real(is.lag1) + db.real(is.lag2));
    tuner.resumeFrom(Double.NaN);
    if (tuner.gain() * db.real(is.processGain) >= HIGH_LOOP_GAIN || !tuner.takesValues()) {
      tuner.dropIntegral();
      tuner.enter(Phase.WITHOUT_INTEGRAL);
    } else {
      tuner.enter(Phase.PREDICTED);
      tuner.hold(tuner.predicted());
    }
  }

  /** One call in PHASE 5 or 6. */
  void approach() {
    Instance db = tuner.db;
    Tuner is = tuner.is;
    double error = db.real(is.sp) - tuner.measurement.level();
    double needed = tuner.predicted();
    boolean predicting = tuner.phase() == Phase.PREDICTED;
    // P control is about to stall where it gives no more than the setpoint will need.
    double surplus =
        tuner.bias(needed - step / db.real(is.processGain)) + tuner.gain() * error - needed;
    secondsLeft -= tuner.cycle();
    if (error / step < 0.05
        || secondsLeft <= 0
        || !db.bool(is.strucOn)
        || (!predicting && surplus / step < 0.1 / db.real(is.processGain))) {
      tuner.enter(Phase.AUTOMATIC);
      tuner.activate();
      tuner.resumeFrom(needed);
    } else if (predicting) {
      tuner.hold(needed);
    }
  }
}
