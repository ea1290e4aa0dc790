package loopdesk.core.tuning;

/** The integrated absolute error (IAE) after a unit step of load at the input of the process. */
final class LoadError {
  private static final int STEPS = 1600;
  private static final double RADIANS_PER_STEP = 0.025;

  private LoadError() {}

  /** For the linear loop, without limits. Infinite if it is unstable or has no I action. */
  public static double of(ProcessModel model, Pid pid, double cycle) {
    LoopAnalysis analysis = LoopAnalysis.of(model, pid, cycle);
    return analysis.stable() && pid.hasIntegral() && analysis.crossover() > 0
        ? ofStable(model, pid, cycle, analysis.crossover(), 10 * STEPS)
        : Double.POSITIVE_INFINITY;
  }

  static double ofStable(ProcessModel model, Pid pid, double cycle, double crossover) {
    return ofStable(model, pid, cycle, crossover, STEPS);
  }

  /**
   * A cycle far shorter than the loop's response is replaced by a longer step with the same total
   * delay. The signed integral is known to be ti/gain, which gives the creeping tail exactly.
   */
  private static double ofStable(
      ProcessModel model, Pid pid, double cycle, double crossover, int steps) {
    double step = Math.max(cycle, RADIANS_PER_STEP / crossover);
    SampledModel.Run process =
        new SampledModel(
                model.withDeadTime(Math.max(0, model.deadTime() + (cycle - step) / 2)), step)
            .start();
    double perLag = 1 / (pid.lagAt(step) + step / 2);
    double kick = pid.td() * perLag;
    double follow = step * perLag;
    double reset = step / (2 * pid.ti());
    double direct = pid.proportional() ? 1 : 0;
    double y = 0;
    double lagged = 0;
    double sum = 0;
    double absolute = 0;
    for (int k = 0; k < steps; k++) {
      double lead = y - lagged;
      lagged += lead * follow;
      double action = direct * y + reset * (2 * sum + y) + kick * lead;
      sum += y;
      absolute += Math.abs(y);
      y = process.step(1 - pid.gain() * action);
    }
    return absolute * step + Math.abs(pid.ti() / pid.gain() - sum * step);
  }
}
