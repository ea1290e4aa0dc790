package loopdesk.core.check;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import loopdesk.core.tuning.signal.Vectors;

/** Arithmetic on sampled curves. */
final class Curves {
  private Curves() {}

  /** Each value as the mean of so many round it, and of fewer at the ends. */
  static double[] smooth(double[] values, int width) {
    double[] sums = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      sums[i + 1] = sums[i] + values[i];
    }
    return of(
        values.length,
        i -> {
          int from = Math.max(0, i - width / 2);
          int to = Math.min(values.length, i + width / 2 + 1);
          return (sums[to] - sums[from]) / (to - from);
        });
  }

  /** A curve at other ascending times, later by a delay. It holds its ends. */
  static double[] at(double[] time, double[] values, double[] wanted, double delay) {
    double[] found = new double[wanted.length];
    int k = 0;
    for (int i = 0; i < wanted.length; i++) {
      double t = wanted[i] - delay;
      while (k + 1 < time.length && time[k + 1] <= t) {
        k++;
      }
      found[i] =
          t <= time[k] || k + 1 == time.length
              ? values[k]
              : values[k] + (values[k + 1] - values[k]) * (t - time[k]) / (time[k + 1] - time[k]);
    }
    return found;
  }

  static double[] of(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  static double[] minus(double[] a, double[] b) {
    return of(a.length, i -> a[i] - b[i]);
  }

  static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  static double rms(double[] values) {
    return Math.sqrt(Vectors.dot(values, values) / values.length);
  }

  /** 1 if one is a positive multiple of the other, and near 0 if they are unrelated. */
  static double likeness(double[] a, double[] b) {
    double both = Math.sqrt(Vectors.dot(a, a) * Vectors.dot(b, b));
    return both > 0 ? Vectors.dot(a, b) / both : 0;
  }
}
