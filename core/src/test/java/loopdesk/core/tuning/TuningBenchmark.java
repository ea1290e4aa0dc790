package loopdesk.core.tuning;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import loopdesk.core.base.Progress;
import loopdesk.core.block.ContC;
import loopdesk.core.report.Charts;
import loopdesk.core.report.Figures;
import loopdesk.core.report.Proposal;
import loopdesk.core.report.Units;
import loopdesk.core.table.Table;
import loopdesk.core.table.TableFormat;

/** How long the slider, the fit and the import take, and how that grows with the samples. */
public final class TuningBenchmark {
  private static final TrueProcess OVEN = TrueProcess.lags("oven", 2, 6, 80, 12);

  private TuningBenchmark() {}

  public static void main(String[] args) {
    Recording usual = OVEN.stepTest(600, 2000, 0.01, 1);
    System.out.printf(
        Locale.ROOT,
        "First fit of 2,000 samples in a new JVM: %.0f ms%n%n",
        millis(() -> Identifier.identify(usual)));
    slider(Double.POSITIVE_INFINITY);
    slider(SetpointGoal.USUAL_OVERSHOOT);
    System.out.println(
        "\n| Samples | Step test, ms | Input moves at every sample, ms | Fast process, ms | Import, ms |\n|---|---|---|---|---|");
    for (int samples : new int[] {2000, 10_000, 100_000, 1_000_000}) {
      Random random = new Random(1);
      Recording step = OVEN.stepTest(600, samples, 0.01, 1);
      Recording busy =
          OVEN.record(
              2000.0 / samples,
              IntStream.range(0, samples)
                  .mapToDouble(
                      i -> 40 + 10 * (7L * i / samples % 2) + (i == 0 ? 0 : random.nextGaussian()))
                  .toArray(),
              0.2,
              1);
      double[] levels = random.doubles(samples / 20 + 1, 30, 50).toArray();
      Recording fast =
          OVEN.record(
              4, IntStream.range(0, samples).mapToDouble(i -> levels[i / 20]).toArray(), 0.2, 1);
      byte[] table =
          IntStream.range(0, samples)
              .mapToObj(
                  i ->
                      String.format(
                          Locale.GERMANY,
                          "%.4f;%.1f;%.3f%n",
                          step.time()[i],
                          step.input()[i],
                          step.output()[i]))
              .collect(Collectors.joining("", "t;u;y\n", ""))
              .getBytes(StandardCharsets.UTF_8);
      int runs = samples > 10_000 ? 3 : 15;
      System.out.printf(
          Locale.ROOT,
          "| %,d | %.0f | %.0f | %.0f | %.0f |%n",
          samples,
          median(runs, () -> checked(step)),
          median(runs, () -> checked(busy)),
          median(runs, () -> checked(fast)),
          median(runs, () -> Table.read(table, TableFormat.AUTOMATIC, Progress.NONE).trace()));
    }
  }

  private static void checked(Recording recording) {
    double gain = Identifier.identify(recording).model().gain();
    if (Math.abs(gain / OVEN.gain() - 1) > 0.02) {
      throw new AssertionError("A fast fit of the wrong gain: " + gain);
    }
  }

  /** All that the page works out for one position: design, rules, responses, figures and charts. */
  private static void slider(double overshoot) {
    System.out.println(
        "\n| Slider, PID from Ms 1.1 to 2, overshoot up to "
            + overshoot
            + " | Median, ms | Slowest, ms |\n|---|---|---|");
    for (TrueProcess process :
        List.of(
            OVEN,
            TrueProcess.lags("belt", 1, 60, 8),
            TrueProcess.lags("level", 0.01, 3, 20).over(0, 1))) {
      Identification fit = Identifier.identify(process.stepTest(600, 2000, 0.01, 1));
      TunedBlock block = TunedBlock.of(ContC.TYPE.create()).withCycle(0.1);
      Steps steps = Steps.usual(block, fit.model(), fit.point());
      IntConsumer move =
          position -> {
            Goal goal = block.goal().withMs(1.1 + 0.05 * position).withOvershoot(overshoot);
            Comparison comparison = Proposal.of(block, true, fit, goal, null, steps).comparison();
            Figures.ofBehaviour(comparison, Units.NONE);
            Charts.ofSetpointStep(comparison, Units.NONE);
            Charts.ofLoadStep(comparison, Units.NONE);
          };
      IntStream.range(0, 10).forEach(move);
      double[] times =
          IntStream.range(0, 19)
              .mapToDouble(position -> median(3, () -> move.accept(position)))
              .sorted()
              .toArray();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.0f | %.0f |%n",
          process.name(),
          times[times.length / 2],
          times[times.length - 1]);
    }
  }

  private static double median(int runs, Runnable work) {
    return IntStream.range(0, runs).mapToDouble(run -> millis(work)).sorted().toArray()[runs / 2];
  }

  /** The processor time of this thread, which other programs on the machine do not lengthen. */
  private static double millis(Runnable work) {
    java.lang.management.ThreadMXBean threads =
        java.lang.management.ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    work.run();
    return (threads.getCurrentThreadCpuTime() - start) / 1e6;
  }
}
