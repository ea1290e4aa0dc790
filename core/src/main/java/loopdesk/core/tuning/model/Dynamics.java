package loopdesk.core.tuning.model;

import loopdesk.core.base.Internal;
import org.hipparchus.complex.Complex;

/**
 * {@code gain · (1 − zero·s) · e^(−deadTime·s)} over two lags, over an integrator and a lag, or
 * over {@code 1 + 2·damping·lag1·s + lag1²·s²} if the damping is below 1. Nothing is checked, and
 * within a fit the dead time may be negative, since the input's moves are recorded late.
 */
@Internal
public record Dynamics(
    double gain,
    double lag1,
    double lag2,
    double deadTime,
    boolean integrating,
    double zero,
    double damping) {
  public Dynamics withGain(double value) {
    return new Dynamics(value, lag1, lag2, deadTime, integrating, zero, damping);
  }

  public Dynamics withDeadTime(double value) {
    return new Dynamics(gain, lag1, lag2, value, integrating, zero, damping);
  }

  public boolean oscillates() {
    return damping < 1;
  }

  /** All that delays the response, apart from the main lag or the integrator. */
  public double smallTimes() {
    return Math.max(0, deadTime) + zero + (integrating ? lag1 : lag2);
  }

  public double totalTime() {
    return Math.max(0, deadTime) + zero + lag1 + lag2;
  }

  /** The second lag as it is computed: a zero needs one, or the output would jump. */
  double fastLag() {
    return Math.max(lag2, Math.min(1e-3 * zero, lag1 / 2));
  }

  /** The frequency at which the phase lag, with that of the hold, is this many radians. */
  public double frequencyAtLag(double radians, double cycle) {
    double high = Math.PI / cycle;
    double low = 1e-6 / (totalTime() + cycle);
    for (int i = 0; i < 40; i++) {
      double omega = Math.sqrt(low * high);
      double lag =
          (integrating ? Math.PI / 2 : 0)
              + Math.atan2(omega * damping * (lag1 + lag2), 1 - omega * omega * lag1 * lag2)
              + Math.atan(omega * zero)
              + omega * (deadTime + cycle / 2);
      if (lag < radians) {
        low = omega;
      } else {
        high = omega;
      }
    }
    return high;
  }

  /** Exact for an input that is held for a cycle. */
  public Complex sampled(double omega, double cycle) {
    return new SampledModel(this, cycle).response(omega);
  }

  /** How far another model's response lies from this one's, where it decides the tuning. */
  public double distanceTo(Dynamics other, double step) {
    // No loop is tuned to be more than about twenty times as fast as its process.
    double omega =
        Math.min(frequencyAtLag(Math.toRadians(135), step), integrating ? 0.3 / step : 20 / lag1);
    return other.sampled(omega, step).divide(sampled(omega, step)).subtract(1).norm();
  }
}
