package loopdesk.core.trend;

import java.util.DoubleSummaryStatistics;
import java.util.OptionalInt;
import loopdesk.core.base.Progress;

/**
 * Figures of one signal over a range. Each sample counts for the time until the next, and gaps
 * count for nothing. What cannot be told is NaN.
 *
 * @param iae the integral of the distance from the setpoint, in units times seconds
 * @param overshoot in per cent of the way from the first value to the last setpoint
 * @param period of a regular oscillation, in seconds
 */
public record Statistics(
    long count,
    double min,
    double max,
    double mean,
    double deviation,
    double iae,
    double overshoot,
    double period) {
  /** {@code setpoint} is the number of the signal that this one should follow, if any. */
  public static Statistics of(
      Archive archive, int signal, OptionalInt setpoint, Archive.Extent range, Progress progress) {
    Timeline rows =
        new Timeline(
            archive, new int[] {signal, setpoint.orElse(signal)}, range.from(), range.to());
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    double seconds = 0;
    double sum = 0;
    double squares = 0;
    double iae = 0;
    double first = Double.NaN;
    double value = Double.NaN;
    double target = Double.NaN;
    for (long before = 0; rows.next(); before = rows.time()) {
      if (!Double.isNaN(value)) {
        double step = (rows.time() - before) / 1e6;
        seconds += step;
        sum += (value - first) * step;
        squares += (value - first) * (value - first) * step;
        iae += Double.isNaN(target) ? 0 : Math.abs(target - value) * step;
      }
      value = rows.value(0);
      target = rows.value(1);
      if (!Double.isNaN(value)) {
        first = seen.getCount() == 0 ? value : first;
        seen.accept(value);
        if (seen.getCount() % 65536 == 0) {
          progress.report(-1, "");
        }
      }
    }
    if (seen.getCount() == 0) {
      return new Statistics(
          0, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double offset = seconds == 0 ? 0 : sum / seconds;
    double deviation =
        seconds == 0 ? 0 : Math.sqrt(Math.max(0, squares / seconds - offset * offset));
    return new Statistics(
        seen.getCount(),
        seen.getMin(),
        seen.getMax(),
        first + offset,
        deviation,
        setpoint.isPresent() ? iae : Double.NaN,
        setpoint.isPresent() ? overshoot(seen, first, target) : Double.NaN,
        period(archive.samples(signal, range.from(), range.to()), first + offset, deviation));
  }

  /** Only where the range holds a step: the way to go is most of what the signal covered. */
  private static double overshoot(DoubleSummaryStatistics seen, double first, double target) {
    double way = target - first;
    double behind = way > 0 ? first - seen.getMin() : seen.getMax() - first;
    return Math.abs(way) > 4 * behind
        ? Math.max(0, 100 * ((way > 0 ? seen.getMax() : seen.getMin()) - target) / way)
        : Double.NaN;
  }

  /** From upward passes through a band round the mean. Noise passes irregularly, and gives none. */
  private static double period(Samples samples, double mean, double deviation) {
    DoubleSummaryStatistics periods = new DoubleSummaryStatistics();
    double squares = 0;
    double lastPass = Double.NaN;
    boolean below = false;
    while (samples.next()) {
      if (Double.isNaN(samples.value())) {
        lastPass = Double.NaN;
        below = false;
      } else if (samples.value() < mean - deviation / 2) {
        below = true;
      } else if (below && samples.value() > mean + deviation / 2) {
        double period = samples.time() / 1e6 - lastPass;
        if (period > 0) {
          periods.accept(period);
          squares += period * period;
        }
        lastPass = samples.time() / 1e6;
        below = false;
      }
    }
    double usual = periods.getAverage();
    return periods.getCount() >= 2 && squares / periods.getCount() < 1.06 * usual * usual
        ? usual
        : Double.NaN;
  }
}
