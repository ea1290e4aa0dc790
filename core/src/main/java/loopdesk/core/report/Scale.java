package loopdesk.core.report;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import loopdesk.core.tuning.Steps;

/** The range of an axis. */
public record Scale(double low, double high, boolean logarithmic) {

  /** Round some values, with a share of their span to spare at either end. */
  public static Scale of(DoubleSummaryStatistics extent, double margin, boolean logarithmic) {
    double low = extent.getCount() == 0 ? 0 : extent.getMin();
    double high = extent.getCount() == 0 ? 1 : extent.getMax();
    double pad =
        high - low > 1e-9 * Math.abs(high)
            ? margin * (high - low)
            : Math.max(1, Math.abs(high) / 10);
    return new Scale(low - pad, high + pad, logarithmic);
  }

  /** Widened to round ends, so that it does not move with every new value. */
  public Scale rounded() {
    double step = Steps.round((high - low) / 12);
    return new Scale(Math.floor(low / step) * step, Math.ceil(high / step) * step, false);
  }

  /** Where a value lies: 0 at the low end, 1 at the high end. */
  public double share(double value) {
    return logarithmic
        ? Math.log(value / low) / Math.log(high / low)
        : (value - low) / (high - low);
  }

  /** Round values within the range. */
  public double[] ticks(int about) {
    if (logarithmic) {
      return IntStream.rangeClosed(
              (int) Math.ceil(Math.log10(low)), (int) Math.floor(Math.log10(high)))
          .mapToDouble(power -> Math.pow(10, power))
          .toArray();
    }
    double step = Steps.round((high - low) / Math.max(1, about));
    return LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
        .limit(100)
        .mapToDouble(i -> i * step)
        .toArray();
  }
}
