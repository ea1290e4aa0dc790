package loopdesk.core.compact;

import static loopdesk.core.compact.Compact.CURRENT_SETPOINT;
import static loopdesk.core.compact.Compact.OUTPUT;
import static loopdesk.core.compact.Compact.OUTPUT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.OUTPUT_UPPER_LIMIT;
import static loopdesk.core.compact.Compact.SCALED_INPUT;

import loopdesk.core.db.Instance;

/**
 * The forced oscillation of fine tuning. Its centre moves to the output that the setpoint needs.
 */
final class Relay {
  private static final int PERIODS = 5;

  /** Calls without a crossing after which there will be none. */
  private static final int PATIENCE = 100_000;

  private final Instance db;
  private final double hysteresis;
  private final double low;
  private final double high;
  private double centre;
  private double swing;
  private boolean raising;
  private int periods;
  private long calls;
  private long lastCalls;
  private double outputSum;
  private double least;
  private double most;
  private double ultimateGain;

  /** From automatic it swings round the present output, and else at first between the limits. */
  Relay(Instance db, boolean nearSetpoint, double hysteresis) {
    this.db = db;
    this.hysteresis = hysteresis;
    low = db.real(OUTPUT_LOWER_LIMIT);
    high = db.real(OUTPUT_UPPER_LIMIT);
    swing = (high - low) / (nearSetpoint ? 5 : 2);
    centre = nearSetpoint ? db.real(OUTPUT) : low + swing;
    raising = db.real(SCALED_INPUT) < db.real(CURRENT_SETPOINT);
  }

  double call() {
    double value = db.real(SCALED_INPUT);
    double beyond = (raising ? 1 : -1) * (value - db.real(CURRENT_SETPOINT));
    if (beyond > hysteresis) {
      raising = !raising;
      if (raising) {
        endPeriod(value);
      }
    }
    double output =
        CompactPid.limit(db, centre + (raising == CompactPid.gain(db) > 0 ? swing : -swing));
    calls++;
    outputSum += output;
    least = Math.min(least, value);
    most = Math.max(most, value);
    return output;
  }

  private void endPeriod(double value) {
    if (periods++ > 0) {
      ultimateGain =
          4
              * (Math.min(high, centre + swing) - Math.max(low, centre - swing))
              / (Math.PI * (most - least));
      lastCalls = calls;
      centre = outputSum / calls;
      swing = Math.min(swing, Math.min(high - centre, centre - low));
    }
    calls = 0;
    outputSum = 0;
    least = value;
    most = value;
  }

  boolean hasCrossed() {
    return periods > 0;
  }

  boolean isLost() {
    return calls > (lastCalls > 0 ? 10 * lastCalls : PATIENCE);
  }

  boolean isMeasured() {
    return periods > PERIODS;
  }

  double ultimateGain() {
    return ultimateGain;
  }

  double period() {
    return lastCalls * CompactPid.call(db);
  }

  double centre() {
    return centre;
  }
}
