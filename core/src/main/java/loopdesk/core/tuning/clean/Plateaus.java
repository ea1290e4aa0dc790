package loopdesk.core.tuning.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Remark;

/**
 * Finds where a signal that is otherwise noisy repeats one value: at its highest or lowest the
 * sensor's range has ended, and elsewhere the value was frozen.
 */
@Internal
public final class Plateaus {
  private static final int SHORTEST = 8;

  private Plateaus() {}

  /** Blanks them. */
  public static List<Remark> blank(double[] output) {
    int[] rows = IntStream.range(0, output.length).filter(i -> !Double.isNaN(output[i])).toArray();
    double[] y = Arrays.stream(rows).mapToDouble(i -> output[i]).toArray();
    boolean[] flat = new boolean[y.length];
    for (int from = 0, to = 0; from < y.length; from = to) {
      while (to < y.length && y[to] == y[from]) {
        to++;
      }
      Arrays.fill(flat, from, to, to - from >= SHORTEST);
    }
    double[] lively =
        IntStream.range(0, y.length).filter(i -> !flat[i]).mapToDouble(i -> y[i]).toArray();
    if (lively.length == y.length || !isNoisy(lively)) {
      return List.of();
    }
    DoubleSummaryStatistics all = Columns.summary(y);
    List<Remark> remarks = new ArrayList<>();
    for (double limit : new double[] {all.getMin(), all.getMax()}) {
      if (IntStream.range(0, y.length).anyMatch(i -> flat[i] && y[i] == limit)) {
        Arrays.stream(rows).filter(i -> output[i] == limit).forEach(i -> output[i] = Double.NaN);
        remarks.add(Remark.of(Remark.Topic.CLIPPED, limit));
      }
    }
    int[] frozen =
        IntStream.range(1, y.length)
            .filter(i -> flat[i] && y[i] == y[i - 1] && !Double.isNaN(output[rows[i]]))
            .toArray();
    Arrays.stream(frozen).forEach(i -> output[rows[i]] = Double.NaN);
    if (frozen.length > 0) {
      remarks.add(Remark.of(Remark.Topic.FROZEN, frozen.length));
    }
    return remarks;
  }

  /** Noise seldom repeats a value, bends the curve to and fro, and is more than rounding. */
  private static boolean isNoisy(double[] values) {
    double[] changes = Columns.changes(values);
    if (values.length < 2 * SHORTEST || changes.length < 0.8 * values.length) {
      return false;
    }
    double[] bends = Columns.differences(Columns.differences(values));
    long turns = IntStream.range(1, bends.length).filter(i -> bends[i] * bends[i - 1] < 0).count();
    return turns > 0.5 * bends.length
        && Columns.noise(values) > 2 * Compression.resolution(values)
        && Columns.noise(values) > 2e-4 * Columns.range(values);
  }
}
