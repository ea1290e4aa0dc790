package loopdesk.core.tuning.design;

import java.util.function.DoubleFunction;
import loopdesk.core.base.Internal;
import loopdesk.core.profile.Weights;

/**
 * What a controller must keep to.
 *
 * @param lead makes the controller of unit gain and without I action that a block has for a TD
 * @param maxGain the most that the output may move per unit of white noise, at unit process gain
 * @param overshoot as a fraction; infinite if any will do
 * @param weights those with which the overshoot counts
 * @param forSetpoints whether the error to make least is that after a setpoint step
 */
@Internal
public record Constraints(
    double cycle,
    boolean derivative,
    DoubleFunction<Law> lead,
    double ms,
    double maxGain,
    double overshoot,
    Weights weights,
    boolean forSetpoints) {
  Constraints withMs(double value) {
    return new Constraints(
        cycle, derivative, lead, value, maxGain, overshoot, weights, forSetpoints);
  }

  Constraints withOvershoot(double value) {
    return new Constraints(cycle, derivative, lead, ms, maxGain, value, weights, forSetpoints);
  }
}
