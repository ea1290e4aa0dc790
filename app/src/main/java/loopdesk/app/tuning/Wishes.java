package loopdesk.app.tuning;

import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.report.Proposal;
import loopdesk.core.tuning.Averaging;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Rule;
import loopdesk.core.tuning.Steps;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * All that the user has asked of a proposal, fixed so that it can be worked out on another thread.
 *
 * @param overshoot in per cent
 * @param rule null for the optimum
 * @param swing the room for a level; 0 if it has not been given
 * @param setpointStep with {@code loadStep}, the sizes that are simulated; 0 for the usual ones
 */
record Wishes(
    Aim aim,
    double ms,
    double overshoot,
    boolean derivative,
    boolean spareActuator,
    @Nullable Rule rule,
    double swing,
    double flowStep,
    double setpointStep,
    double loadStep) {
  Proposal proposal(Target target, Identification fit) {
    TunedBlock block = target.block();
    boolean known = target.loop() != null;
    Steps usual = Steps.usual(block, fit.model(), fit.point());
    Steps steps =
        usual.withSizes(
            setpointStep == 0 ? usual.setpoint() : setpointStep,
            loadStep == 0 ? usual.load() : loadStep);
    Goal goal =
        block
            .goal(spareActuator ? fit.noise() : 0)
            .withMs(ms)
            .withDerivative(derivative && block.hasDerivative());
    if (aim == Aim.SMOOTH_FLOW && rule == null) {
      if (fit.model().integrating() && (swing == 0 || flowStep == 0)) {
        throw new InputException(Texts.of("tune").get("room.missing"));
      }
      return Proposal.averaging(
          block,
          known,
          fit,
          goal,
          new Averaging(flowStep == 0 ? 1 : flowStep, swing == 0 ? 1 : swing),
          steps);
    }
    Goal bounded = aim.boundsOvershoot() ? goal.withOvershoot(overshoot / 100) : goal;
    return Proposal.of(
        block, known, fit, aim == Aim.SETPOINT ? bounded.forSetpoints() : bounded, rule, steps);
  }
}
