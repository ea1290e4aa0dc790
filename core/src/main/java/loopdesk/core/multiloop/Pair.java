package loopdesk.core.multiloop;

import loopdesk.core.base.Internal;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.Plant;
import loopdesk.core.tuning.model.SampledModel;
import org.hipparchus.complex.Complex;

/**
 * Two controllers in cascade.
 *
 * @param outer whose process goes from the inner process variable to its own
 * @param factor the inner setpoint for each unit of the outer output
 */
@Internal
public record Pair(Stage inner, Stage outer, double factor) {
  /** With the outer loop open. */
  public LoopAnalysis innerLoop() {
    return LoopAnalysis.of(inner.process(), inner.pid(), inner.cycle());
  }

  /** With the inner loop closed. */
  public LoopAnalysis outerLoop() {
    return outerLoop(inner.process(), outer.process());
  }

  /** The same, on other processes than those designed for. */
  public LoopAnalysis outerLoop(Plant first, Plant second) {
    LoopAnalysis within = LoopAnalysis.of(first, inner.pid(), inner.cycle());
    return within.stable()
        ? LoopAnalysis.of(new Seen(this, first, second), outer.pid(), outer.cycle())
        : within;
  }

  /** What the outer controller drives. */
  private record Seen(Pair pair, Plant first, Plant second) implements Plant {
    @Override
    public Complex sampled(double omega, double cycle) {
      return pair.inner
          .closed(first, omega)
          .multiply(second.sampled(omega, cycle))
          .multiply(pair.factor);
    }

    @Override
    public double gain() {
      return pair.factor * second.gain();
    }

    @Override
    public double deadTime() {
      return first.deadTime() + second.deadTime();
    }

    @Override
    public boolean integrating() {
      return second.integrating();
    }

    @Override
    public double slowestLag() {
      return second.slowestLag() + pair.inner.pace();
    }
  }

  /** A time in which the pair has settled. */
  double horizon() {
    double crossover = outerLoop().crossover();
    return 12
            * (inner.pace()
                + outer.process().deadTime()
                + (crossover > 0 ? 1 / crossover : outer.process().lag1()))
        + (outer.pid().hasIntegral() ? 4 * outer.pid().ti() : 0);
  }

  /** The outer process variable after these steps of its setpoint and of a load at the valve. */
  Course respond(double setpoint, double load, double horizon) {
    int finer = (int) Math.min(50, Math.ceil(10 * horizon / Course.STEPS / inner.pace()));
    double step = horizon / Course.STEPS / finer;
    Stage.Control master = outer.new Control(step);
    Stage.Control slave = inner.new Control(step);
    SampledModel.Run first = inner.run(step);
    SampledModel.Run second = outer.run(step);
    double[] values = new double[Course.STEPS];
    double within = 0;
    double value = 0;
    for (int i = 0; i < Course.STEPS * finer; i++) {
      values[i / finer] = value;
      double output = slave.output(factor * master.output(setpoint, value), within);
      value = second.step(within);
      within = first.step(output + load);
    }
    return new Course(step * finer, values);
  }
}
