package loopdesk.core.trend;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** A growing series of times, in µs, and values. NaN is the start of a gap. Not thread-safe. */
public final class Points {
  private long[] times = new long[16];
  private double[] values = new double[16];
  private int size;

  public int size() {
    return size;
  }

  public long time(int index) {
    return times[index];
  }

  public double value(int index) {
    return values[index];
  }

  void add(long time, double value) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    times[size] = time;
    values[size++] = value;
  }

  void add(Points other, int index) {
    add(other.times[index], other.values[index]);
  }

  void clear() {
    size = 0;
  }

  /** The index of the first point after this time; the size if there is none. */
  int firstAfter(long time) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (times[middle] <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The last value at or before a time; NaN before the first. */
  public double at(long time) {
    int index = firstAfter(time) - 1;
    return index < 0 ? Double.NaN : values[index];
  }

  /** Of the values that were measured. */
  public DoubleSummaryStatistics summary() {
    return Arrays.stream(values, 0, size).filter(Double::isFinite).summaryStatistics();
  }
}
