package loopdesk.core.tuning.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.clean.Cleaning;
import loopdesk.core.tuning.clean.Compression;
import loopdesk.core.tuning.clean.Ramps;
import loopdesk.core.tuning.model.Moves;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Series;

/**
 * One unbroken stretch as the fit needs it: time from 0, the input as its moves away from the value
 * before, and the measured outputs.
 *
 * @param stepped the input with its ramps replaced by steps
 * @param knee the input's level at which a non-linear gain is taken to change
 * @param variance of each output, relative to the others
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Piece(
    Moves input,
    Moves stepped,
    Moves disturbance,
    double knee,
    double[] time,
    double[] output,
    double[] variance) {
  /** With every sample as it stands. */
  static Piece of(Series stretch, Optional<Ramps> ramps) {
    double[] t = stretch.time();
    double before = stretch.restingInput();
    Moves input = Moves.of(t, stretch.input(), before);
    double[] load = stretch.disturbance();
    int[] measured = stretch.measured();
    return new Piece(
        input,
        ramps.map(found -> Moves.of(t, found.stepped(), before)).orElse(input),
        Moves.of(t, load, load.length == 0 ? 0 : load[0]),
        knee(input, before),
        Arrays.stream(measured).mapToDouble(i -> t[i] - t[0]).toArray(),
        Arrays.stream(measured).mapToDouble(i -> stretch.output()[i]).toArray(),
        ones(measured.length));
  }

  /** Where heating turns into cooling, or else at the level that is nearest the middle. */
  private static double knee(Moves input, double before) {
    double[] levels =
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(input.level())).toArray();
    DoubleSummaryStatistics all = Columns.summary(levels);
    double margin = 0.1 * (all.getMax() - all.getMin());
    if (all.getMin() + margin < -before && -before < all.getMax() - margin) {
      return -before;
    }
    double middle = (all.getMin() + all.getMax()) / 2;
    return Arrays.stream(levels)
        .reduce(0, (a, b) -> Math.abs(b - middle) < Math.abs(a - middle) ? b : a);
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  Piece reducedTo(Compression points) {
    return new Piece(
        input, stepped, disturbance, knee, points.time(), points.value(), points.variance());
  }

  public int size() {
    return time.length;
  }

  public double end() {
    return time[time.length - 1];
  }

  public double inputRange() {
    DoubleSummaryStatistics all = Columns.summary(input.level());
    return Math.max(0, all.getMax()) - Math.min(0, all.getMin());
  }

  /** When the input first leaves its start by this fraction of its range. */
  public double firstMove(double fraction) {
    double least = fraction * inputRange();
    int i = 0;
    while (i < input.size() - 1 && Math.abs(input.level()[i]) < least) {
      i++;
    }
    return input.size() == 0 ? end() : input.time()[i];
  }

  /** How long the response was watched, from the first move that stands out. */
  public double watched() {
    return end() - firstMove(0.2);
  }

  /** The number of samples before the input first moves by this fraction of its range. */
  public int leadIn(double fraction) {
    double first = firstMove(fraction);
    return (int) Arrays.stream(time).filter(t -> t <= first).count();
  }

  /** Up to so many samples after the first move that stands out. */
  Piece shortened(int count) {
    int kept = Math.min(size(), leadIn(0.2) + count);
    UnaryOperator<Moves> cut = moves -> moves.until(time[kept - 1]);
    return new Piece(
        cut.apply(input),
        cut.apply(stepped),
        cut.apply(disturbance),
        knee,
        Arrays.copyOf(time, kept),
        Arrays.copyOf(output, kept),
        Arrays.copyOf(variance, kept));
  }

  /** The means of so many samples at a time. An input with few moves stays exact. */
  Piece averaged(int count) {
    int bins = size() / count;
    if (count <= 1 || bins < Cleaning.MIN_SAMPLES) {
      return this;
    }
    double[] t = new double[bins];
    double[] y = new double[bins];
    for (int i = 0; i < bins * count; i++) {
      t[i / count] += time[i] / count;
      y[i / count] += output[i] / count;
    }
    double[] edges =
        IntStream.rangeClosed(0, bins)
            .mapToDouble(bin -> bin == 0 ? 0 : time[Math.min(size() - 1, bin * count)])
            .toArray();
    UnaryOperator<Moves> thin = moves -> moves.size() <= bins ? moves : moves.averaged(edges);
    return new Piece(
        thin.apply(input), thin.apply(stepped), thin.apply(disturbance), knee, t, y, ones(bins));
  }
}
