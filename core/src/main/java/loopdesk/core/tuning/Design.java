package loopdesk.core.tuning;

import java.util.List;

/**
 * A controller with the figures that it has on a model.
 *
 * @param worstMs the highest Ms among the model and those that fit the data nearly as well
 * @param loadIae after a unit step of load, in the linear loop
 */
public record Design(Pid pid, LoopAnalysis analysis, double worstMs, double loadIae) {
  /** Judges any controller; the alternatives may be none. */
  public static Design of(Pid pid, ProcessModel model, List<ProcessModel> alternatives, Goal goal) {
    LoopAnalysis analysis = LoopAnalysis.of(goal.seen(model), pid, goal.cycle());
    double worst = analysis.ms();
    for (ProcessModel other : alternatives) {
      worst = Math.max(worst, LoopAnalysis.of(goal.seen(other), pid, goal.cycle()).ms());
    }
    return new Design(pid, analysis, worst, LoadError.of(goal.seen(model), pid, goal.cycle()));
  }

  public double ms() {
    return analysis.ms();
  }
}
