package loopdesk.core.tuning;

import java.util.function.DoubleFunction;
import loopdesk.core.tuning.design.Frequencies;
import loopdesk.core.tuning.model.SampledModel;
import org.hipparchus.complex.Complex;

/**
 * How robust a sampled loop is.
 *
 * @param ms the peak of the sensitivity, 1 over the least distance from −1; infinite if unstable
 * @param gainMargin the factor by which the gain may rise; infinite if there is no limit
 * @param phaseMargin in degrees; infinite if the loop gain never reaches 1
 * @param crossover the lowest frequency with a loop gain of 1, in rad/s; NaN if there is none
 */
public record LoopAnalysis(
    boolean stable, double ms, double gainMargin, double phaseMargin, double crossover) {
  public static LoopAnalysis of(Plant plant, Pid pid, double cycle) {
    double lowest = 0.01 / (plant.slowestLag() + plant.deadTime() + cycle);
    boolean integrates = plant.integrating() || pid.hasIntegral();
    for (int i = 0; i < 12 && integrates && loop(plant, pid, cycle, lowest).norm() < 100; i++) {
      lowest /= 10;
    }
    Frequencies grid = new Frequencies(lowest, plant.deadTime(), cycle, 0.01);
    DoubleFunction<Complex> process =
        plant instanceof ProcessModel model
            ? new SampledModel(model.dynamics(), cycle)::response
            : omega -> plant.sampled(omega, cycle);
    double[] re = new double[grid.omega.length];
    double[] im = new double[re.length];
    double distance = 1;
    for (int i = 0; i < re.length; i++) {
      Complex value = process.apply(grid.omega[i]).multiply(pid.sampled(grid.omega[i], cycle));
      re[i] = value.getReal();
      im[i] = value.getImaginary();
      distance = Math.min(distance, i < grid.followed ? value.add(1).norm() : 1 - value.norm());
    }
    boolean runsAway = plant.gain() * pid.gain() < 0 && (integrates || re[0] <= -1);
    boolean stable = !runsAway && distance > 0 && grid.isStable(re, im);
    double crossover = Double.NaN;
    double phaseMargin = Double.POSITIVE_INFINITY;
    for (int i = 1; i < grid.followed; i++) {
      double before = Math.sqrt(re[i - 1] * re[i - 1] + im[i - 1] * im[i - 1]);
      double after = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
      if ((before > 1) != (after > 1)) {
        double omega =
            grid.omega[i - 1]
                + (grid.omega[i] - grid.omega[i - 1]) * (before - 1) / (before - after);
        double margin = Math.toDegrees(loop(plant, pid, cycle, omega).negate().getArgument());
        crossover = Double.isNaN(crossover) ? omega : crossover;
        phaseMargin = Math.min(phaseMargin, stable ? Math.abs(margin) : margin);
      }
    }
    return new LoopAnalysis(
        stable,
        stable ? 1 / distance : Double.POSITIVE_INFINITY,
        gainMargin(grid, re, im, stable),
        phaseMargin,
        crossover);
  }

  static Complex loop(Plant plant, Pid pid, double cycle, double omega) {
    return plant.sampled(omega, cycle).multiply(pid.sampled(omega, cycle));
  }

  private static double gainMargin(Frequencies grid, double[] re, double[] im, boolean stable) {
    double largest = Math.max(0, -re[re.length - 1]);
    for (int i = 1; i < re.length; i++) {
      double reach =
          i >= grid.followed
              ? Math.hypot(re[i], im[i])
              : (im[i] > 0) != (im[i - 1] > 0) ? -Frequencies.onAxis(re, im, i) : 0;
      if (reach < 1 || !stable) {
        largest = Math.max(largest, reach);
      }
    }
    return 1 / largest;
  }
}
