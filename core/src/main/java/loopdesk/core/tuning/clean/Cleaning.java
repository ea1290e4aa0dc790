package loopdesk.core.tuning.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Remark;
import loopdesk.core.tuning.signal.Series;

/**
 * A record in the order of time, with all that is no measurement blanked.
 *
 * @param parts the index ranges in which the input is known throughout; its dropouts are held
 */
@Internal
public record Cleaning(Series series, List<Part> parts, List<Remark> remarks) {
  public static final int MIN_SAMPLES = 8;

  /** A dropout of up to this many samples in a row does not end a part. */
  private static final int BRIDGED = 3;

  /** So many steps without a row are a gap, unless the output is where it was. */
  private static final int SILENCE = 20;

  /** The rows from one index up to another. */
  public record Part(int from, int to) {
    public int size() {
      return to - from;
    }
  }

  public static Cleaning of(Series raw) {
    Series series = raw.rows(order(raw.time()));
    double[] input = series.input();
    double[] output = series.output();
    List<Part> parts = parts(series);
    int missing = 0;
    for (Part part : parts) {
      for (int i = part.from(); i < part.to(); i++) {
        if (!Double.isFinite(input[i])) {
          input[i] = input[i - 1];
          output[i] = Double.NaN;
        }
        if (!Double.isFinite(output[i])) {
          output[i] = Double.NaN;
          missing++;
        }
      }
    }
    if (parts.size() == 1) {
      // Measurements before the input's first value, or after its last, cannot be fitted.
      missing +=
          (int) Arrays.stream(series.measured()).filter(i -> !Double.isFinite(input[i])).count();
    }
    Stream.of(series.setpoint(), series.manual(), series.disturbance()).forEach(Cleaning::hold);
    List<Remark> remarks = new ArrayList<>();
    if (missing > 0) {
      remarks.add(Remark.of(Remark.Topic.MISSING, missing));
    }
    int spikes = BadRuns.blank(input, output);
    if (spikes > 0) {
      remarks.add(Remark.of(Remark.Topic.SPIKES, spikes));
    }

    return new Cleaning(series, parts, remarks);
  }

  private static int[] order(double[] time) {
    int[] order = IntStream.range(0, time.length).filter(i -> Double.isFinite(time[i])).toArray();
    return IntStream.range(1, order.length).noneMatch(i -> time[order[i]] < time[order[i - 1]])
        ? order
        : Arrays.stream(order)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> time[i]))
            .mapToInt(i -> i)
            .toArray();
  }

  private static List<Part> parts(Series series) {
    double[] time = series.time();
    double[] output = series.output();
    double step = series.step();
    double jump = 0.1 * Columns.range(output);
    List<Part> parts = new ArrayList<>();
    int from = -1;
    int last = -1;
    for (int i = 0; i < series.size(); i++) {
      if (!Double.isFinite(series.input()[i])) {
        continue;
      }
      if (last < 0) {
        from = i;
      } else if (i > last + 1
          ? time[i] - time[last] > (BRIDGED + 1.5) * step
          : time[i] - time[last] > SILENCE * step
              && series.input()[i] != series.input()[last]
              && Math.abs(output[i] - output[last]) > jump) {
        parts.add(new Part(from, last + 1));
        from = i;
      }
      last = i;
    }
    if (last >= 0) {
      parts.add(new Part(from, last + 1));
    }
    return parts;
  }

  /** Fills a column's holes with the value before them, and those at its start with the first. */
  private static void hold(double[] column) {
    double held = Arrays.stream(column).filter(Double::isFinite).findFirst().orElse(0);
    for (int i = 0; i < column.length; i++) {
      held = Double.isFinite(column[i]) ? column[i] : held;
      column[i] = held;
    }
  }
}
