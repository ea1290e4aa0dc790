package loopdesk.core.profile;

import loopdesk.core.base.Internal;

/**
 * What a block's algorithm does, in ideal form and in seconds, with the trapezoidal rule.
 *
 * @param gain in the algorithm's units of output per unit of the process variable
 * @param ti infinite without I action
 * @param td 0 without D action
 */
@Internal
public record Actions(double gain, double ti, double td, double lag, boolean proportional) {
  public boolean hasIntegral() {
    return Double.isFinite(ti);
  }

  public boolean hasDerivative() {
    return td > 0;
  }

  public Actions times(double factor) {
    return new Actions(gain * factor, ti, td, lag, proportional);
  }
}
