package loopdesk.core.simulation;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One step of the cont_c scenario, against the same equations on local variables in one loop. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SimulatorBenchmark.STEPS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class SimulatorBenchmark {
  static final int STEPS = 10_000;
  private static final int CYCLE = 100;

  private final Simulation simulation =
      new Simulation(Scenarios.with(Scenarios.load("cont_c"), List.of("controller.D_SEL=true")));
  private long now;

  /** Not constants, so that the compiler cannot fold the inlined loop away. */
  private final float[] settings = {50, 1.5f, 20_000, 3000, 600, 0, 100, 1.5f};

  @Benchmark
  public long scenario() {
    now += (long) STEPS * CYCLE;
    simulation.runUntil(now);
    return simulation.due();
  }

  @Benchmark
  public double inlined() {
    return outputAfter(STEPS);
  }

  /**
   * The most by which the two outputs differ, in per cent, through the first 100 s and at the end.
   */
  static double disagreement() {
    SimulatorBenchmark both = new SimulatorBenchmark();
    return IntStream.concat(IntStream.rangeClosed(1, 1000), IntStream.of(STEPS))
        .mapToDouble(
            steps -> {
              both.simulation.runUntil((steps - 1L) * CYCLE);
              return Math.abs(both.simulation.get("controller.LMN") - both.outputAfter(steps));
            })
        .max()
        .orElseThrow();
  }

  private double outputAfter(int steps) {
    float setpoint = settings[0];
    float gain = settings[1];
    float perReset = CYCLE / (2 * settings[2]);
    float perMilli = 1 / (settings[4] + CYCLE / 2f);
    float rate = settings[3] * perMilli;
    float low = settings[5];
    float high = settings[6];
    float processGain = settings[7];
    double x1 = 0;
    double x2 = 0;
    double x3 = 0;
    float last = 0;
    float integral = 0;
    float rest = 0;
    float lagged = 0;
    float output = 0;
    for (int i = 0; i < steps; i++) {
      double u = processGain * output;
      double d1 = x1 - u;
      double d2 = x2 - u;
      double d3 = x3 - u;
      x1 += -4.98752081e-3 * d1;
      x2 += 3.27016220e-2 * d1 - 3.27838995e-2 * d2;
      x3 += 1.59187452e-3 * d1 + 9.35680237e-2 * d2 - 9.51625820e-2 * d3;
      float input = (setpoint - (float) x3) * gain;
      float lead = input - lagged;
      if (Math.abs(lead) < 1e-20f) {
        lead = 0;
        lagged = input;
      }
      lagged += lead * CYCLE * perMilli;
      float step = (input + last) * perReset + rest;
      if (step > 0 ? output < high : output > low) {
        float next = integral + step;
        rest = step - (next - integral);
        integral = next;
      }
      last = input;
      float wanted = input + integral + lead * rate;
      output = wanted >= high ? high : wanted <= low ? low : wanted;
    }
    return output;
  }

  public static void main(String[] args) throws RunnerException {
    System.out.printf(Locale.ROOT, "The outputs differ by at most %.5f %%%n", disagreement());
    Map<String, RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .include(SimulatorBenchmark.class.getName())
                    .addProfiler(GCProfiler.class)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run().stream()
                .collect(
                    Collectors.toMap(
                        result -> result.getPrimaryResult().getLabel(), result -> result));
    results.forEach(
        (name, result) ->
            System.out.printf(
                Locale.ROOT,
                "%-9s %6.1f ± %.1f ns per step, %.3f bytes allocated per step%n",
                name,
                result.getPrimaryResult().getScore(),
                result.getPrimaryResult().getScoreError(),
                result.getSecondaryResults().get("gc.alloc.rate.norm").getScore()));
    double step = results.get("scenario").getPrimaryResult().getScore();
    System.out.printf(
        Locale.ROOT,
        "ratio %.2f; %.0f simulated hours per second at CYCLE 100 ms%n",
        step / results.get("inlined").getPrimaryResult().getScore(),
        1e9 / step * CYCLE / 3.6e6);
  }
}
