package loopdesk.core.multiloop;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.Recording;

/** Cascades and feedforward, designed from noisy simulated tests and judged on the true plants. */
public final class MultiloopBenchmark {
  static final double MS = 1.4;
  private static final int SECONDS = 1500;
  private static final int PER_SECOND = 10;
  private static final Goal GOAL = Goal.pi(TruePath.STEP).withMs(MS);

  private MultiloopBenchmark() {}

  private static double between(Random random, double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  private static double[] seconds() {
    return IntStream.range(0, SECONDS).asDoubleStream().toArray();
  }

  /** The true Ms of the inner and the outer loop, after one step of the valve and back. */
  static double[] cascade(long seed) {
    Random random = new Random(seed * 7919);
    random.nextDouble();
    TruePath first =
        new TruePath(
            between(random, 0.5, 2),
            between(random, 0.5, 3),
            between(random, 3, 12),
            between(random, 0.3, 2));
    TruePath second =
        new TruePath(
            between(random, -1, 1) > 0 ? 1.5 : -0.7,
            between(random, 2, 20),
            between(random, 40, 150),
            between(random, 5, 25),
            between(random, 1, 5));
    double[][] signals = new double[3][SECONDS];
    double within = 0;
    double value = 0;
    for (int t = 0; t < SECONDS; t++) {
      double valve = t >= 100 && t < 800 ? 10 : 0;
      signals[0][t] = 40 + valve;
      signals[1][t] = 30 + within + 0.1 * random.nextGaussian();
      signals[2][t] = 80 + value + 0.05 * random.nextGaussian();
      for (int k = 0; k < PER_SECOND; k++) {
        within = first.advance(valve);
        value = second.advance(within);
      }
    }
    CascadeFit fit =
        CascadeFit.of(
            new Recording(seconds(), signals[0], signals[1]),
            new Recording(seconds(), signals[1], signals[2]),
            Progress.NONE);
    Pair pair = CascadeDesigner.design(fit, GOAL, GOAL.withDerivative(seed % 2 == 0), 1);
    return new double[] {
      LoopAnalysis.of(first.exact(), pair.inner().pid(), GOAL.cycle()).ms(),
      pair.outerLoop(first.exact(), second.exact()).ms()
    };
  }

  /** The share of the IAE that is cut on the true plant, and the share that was promised. */
  static double[] feedforward(long seed) {
    Random random = new Random(seed * 7919);
    random.nextDouble();
    double delay = between(random, 1, 8);
    double lag = between(random, 10, 50);
    TruePath own = new TruePath(between(random, 0.5, 2), delay, lag, between(random, 1, 4));
    TruePath path =
        new TruePath(
            between(random, 0.5, 2) * (random.nextBoolean() ? 1 : -1),
            delay * between(random, 1, 3),
            lag * between(random, 1, 2.5),
            between(random, 2, 8));
    double[][] signals = new double[3][SECONDS];
    double value = 0;
    for (int t = 0; t < SECONDS; t++) {
      double valve = t >= 60 && t < 400 ? 8 : 0;
      double load = t >= 700 && t < 1150 ? 5 : 0;
      signals[0][t] = 40 + valve;
      signals[1][t] = 60 + value + 0.08 * random.nextGaussian();
      signals[2][t] = 20 + load + 0.02 * random.nextGaussian();
      for (int k = 0; k < PER_SECOND; k++) {
        value = own.advance(valve) + path.advance(load);
      }
    }
    Identification fit =
        Identifier.identify(
            new Recording(seconds(), signals[0], signals[1]).withDisturbance(signals[2]));
    Pid pid = Designer.design(fit, GOAL).pid();
    return Feedforward.of(fit, pid, GOAL)
        .map(
            forward ->
                new double[] {
                  1 - iae(own, path, pid, forward.filter()) / iae(own, path, pid, LeadLag.NONE),
                  forward.cut()
                })
        .orElse(new double[2]);
  }

  private static double iae(TruePath own, TruePath path, Pid pi, LeadLag filter) {
    TruePath process = own.fresh();
    TruePath load = path.fresh();
    double value = 0;
    double integral = 0;
    double sum = 0;
    for (int k = 0; k < SECONDS * PER_SECOND; k++) {
      integral += value * TruePath.STEP / pi.ti();
      value =
          process.advance(filter.after(k * TruePath.STEP) - pi.gain() * (value + integral))
              + load.advance(1);
      sum += Math.abs(value);
    }
    return sum;
  }

  /** The argument is the number of plants of each kind. */
  public static void main(String[] args) {
    int count = args.length > 0 ? Integer.parseInt(args[0]) : 20;
    List<double[]> cascades = designed("Cascade", count, MultiloopBenchmark::cascade);
    List<double[]> forwards = designed("Feedforward", count, MultiloopBenchmark::feedforward);
    System.out.println("| Figure | Least | Median | Most |\n|---|---|---|---|");
    row("True Ms of the inner loop, bound " + MS, cascades, 0);
    row("True Ms of the outer loop, bound " + MS, cascades, 1);
    row("IAE cut by feedforward, on the true plant", forwards, 0);
    row("IAE cut that was promised", forwards, 1);
    System.out.println(
        "Pairs within the bound: "
            + cascades.stream().filter(ms -> Math.max(ms[0], ms[1]) <= MS).count()
            + " of "
            + count);
  }

  private static List<double[]> designed(String title, int count, IntFunction<double[]> plant) {
    List<double[]> results = new ArrayList<>();
    for (int seed = 1; seed <= count; seed++) {
      try {
        results.add(plant.apply(seed));
      } catch (InputException refused) {
        System.out.println(title + " " + seed + " was refused: " + refused.getMessage());
      }
    }
    return results;
  }

  private static void row(String title, List<double[]> results, int column) {
    double[] sorted = results.stream().mapToDouble(one -> one[column]).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3f | %.3f | %.3f |%n",
        title,
        sorted[0],
        sorted[sorted.length / 2],
        sorted[sorted.length - 1]);
  }
}
