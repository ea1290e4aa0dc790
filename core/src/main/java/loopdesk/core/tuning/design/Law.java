package loopdesk.core.tuning.design;

import loopdesk.core.base.Internal;
import org.hipparchus.complex.Complex;

/**
 * The arithmetic of a sampled PID controller, {@code gain · (direct + reset/s + td·s/(1 + lag·s))},
 * with I and D by the trapezoidal rule.
 *
 * @param direct 1, or 0 without P action
 * @param ti infinite without I action
 */
@Internal
public record Law(double gain, double direct, double ti, double td, double lag) {
  Law with(double newGain, double newTi) {
    return new Law(newGain, direct, newTi, td, lag);
  }

  /** The response at {@code omega} rad/s. */
  public Complex sampled(double omega, double cycle) {
    double warped = warp(omega, cycle);
    double x = warped * lagAt(cycle);
    double lead = td * warped / (1 + x * x);
    return new Complex(gain * (direct + lead * x), gain * (lead - 1 / (ti * warped)));
  }

  /** The standard deviation of the output for white noise of deviation 1 on its input. */
  public double noiseGain(double cycle) {
    double kick = td / (lagAt(cycle) + cycle / 2);
    double decay = cycle / (lagAt(cycle) + cycle / 2);
    double first = direct + kick;
    return Math.abs(gain) * Math.sqrt(first * first + kick * kick * decay / (2 - decay));
  }

  /** The lag that is in effect: the blocks use no less than half a cycle. */
  public double lagAt(double cycle) {
    return Math.max(lag, cycle / 2);
  }

  /** The frequency at which a continuous term acts as its trapezoidal form does at omega. */
  static double warp(double omega, double cycle) {
    return 2 / cycle * Math.tan(omega * cycle / 2);
  }
}
