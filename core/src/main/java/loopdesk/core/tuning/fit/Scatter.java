package loopdesk.core.tuning.fit;

import loopdesk.core.base.Internal;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Vectors;

/**
 * The statistics of a fit's errors.
 *
 * @param variance of the errors
 * @param memory how many neighbouring samples count as one, because their errors are alike
 * @param noise the standard deviation of the part that changes from sample to sample
 * @param freedom the number of errors, less that of the values fitted to them
 */
@Internal
public record Scatter(double variance, double memory, double noise, int freedom) {
  private static final int LONGEST = 2000;
  private static final double SLIGHT = 0.01;

  public static Scatter of(Fitter fitter, Hypothesis model) {
    double[] errors = fitter.errors(model);
    double[] jumps = Columns.differences(errors);
    int fitted =
        model.parameters().size()
            + fitter.projections().stream().mapToInt(piece -> piece.takenOut().size()).sum();
    int freedom = Math.max(1, errors.length - fitted);
    double variance = Vectors.dot(errors, errors) / freedom;
    double floor = fitter.data().floor();
    return new Scatter(
        Math.max(variance, floor),
        variance > floor ? memory(errors) : 1,
        Math.sqrt(Vectors.dot(jumps, jumps) / (2 * jumps.length)),
        freedom);
  }

  /** The rise in the sum of squares that one standard deviation of a parameter causes. */
  public double unit() {
    return variance * memory;
  }

  /** The variance that is more than noise. */
  public double misfit() {
    return Math.max(0, variance - noise * noise);
  }

  /** Whether these simulation errors leave so little that no disturbance can have bent the fit. */
  public boolean isSlight(Pieces data) {
    return misfit() * data.size() < SLIGHT * data.variation();
  }

  /** The integrated autocorrelation, summed while it stays positive. */
  private static double memory(double[] errors) {
    int block = (errors.length - 1) / LONGEST + 1;
    double[] sums = new double[errors.length / block];
    for (int i = 0; i < sums.length * block; i++) {
      sums[i / block] += errors[i];
    }
    double total = Vectors.dot(sums, sums);
    for (int lag = 1; lag < sums.length / 4; lag++) {
      double product = 0;
      for (int i = lag; i < sums.length; i++) {
        product += sums[i] * sums[i - lag];
      }
      if (product <= 0) {
        break;
      }
      total += 2 * product;
    }
    return Math.max(1, Math.min(errors.length / 6.0, total / Vectors.dot(errors, errors)));
  }
}
