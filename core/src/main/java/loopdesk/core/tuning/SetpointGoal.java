package loopdesk.core.tuning;

import java.util.List;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.profile.Weights;

/**
 * What a design must do after a step of the setpoint that meets no limit.
 *
 * @param overshoot the most, as a fraction of the step; infinite if any will do
 * @param weights those that the block can be given, the present ones first and then by preference
 * @param foremost true to make the error after that step least, and not that after a load step
 */
@Internal
public record SetpointGoal(double overshoot, List<Weights> weights, boolean foremost) {
  /** What the window starts at. */
  public static final double USUAL_OVERSHOOT = 0.1;

  static final SetpointGoal NONE =
      new SetpointGoal(Double.POSITIVE_INFINITY, List.of(Weights.ON_ERROR), false);

  public SetpointGoal {
    if (!(overshoot >= 0)) {
      throw new InputException(Texts.of("tuning").get("goal.overshoot"));
    }
  }

  public boolean isBound() {
    return Double.isFinite(overshoot);
  }

  public Weights present() {
    return weights.get(0);
  }
}
