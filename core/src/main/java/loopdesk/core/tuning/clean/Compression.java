package loopdesk.core.tuning.clean;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.signal.Columns;

/**
 * What is left of a signal that a historian stored only now and then, and filled in by holding or
 * by straight lines. The stored points are measurements. Between them, all that is known is that
 * the signal stayed within a band, which a few looser points stand for.
 *
 * @param variance of each point, relative to that of a stored one
 * @param stored the number of stored points
 * @param error the least standard deviation that a stored point is believed to have
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Compression(
    double[] time, double[] value, double[] variance, int stored, double error) {
  /** Samples for each stored point, from which a signal counts as compressed. */
  private static final int FACTOR = 3;

  private static final double ERROR_IN_BANDS = 0.2;
  private static final double LOOSE = 9;

  /** Empty if the samples look measured. */
  public static Optional<Compression> of(double[] time, double[] y) {
    return held(time, y).or(() -> interpolated(time, y));
  }

  /** A dead band, or a converter so coarse that no noise shows. */
  private static Optional<Compression> held(double[] time, double[] y) {
    double[] changes = Columns.changes(y);
    double band = Columns.quantile(changes, 0.1);
    if (changes.length < 2
        || changes.length * FACTOR > y.length
        || band < 0.02 * Columns.range(y)
        || band > 0.45 * Columns.range(y)
        || band < 0.4 * Columns.median(changes)) {
      return Optional.empty();
    }
    // A converter changes its reading half way between two levels, a dead band on arrival.
    boolean rounded =
        Arrays.stream(changes)
            .allMatch(size -> Math.abs(Math.IEEEremainder(size / band, 1)) < 1e-3);
    double[] signed = Arrays.stream(Columns.differences(y)).filter(d -> d != 0).toArray();
    long turns =
        IntStream.range(1, signed.length).filter(i -> signed[i] * signed[i - 1] < 0).count();
    if (rounded && turns > 0.3 * signed.length) {
      return Optional.empty();
    }
    Points points = new Points();
    points.add(time[0], y[0], rounded ? LOOSE / 4 : 1);
    int last = 0;
    for (int i = 1; i < y.length; i++) {
      if (y[i] != y[i - 1] || i == y.length - 1) {
        if (i - last >= FACTOR) {
          points.add(time[(i + last) / 2], y[last], LOOSE);
        }
        if (y[i] == y[i - 1]) {
          points.add(time[i], y[i], LOOSE);
        } else if (rounded) {
          points.add((time[i] + time[i - 1]) / 2, (y[i] + y[i - 1]) / 2, 1);
        } else {
          points.add(time[i], y[i], 1);
        }
        last = i;
      }
    }
    return Optional.of(points.with(changes.length + 1, band));
  }

  /** A swinging door, or slow samples that were exported on a finer grid. */
  private static Optional<Compression> interpolated(double[] time, double[] y) {
    double tolerance = 1.5 * resolution(y);
    int[] corners =
        IntStream.range(0, y.length)
            .filter(
                i -> i == 0 || i == y.length - 1 || offLine(time, y, i - 1, i, i + 1) > tolerance)
            .toArray();
    double[] lengths = Columns.differences(Arrays.stream(corners).asDoubleStream().toArray());
    if (corners.length < 3
        || corners.length * FACTOR > y.length
        || Columns.quantile(lengths, 0.6) < FACTOR) {
      return Optional.empty();
    }
    double band =
        0.3
            * Columns.median(
                IntStream.range(1, corners.length - 1)
                    .mapToDouble(k -> offLine(time, y, corners[k - 1], corners[k], corners[k + 1]))
                    .toArray());
    Points points = new Points();
    points.add(time[0], y[0], 1);
    int bent = 0;
    int sloping = 0;
    for (int k = 1; k < corners.length; k++) {
      int middle = (corners[k - 1] + corners[k]) / 2;
      if (corners[k] - corners[k - 1] >= FACTOR) {
        bent += offLine(time, y, corners[k - 1], middle, corners[k]) > 0.2 * band ? 1 : 0;
        sloping += y[corners[k]] != y[corners[k - 1]] ? 1 : 0;
        points.add(time[middle], y[middle], LOOSE);
      }
      points.add(time[corners[k]], y[corners[k]], 1);
    }
    return band > 3 * tolerance && bent <= corners.length / 10 && sloping >= 3
        ? Optional.of(points.with(corners.length, band))
        : Optional.empty();
  }

  private static double offLine(double[] time, double[] y, int before, int at, int after) {
    double span = time[after] - time[before];
    double share = span > 0 ? (time[at] - time[before]) / span : 0.5;
    return Math.abs(y[at] - y[before] - share * (y[after] - y[before]));
  }

  /** The last decimal place that the values use, or what a REAL can resolve. */
  static double resolution(double[] values) {
    DoubleSummaryStatistics all = Columns.summary(values);
    double finest = 2e-7 * Math.max(Math.abs(all.getMin()), Math.abs(all.getMax()));
    for (double place = 1; place > finest && place > 1e-12; place /= 10) {
      double unit = place;
      if (Arrays.stream(values)
          .filter(Double::isFinite)
          .allMatch(value -> Math.abs(value / unit - Math.rint(value / unit)) < 1e-3)) {
        return unit;
      }
    }
    return finest;
  }

  private static final class Points {
    private final DoubleStream.Builder time = DoubleStream.builder();
    private final DoubleStream.Builder value = DoubleStream.builder();
    private final DoubleStream.Builder variance = DoubleStream.builder();

    void add(double at, double measured, double looseness) {
      time.add(at);
      value.add(measured);
      variance.add(looseness);
    }

    Compression with(int stored, double band) {
      return new Compression(
          time.build().toArray(),
          value.build().toArray(),
          variance.build().toArray(),
          stored,
          ERROR_IN_BANDS * band);
    }
  }
}
