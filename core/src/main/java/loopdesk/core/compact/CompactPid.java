package loopdesk.core.compact;

import static loopdesk.core.compact.Compact.CALL_INTERVAL;
import static loopdesk.core.compact.Compact.CURRENT_SETPOINT;
import static loopdesk.core.compact.Compact.CYCLE;
import static loopdesk.core.compact.Compact.DEAD_ZONE;
import static loopdesk.core.compact.Compact.DISTURBANCE;
import static loopdesk.core.compact.Compact.D_WEIGHTING;
import static loopdesk.core.compact.Compact.GAIN;
import static loopdesk.core.compact.Compact.INTEGRAL_RESET_MODE;
import static loopdesk.core.compact.Compact.INTEGRAL_SUM;
import static loopdesk.core.compact.Compact.INVERT_CONTROL;
import static loopdesk.core.compact.Compact.OUTPUT;
import static loopdesk.core.compact.Compact.OUTPUT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.OUTPUT_UPPER_LIMIT;
import static loopdesk.core.compact.Compact.OVERWRITE_INITIAL_OUTPUT_VALUE;
import static loopdesk.core.compact.Compact.P_WEIGHTING;
import static loopdesk.core.compact.Compact.SCALED_INPUT;
import static loopdesk.core.compact.Compact.TD;
import static loopdesk.core.compact.Compact.TD_FILT_RATIO;
import static loopdesk.core.compact.Compact.TI;

import loopdesk.core.block.Signals;
import loopdesk.core.db.Instance;

/**
 * PID_Compact's equation, with a rectangular integral that includes the present error and a
 * backward difference for D. It runs every Cycle, and holds its output in between.
 */
final class CompactPid {
  private final Instance db;
  private double integralRest;
  private double lastWatched = Double.NaN;
  private double derivative;
  private long callsLeft;

  CompactPid(Instance db) {
    this.db = db;
  }

  /** The seconds between two calls. */
  static double call(Instance db) {
    return db.real(CALL_INTERVAL) >= 1e-4 ? db.real(CALL_INTERVAL) : 1e-4;
  }

  /** The calls from one run of the algorithm to the next. */
  static long calls(Instance db) {
    return Math.max(1, Math.round(db.real(CYCLE) / call(db)));
  }

  /** Either way of inverting does it, and so do both together. */
  static double gain(Instance db) {
    return db.bool(INVERT_CONTROL) ? -Math.abs(db.real(GAIN)) : db.real(GAIN);
  }

  static double limit(Instance db, double output) {
    return Signals.limit(output, db.real(OUTPUT_LOWER_LIMIT), db.real(OUTPUT_UPPER_LIMIT));
  }

  /** The weighted error. Within the dead zone, the process variable counts as the setpoint. */
  private double error(double weight) {
    float setpoint = db.real(CURRENT_SETPOINT);
    return Signals.deadBand(setpoint - db.real(SCALED_INPUT), db.real(DEAD_ZONE))
        - (1 - weight) * setpoint;
  }

  private double withoutIntegral() {
    return gain(db) * error(db.real(P_WEIGHTING))
        + (Float.isFinite(db.real(DISTURBANCE)) ? db.real(DISTURBANCE) : 0);
  }

  /** Makes the next run go on from this output. */
  void resumeAt(double output) {
    restartWith(output - withoutIntegral());
  }

  /** From inactive, as IntegralResetMode says. */
  void activate() {
    double preset = db.real(OVERWRITE_INITIAL_OUTPUT_VALUE);
    switch (db.integer(INTEGRAL_RESET_MODE)) {
      case 0 -> resumeAt(0);
      case 1 -> restartWith(0);
      case 2 -> restartWith(db.real(INTEGRAL_SUM));
      case 3 -> resumeAt(preset);
      default ->
          restartWith(preset + gain(db) * (1 - db.real(P_WEIGHTING)) * db.real(SCALED_INPUT));
    }
  }

  private void restartWith(double integral) {
    setIntegral(integral);
    lastWatched = Double.NaN;
    derivative = 0;
    callsLeft = 0;
  }

  private void setIntegral(double integral) {
    db.setReal(INTEGRAL_SUM, integral);
    integralRest = integral - db.real(INTEGRAL_SUM);
  }

  /** One call. Gives the output, which is no number if it cannot be computed. */
  double call() {
    if (--callsLeft > 0) {
      return limit(db, db.real(OUTPUT));
    }
    callsLeft = calls(db);
    double cycle = callsLeft * call(db);
    double watched = error(db.real(D_WEIGHTING));
    double lag = db.real(TD_FILT_RATIO) * db.real(TD);
    double next =
        (lag * derivative + gain(db) * db.real(TD) * (watched - lastWatched)) / (lag + cycle);
    derivative = Math.abs(next) > 1e-20 ? next : 0;
    lastWatched = watched;
    double others = withoutIntegral() + derivative;
    double integral = db.real(TI) > 0 ? db.real(INTEGRAL_SUM) + integralRest : 0;
    double step = db.real(TI) > 0 ? gain(db) * error(1) * cycle / db.real(TI) : 0;
    if (!Float.isFinite((float) (others + integral + step))) {
      callsLeft = 0;
      return Double.NaN;
    }
    // The integral goes up to a limit, and no further in that direction.
    double room = limit(db, others + integral + step) - others - integral;
    setIntegral(integral + Signals.limit(room, Math.min(0, step), Math.max(0, step)));
    return limit(db, others + integral + step);
  }
}
