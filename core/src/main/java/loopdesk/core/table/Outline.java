package loopdesk.core.table;

import java.util.stream.DoubleStream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.signal.Columns;

/**
 * As much of a signal as can be seen in so many columns: the first, lowest, highest and last value
 * of each, held from one sample to the next. NaN breaks it at each gap.
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Points to draw; never compared.
public record Outline(double[] time, double[] values) {
  /** So many usual intervals without a row are a gap. */
  private static final double GAP = 5;

  /** The longest time between two of a signal's samples that is no gap. Looks at all of them. */
  public static double longestStep(Signal signal) {
    double usual = signal.size() < 2 ? 0 : Columns.typicalStep(signal.time());
    return usual > 0 ? GAP * usual : Double.POSITIVE_INFINITY;
  }

  /** With the sample on either side of the range, so that the line reaches its edges. */
  public static Outline of(Signal signal, double longestStep, double from, double to, int columns) {
    double[] time = signal.time();
    double[] values = signal.values();
    int last = Math.min(time.length - 1, firstAfter(time, to));
    double width = (to - from) / columns;
    Pen pen = new Pen();
    int i = Math.max(0, firstAfter(time, Math.nextDown(from)) - 1);
    while (i <= last) {
      if (!Double.isFinite(values[i]) || (i > 0 && time[i] - time[i - 1] > longestStep)) {
        pen.lift();
      }
      if (!Double.isFinite(values[i])) {
        i++;
        continue;
      }
      double end = from + (Math.floor((time[i] - from) / width) + 1) * width;
      int first = i;
      int low = i;
      int high = i;
      int known = i;
      boolean broken = false;
      for (i++; i <= last && time[i] < end; i++) {
        broken |= !Double.isFinite(values[i]) || time[i] - time[i - 1] > longestStep;
        if (Double.isFinite(values[i])) {
          low = values[i] < values[low] ? i : low;
          high = values[i] > values[high] ? i : high;
          known = i;
        }
      }
      pen.holdUntil(time[first]);
      for (int point : new int[] {first, Math.min(low, high), Math.max(low, high), known}) {
        pen.add(time[point], values[point]);
      }
      // A gap that is narrower than a column still shows.
      if (broken) {
        pen.lift();
      }
    }
    return new Outline(pen.times.build().toArray(), pen.values.build().toArray());
  }

  private static int firstAfter(double[] time, double moment) {
    int low = 0;
    int high = time.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (time[middle] <= moment) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static final class Pen {
    final DoubleStream.Builder times = DoubleStream.builder();
    final DoubleStream.Builder values = DoubleStream.builder();
    private double time;
    private double value = Double.NaN;

    void add(double at, double next) {
      if (at != time || next != value) {
        times.add(at);
        values.add(next);
        time = at;
        value = next;
      }
    }

    void holdUntil(double at) {
      if (!Double.isNaN(value)) {
        add(at, value);
      }
    }

    void lift() {
      if (!Double.isNaN(value)) {
        add(time, Double.NaN);
      }
    }
  }
}
