package loopdesk.core.selftuner;

import loopdesk.core.inflection.Inflection;
import loopdesk.core.inflection.Log;
import loopdesk.core.inflection.Measurement;
import loopdesk.core.tuning.Pid;

/**
 * One heating test: the search for the point of inflection, and then the wait for a steady state.
 */
final class Adaption {
  private static final double LATEST = 0.7;
  private static final double TOO_LOW = 0.1;

  /**
   * With no response in this many seconds and this many calls, the sensor or the heater is dead.
   */
  private static final double PATIENCE = 600;

  private static final int PATIENT_CALLS = 3000;

  final Log log;
  final boolean first;
  final double outputBefore;
  final double valueBefore;
  final double setpoint;
  final double testOutput;
  private final Measurement measurement;
  private final Inflection inflection;
  private double resetTime;
  private int side = -1;
  private int crossings;

  Adaption(
      Log log,
      Measurement measurement,
      boolean first,
      double outputBefore,
      double setpoint,
      double testOutput) {
    this.log = log;
    this.measurement = measurement;
    this.first = first;
    this.outputBefore = outputBefore;
    this.setpoint = setpoint;
    this.testOutput = testOutput;
    valueBefore = measurement.level();
    inflection = new Inflection(log, measurement, valueBefore, 1);
  }

  double step() {
    return setpoint - valueBefore;
  }

  /** STATUS_H once the search is over, and 0 until then. */
  int search() {
    inflection.update(0.03 * step());
    int status =
        inflection.isPassed()
            ? (inflection.height() < TOO_LOW * step() ? 1 : 2)
            : measurement.level() - valueBefore >= LATEST * step() ? 3 : 0;
    return status > 0 && inflection.delay() < log.cycle() ? status + Tuner.DOUBTFUL : status;
  }

  /** Whether the process variable does nothing worth the name, or goes the wrong way. */
  boolean isHopeless() {
    double waited = log.seconds() / Math.max(PATIENCE, PATIENT_CALLS * log.cycle());
    return inflection.risen() < -0.2 * step()
        || waited
            > (inflection.hasResponded()
                ? (inflection.risen() < 0.03 * step() ? 6 : Double.POSITIVE_INFINITY)
                : 1);
  }

  /** A prudent PI, from nothing but the steepest tangent. Its gain is not limited yet. */
  Pid coarse() {
    double delay = Math.max(inflection.delay(), log.seconds() / 10) + log.cycle();
    double slope =
        Math.max(inflection.slope(), (measurement.level() - valueBefore) / log.seconds());
    resetTime = 7 * delay;
    return Pid.pi(0.35 * (testOutput - outputBefore) / (slope * delay), resetTime);
  }

  /** True at every third swing across the setpoint: the coarse controller is too sharp. */
  boolean swings() {
    if (side * (measurement.level() - setpoint)
        < -Math.max(0.03 * step(), 4 * measurement.noise())) {
      side = -side;
      return ++crossings % 3 == 0;
    }
    return false;
  }

  /** Whether the loop has come to rest, at its setpoint or at a limit, or its time is up. */
  boolean isOver(double outputScale) {
    int end = log.entries();
    int quarter = (int) Math.max(end / 16.0, resetTime / 4 / log.step()) + 1;
    if (!log.isFresh() || 8 * quarter > end) {
      return log.seconds() > 30 * resetTime;
    }
    double valueSpread = 0;
    double outputSpread = 0;
    for (int from = end - 4 * quarter; from < end - quarter; from += quarter) {
      valueSpread =
          Math.max(
              valueSpread,
              Math.abs(log.value(from, from + quarter) - log.value(end - quarter, end)));
      outputSpread =
          Math.max(
              outputSpread,
              outputScale
                  * Math.abs(log.output(from, from + quarter) - log.output(end - quarter, end)));
    }
    double doubt = 4 * measurement.noise() * log.noiseLeft(quarter) + measurement.resolution() / 2;
    boolean arrived =
        Math.abs(log.value(end - quarter, end) - setpoint) < 0.01 * step() + doubt
            && outputSpread < 0.02 * (testOutput - outputBefore) + 0.5;
    return (valueSpread < 0.004 * step() + doubt && (arrived || outputSpread < 1e-3))
        || log.seconds() > 30 * resetTime;
  }
}
