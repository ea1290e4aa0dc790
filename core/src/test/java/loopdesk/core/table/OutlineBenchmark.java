package loopdesk.core.table;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import loopdesk.core.tuning.signal.Columns;

/** Reducing a long signal for a plot, beside one plain pass for its lowest and highest value. */
public final class OutlineBenchmark {
  private static final int SAMPLES = 5_000_000;

  private OutlineBenchmark() {}

  public static void main(String[] args) {
    double[] time = IntStream.range(0, SAMPLES).asDoubleStream().toArray();
    double[] values = new Random(1).doubles(SAMPLES).toArray();
    Signal signal = new Signal(Heading.of(1, "x", "", List.of()), time, values, List.of());
    double longest = Outline.longestStep(signal);
    double[] ratios = new double[21];
    double[] millis = new double[ratios.length];
    double sum = 0;
    for (int round = -10; round < ratios.length; round++) {
      long start = System.nanoTime();
      sum += Outline.of(signal, longest, 0, SAMPLES, 800).time().length;
      long middle = System.nanoTime();
      double low = 1;
      double high = 0;
      for (double value : values) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      sum += high - low;
      ratios[Math.max(0, round)] = (double) (middle - start) / (System.nanoTime() - middle);
      millis[Math.max(0, round)] = (middle - start) / 1e6;
    }
    System.out.printf(
        Locale.ROOT,
        "%.0f ms; %.1f times the plain pass in the median, %.1f at worst (checksum %.0f)%n",
        Columns.median(millis),
        Columns.median(ratios),
        Columns.summary(ratios).getMax(),
        sum);
  }
}
