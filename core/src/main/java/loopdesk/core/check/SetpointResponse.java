package loopdesk.core.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.core.tuning.signal.Columns;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one setpoint step, measured or predicted. Its figures are per unit of the step, so
 * that steps of different size can be compared.
 *
 * @param time in seconds from the step
 * @param share the process variable, from 0 at the old setpoint to 1 at the new
 * @param output NaN where it is not known
 * @param band how near to 1 counts as settled
 * @param width of the average, in samples, that keeps the noise out of the figures
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Curves; never compared.
public record SetpointResponse(
    double from,
    double size,
    double[] time,
    double[] share,
    double[] output,
    double band,
    int width) {
  /** It has settled once it was seen for this many times its settling time. */
  static final double PROOF = 1.5;

  static double band(@Nullable TunedBlock block, double size) {
    return Math.max(0.05, block == null ? 0 : 1.5 * block.deadBand() / Math.abs(size));
  }

  /** How long it was seen. */
  public double seconds() {
    return time[time.length - 1];
  }

  /** If not, each of its figures is only the least that it can be. */
  public boolean isSettled() {
    return seconds() > 0 && seconds() >= PROOF * settling();
  }

  public double overshoot() {
    return Math.max(0, Columns.summary(smooth()).getMax() - 1);
  }

  /** When it came into the band for good. */
  public double settling() {
    double[] smooth = smooth();
    int last = time.length - 1;
    while (last > 0 && Math.abs(smooth[last] - 1) <= band) {
      last--;
    }
    return time[Math.min(last + 1, time.length - 1)];
  }

  /** In seconds. It ends at the settling time, or it would grow with the noise and the record. */
  public double iae() {
    double[] smooth = smooth();
    double end = settling();
    double sum = 0;
    for (int i = 1; i < time.length && time[i] <= end; i++) {
      sum += (Math.abs(smooth[i] - 1) + Math.abs(smooth[i - 1] - 1)) / 2 * (time[i] - time[i - 1]);
    }
    return sum;
  }

  /** The share of the samples at which the output was at one of a block's limits. */
  public double atLimit(TunedBlock block) {
    return (double) Arrays.stream(output).filter(u -> isAtLimit(u, block)).count() / output.length;
  }

  private static boolean isAtLimit(double u, TunedBlock block) {
    double slack = 1e-4 * (block.outputHigh() - block.outputLow());
    return u >= block.outputHigh() - slack || u <= block.outputLow() + slack;
  }

  double[] smooth() {
    return Curves.smooth(share, width);
  }

  /** How often it goes from well below the setpoint to well above it, or back. */
  int swings() {
    int count = 0;
    double side = -1;
    for (double value : smooth()) {
      if ((value - 1) * side < -1.5 * band) {
        side = -side;
        count++;
      }
    }
    return count;
  }

  /** How often the output travels one way by a twentieth of its range, and clear of its noise. */
  int strokes(TunedBlock block) {
    if (output.length < 3 || Double.isNaN(output[0])) {
      return 0;
    }
    // At a limit, the noise is cut off.
    double[] free = Arrays.stream(output).filter(u -> !isAtLimit(u, block)).toArray();
    double least =
        Math.max(
            (block.outputHigh() - block.outputLow()) / 20,
            free.length < 3 ? 0 : 8 * Columns.noise(free));
    int count = 0;
    double way = 0;
    double low = output[0];
    double high = low;
    for (double u : Curves.smooth(output, width)) {
      low = Math.min(low, u);
      high = Math.max(high, u);
      double turn = way <= 0 && u - low > least ? 1 : way >= 0 && high - u > least ? -1 : 0;
      if (turn != 0) {
        way = turn;
        low = u;
        high = u;
        count++;
      }
    }
    return count;
  }

  /** The first sample that has made most of the way, or else the last. */
  int risen() {
    double[] smooth = smooth();
    return IntStream.range(0, time.length)
        .filter(i -> smooth[i] >= 0.63)
        .findFirst()
        .orElse(time.length - 1);
  }

  /** The first time from {@code least} on that is so many times its settling time; or infinite. */
  double provenAt(double least, double factor) {
    double[] smooth = smooth();
    double outside = 0;
    for (int i = 0; i < time.length - width / 2 - 1; i++) {
      outside = Math.abs(smooth[i] - 1) > band ? time[i + 1] : outside;
      if (time[i] >= least && time[i] >= factor * outside && outside < time[i]) {
        return time[i];
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  SetpointResponse until(double seconds) {
    int count = (int) Arrays.stream(time).filter(t -> t <= seconds).count();
    return new SetpointResponse(
        from,
        size,
        Arrays.copyOf(time, count),
        Arrays.copyOf(share, count),
        Arrays.copyOf(output, count),
        band,
        width);
  }

  SetpointResponse withWidth(int samples) {
    return new SetpointResponse(from, size, time, share, output, band, samples);
  }
}
