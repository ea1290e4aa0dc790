package loopdesk.core.tuning;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.profile.Weights;
import loopdesk.core.tuning.design.LinearLoop;
import loopdesk.core.tuning.model.Dynamics;

/**
 * A controller with the figures that it has on a model.
 *
 * @param worstMs the highest Ms among the model and those that fit the data nearly as well
 * @param loadIae after a unit step of load, in the linear loop
 * @param overshoot after a step of the setpoint in the linear loop, as a fraction of that step
 * @param weights of the setpoint, with which it has that overshoot
 * @param effect of the block's quirks
 */
public record Design(
    Pid pid,
    LoopAnalysis analysis,
    double worstMs,
    double loadIae,
    @Internal double overshoot,
    @Internal Weights weights,
    @Internal Quirks.Effect effect) {
  @Internal
  public Design {}

  public Design(Pid pid, LoopAnalysis analysis, double worstMs, double loadIae) {
    this(pid, analysis, worstMs, loadIae, Double.NaN, Weights.ON_ERROR, Quirks.Effect.NONE);
  }

  /** Judges any controller; the alternatives may be none. */
  public static Design of(Pid pid, ProcessModel model, List<ProcessModel> alternatives, Goal goal) {
    return of(pid, goal.setpoint().present(), model, alternatives, goal);
  }

  static Design of(
      Pid pid, Weights weights, ProcessModel model, List<ProcessModel> alternatives, Goal goal) {
    LoopAnalysis analysis = LoopAnalysis.of(goal.seen(model), pid, goal.cycle());
    double worst = analysis.ms();
    for (ProcessModel other : alternatives) {
      worst = Math.max(worst, LoopAnalysis.of(goal.seen(other), pid, goal.cycle()).ms());
    }
    double never = Double.POSITIVE_INFINITY;
    if (!analysis.stable()) {
      return new Design(pid, analysis, worst, never, never, weights, Quirks.Effect.NONE);
    }
    LinearLoop loop = loop(pid, analysis, model, goal);
    return new Design(
        pid,
        analysis,
        worst,
        pid.hasIntegral() && analysis.crossover() > 0 ? loop.loadIae() : never,
        loop.overshoot(weights),
        weights,
        Quirks.Effect.NONE);
  }

  /** The same, after a trial with the block's quirks. */
  Design tried(Identification fit, Goal goal) {
    Quirks quirks = goal.quirks();
    if (quirks == null || !analysis.stable()) {
      return this;
    }
    return with(
        quirks.bursts(pid, fit.point())
            ? Quirks.Effect.BURSTS
            : quirks.hunts(this, fit.model(), goal) ? Quirks.Effect.HUNTS : Quirks.Effect.NONE);
  }

  Design with(Quirks.Effect found) {
    return new Design(pid, analysis, worstMs, loadIae, overshoot, weights, found);
  }

  /** A loop whose gain never reaches 1 is as fast as its process. */
  static LinearLoop loop(Pid pid, LoopAnalysis analysis, ProcessModel model, Goal goal) {
    Dynamics seen = goal.seen(model).dynamics();
    double pace =
        analysis.crossover() > 0 ? analysis.crossover() : 1 / (seen.totalTime() + goal.cycle());
    return LinearLoop.fine(seen, pid.law(), goal.cycle(), pace);
  }

  public double ms() {
    return analysis.ms();
  }
}
