package loopdesk.core.tuning;

import loopdesk.core.tuning.design.Law;
import org.hipparchus.complex.Complex;

/**
 * A controller in CONT_C's ideal form, {@code gain · (1 + 1/(ti·s) + td·s/(1 + lag·s))}, in the
 * units of the model. {@link TunedBlock} converts it to and from a block's own variables.
 *
 * @param ti infinite without I action
 * @param td 0 without D action
 * @param proportional false if the P action is switched off
 */
public record Pid(double gain, double ti, double td, double lag, boolean proportional) {
  public static Pid of(double gain, double ti, double td, double lag) {
    return new Pid(gain, ti, td, lag, true);
  }

  public static Pid pi(double gain, double ti) {
    return of(gain, ti, 0, 0);
  }

  public boolean hasIntegral() {
    return Double.isFinite(ti);
  }

  public boolean hasDerivative() {
    return td > 0;
  }

  public Pid withGain(double value) {
    return new Pid(value, ti, td, lag, proportional);
  }

  /** The response at {@code omega} rad/s, with I and D discretised by the trapezoidal rule. */
  public Complex sampled(double omega, double cycle) {
    return law().sampled(omega, cycle);
  }

  /**
   * The standard deviation of the output for white noise of deviation 1 on the process variable.
   */
  public double noiseGain(double cycle) {
    return law().noiseGain(cycle);
  }

  Law law() {
    return new Law(gain, proportional ? 1 : 0, ti, td, lag);
  }

  /** The lag that is in effect: the blocks use no less than half a cycle. */
  double lagAt(double cycle) {
    return law().lagAt(cycle);
  }
}
