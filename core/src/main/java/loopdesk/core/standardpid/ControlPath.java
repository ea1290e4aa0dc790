package loopdesk.core.standardpid;

import loopdesk.core.block.Signals;
import loopdesk.core.db.Instance;

/**
 * From setpoint and measurement to the three actions, by the trapezoidal rule. The real blocks'
 * memory is not published, so ours is kept here, and starts from what the outputs show.
 */
final class ControlPath {
  private final Instance db;
  private final Common of;
  private final Alarms alarms;
  private boolean started;
  private double value;
  private double lastMeasured;
  private double input;
  private double lastInput;
  private double lagged;
  private double integral;
  private double lastHigh;
  private double lastLow;
  private double lastLimited;

  ControlPath(Instance db, Common of) {
    this.db = db;
    this.of = of;
    alarms = new Alarms(db);
  }

  /** Carries out COM_RST. False if there is none. */
  boolean restarts() {
    if (db.bool(of.restart)) {
      db.resetResults();
      db.setReal(of.i, db.real(of.presetValue));
      started = false;
    }
    return db.bool(of.restart);
  }

  /** In seconds. */
  double cycle() {
    return Math.max(1, db.millis(of.cycle)) / 1000.0;
  }

  /** The error, normalised and times the gain. */
  double input() {
    return input;
  }

  /** Works out PV, ER, and the P and D actions. With the loop {@code open}, D is 0. */
  void measure(boolean open) {
    double gain = db.real(of.gain) * of.normalisation(db);
    double measured = db.bool(of.analog) ? normalised() : db.real(of.direct);
    if (!started) {
      input = gain * db.real(of.error);
      integral = db.real(of.i) + db.real(of.p) - proportional(gain, db.real(of.value));
      lastMeasured = measured;
      value = measured;
    }
    double half = cycle() / 2;
    value =
        db.bool(of.filtered) && Double.isFinite(value)
            ? value
                + ((measured + lastMeasured) / 2 - value)
                    * cycle()
                    / (Math.max(db.seconds(of.filterTime), half) + half)
            : measured;
    lastMeasured = measured;
    db.setReal(of.value, value);
    db.setBool(of.setpointAtHigh, db.real(of.internalSetpoint) >= db.real(of.setpointHigh));
    db.setBool(of.setpointAtLow, db.real(of.internalSetpoint) <= db.real(of.setpointLow));
    db.setReal(
        of.setpoint,
        Signals.limit(
            db.real(of.internalSetpoint), db.real(of.setpointLow), db.real(of.setpointHigh)));
    db.setReal(
        of.error,
        Signals.deadBand(
            db.real(of.setpoint) - db.real(of.value),
            db.bool(of.withDeadBand) ? db.real(of.deadBand) : 0));
    lastInput = input;
    input = gain * db.real(of.error);
    db.setReal(of.p, proportional(gain, value));
    double watched = db.bool(of.dOnValue) ? -gain * value : input;
    boolean still = open || !started || !db.bool(of.withD) || !(Math.abs(watched - lagged) > 1e-20);
    double lag = Math.max(db.seconds(of.lag), half) + half;
    db.setReal(of.d, still ? 0 : (watched - lagged) * db.seconds(of.td) / lag);
    lagged = still ? watched : lagged + (watched - lagged) * cycle() / lag;
    alarms.update();
    started = true;
  }

  private double normalised() {
    double share =
        (Signals.toPercent(db.integer(of.word)) - db.real(of.inputLow))
            / (db.real(of.inputHigh) - db.real(of.inputLow));
    return db.real(of.valueLow) + share * (db.real(of.valueHigh) - db.real(of.valueLow));
  }

  private double proportional(double gain, double processValue) {
    return !db.bool(of.withP) ? 0 : db.bool(of.pOnValue) ? -gain * processValue : input;
  }

  double forward() {
    return db.bool(of.withForward) ? db.real(of.forward) : 0;
  }

  /** The sum of the actions. {@code blocked} is the direction in which the output cannot follow. */
  double automatic(double blocked) {
    double step = (input + lastInput) * cycle() / Math.max(2 * db.seconds(of.ti), cycle());
    boolean held =
        step * blocked > 0
            || (step > 0
                ? db.bool(of.holdUp) || db.bool(of.atHigh)
                : db.bool(of.holdDown) || db.bool(of.atLow));
    boolean movedIn =
        lastHigh > lastLow && (db.real(of.high) < lastHigh || db.real(of.low) > lastLow);
    setIntegral(
        integral + (held ? 0 : step) + (movedIn ? withinLimits(lastLimited) - lastLimited : 0));
    return db.real(of.p) + integral + db.real(of.d) + forward();
  }

  /**
   * Follows an output that is set from outside. Unless {@code smooth}, the error's P action comes
   * on top.
   */
  void track(double output, boolean smooth) {
    setIntegral(output - forward() - db.real(of.p) + (smooth || !db.bool(of.withP) ? 0 : input));
  }

  private void setIntegral(double next) {
    integral = !db.bool(of.withI) ? 0 : db.bool(of.preset) ? db.real(of.presetValue) : next;
    db.setReal(of.i, integral);
  }

  private double withinLimits(double output) {
    return Signals.limit(output, db.real(of.low), db.real(of.high));
  }

  double limit(double wanted) {
    lastHigh = db.real(of.high);
    lastLow = db.real(of.low);
    db.setBool(of.atHigh, wanted >= lastHigh);
    db.setBool(of.atLow, wanted <= lastLow);
    lastLimited = withinLimits(wanted);
    return lastLimited;
  }
}
