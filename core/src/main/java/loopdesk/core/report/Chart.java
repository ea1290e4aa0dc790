package loopdesk.core.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What one plot shows, whether it is drawn on screen or as SVG. NaN breaks a line. */
public record Chart(
    String title, String xLabel, String yLabel, boolean logarithmic, List<Line> lines) {
  private static final int BUCKETS = 700;

  /** What a line stands for, which decides its colour and its dashes. */
  public enum Look {
    MEASURED,
    MODEL,
    INPUT,
    PRESENT,
    PROPOSED,
    GUIDE
  }

  /** One line; one without a name stays out of the legend. */
  @SuppressWarnings("ArrayRecordComponent") // Points to draw; never compared.
  public record Line(String name, Look look, double[] x, double[] y) {
    /**
     * With no more points than can be seen: the first, lowest, highest and last of each stretch.
     */
    static Line reduced(String name, Look look, double[] x, double[] y) {
      int size = x.length / BUCKETS + 1;
      IntStream.Builder kept = IntStream.builder();
      for (int from = 0; from < x.length; from += size) {
        int to = Math.min(x.length, from + size) - 1;
        int low = from;
        int high = from;
        int gap = from;
        for (int i = from; i <= to; i++) {
          low = y[i] < y[low] || Double.isNaN(y[low]) ? i : low;
          high = y[i] > y[high] || Double.isNaN(y[high]) ? i : high;
          gap = Double.isNaN(y[i]) ? i : gap;
        }
        IntStream.of(from, low, high, gap, to).sorted().distinct().forEach(kept);
      }
      int[] points = kept.build().toArray();
      return new Line(
          name,
          look,
          Arrays.stream(points).mapToDouble(i -> x[i]).toArray(),
          Arrays.stream(points).mapToDouble(i -> y[i]).toArray());
    }

    /** Each value held until the next. */
    Line held() {
      int count = Math.max(0, 2 * x.length - 1);
      return new Line(
          name,
          look,
          IntStream.range(0, count).mapToDouble(i -> x[(i + 1) / 2]).toArray(),
          IntStream.range(0, count).mapToDouble(i -> y[i / 2]).toArray());
    }

    Line inUnitsOf(double seconds) {
      return new Line(name, look, Arrays.stream(x).map(t -> t / seconds).toArray(), y);
    }
  }

  /** The extent of all lines along one axis. */
  public DoubleSummaryStatistics extent(Function<Line, double[]> axis) {
    return lines.stream()
        .map(axis)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .summaryStatistics();
  }
}
