package loopdesk.core.tuning.signal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import loopdesk.core.base.Internal;

/** Robust figures of a column. Values that are not finite are passed over. */
@Internal
public final class Columns {
  /** A quantile is taken from no more values than this, evenly spread. */
  private static final int ENOUGH = 4001;

  private Columns() {}

  /** 0 if there are no values. */
  public static double quantile(double[] values, double share) {
    int stride = values.length / ENOUGH + 1;
    double[] some = new double[values.length / stride + 1];
    int count = 0;
    for (int i = 0; i < values.length; i += stride) {
      if (Double.isFinite(values[i])) {
        some[count++] = values[i];
      }
    }
    Arrays.sort(some, 0, count);
    return count == 0 ? 0 : some[Math.min(count - 1, (int) (share * count))];
  }

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  public static DoubleSummaryStatistics summary(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
  }

  /** From the lowest to the highest; 0 if there are no values. */
  public static double range(double[] values) {
    DoubleSummaryStatistics all = summary(values);
    return all.getCount() == 0 ? 0 : all.getMax() - all.getMin();
  }

  /** The sum of the squared distances from the mean. */
  public static double variation(double[] values) {
    double mean = summary(values).getAverage();
    double sum = 0;
    for (double value : values) {
      sum += Double.isFinite(value) ? (value - mean) * (value - mean) : 0;
    }
    return sum;
  }

  public static double deviation(double[] values) {
    return Math.sqrt(variation(values) / Math.max(1, summary(values).getCount()));
  }

  /** Each value less the one before it, so one fewer. */
  public static double[] differences(double[] values) {
    double[] differences = new double[Math.max(0, values.length - 1)];
    Arrays.setAll(differences, i -> values[i + 1] - values[i]);
    return differences;
  }

  /** The sizes of the changes that are not 0. */
  public static double[] changes(double[] values) {
    return Arrays.stream(differences(values)).map(Math::abs).filter(size -> size > 0).toArray();
  }

  /** The deviation of white noise on a smooth signal, from its second differences. */
  public static double noise(double[] values) {
    double[] bends = Arrays.stream(differences(differences(values))).map(Math::abs).toArray();
    return 1.4826 * median(bends) / Math.sqrt(6);
  }

  /** The median of the positive steps; 0 if there is none. */
  public static double typicalStep(double[] time) {
    return median(Arrays.stream(differences(time)).filter(step -> step > 0).toArray());
  }
}
