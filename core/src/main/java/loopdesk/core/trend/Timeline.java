package loopdesk.core.trend;

/**
 * Steps through several signals together: a row for each time at which any of them has a sample.
 */
final class Timeline {
  private final Samples[] signals;
  private final boolean[] more;
  private final double[] values;
  private long time;

  Timeline(Archive archive, int[] numbers, long from, long to) {
    signals = new Samples[numbers.length];
    more = new boolean[numbers.length];
    values = new double[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      signals[i] = archive.samples(numbers[i], from, to);
      more[i] = signals[i].next();
      values[i] = archive.valueAt(numbers[i], from);
    }
  }

  boolean next() {
    time = Long.MAX_VALUE;
    for (int i = 0; i < signals.length; i++) {
      time = more[i] ? Math.min(time, signals[i].time()) : time;
    }
    for (int i = 0; i < signals.length; i++) {
      if (more[i] && signals[i].time() == time) {
        values[i] = signals[i].value();
        more[i] = signals[i].next();
      }
    }
    return time != Long.MAX_VALUE;
  }

  long time() {
    return time;
  }

  /** The signal's latest sample; NaN in a gap. */
  double value(int index) {
    return values[index];
  }
}
