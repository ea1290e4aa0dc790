package loopdesk.core.tuning;

/**
 * The statistics of a fit's errors.
 *
 * @param variance of the errors
 * @param memory how many neighbouring samples count as one, because their errors are alike
 * @param noise the standard deviation of the part that changes from sample to sample
 */
record Scatter(double variance, double memory, double noise) {
  /** No signal is known better than to this fraction of its range, even if it has no noise. */
  private static final double RESOLUTION = 1e-4;

  private static final int LONGEST = 2000;

  static Scatter of(Fitter fitter, ProcessModel model) {
    double[] errors = fitter.errors(model);
    int count = errors.length;
    double jumps = 0;
    for (int i = 1; i < count; i++) {
      jumps += (errors[i] - errors[i - 1]) * (errors[i] - errors[i - 1]);
    }
    double variance =
        Residuals.dot(errors, errors) / Math.max(1, count - (fitter.residuals.freeState ? 7 : 5));
    double floor = floor(fitter.samples);
    return new Scatter(
        Math.max(variance, floor),
        variance > floor ? memory(errors) : 1,
        Math.sqrt(jumps / (2 * (count - 1))));
  }

  /** The least variance that is believed. */
  static double floor(Samples samples) {
    return Math.pow(RESOLUTION * samples.outputRange, 2);
  }

  /** The rise in the sum of squares that one standard deviation of a parameter causes. */
  double unit() {
    return variance * memory;
  }

  /** The integrated autocorrelation, summed while it stays positive. */
  private static double memory(double[] errors) {
    int block = (errors.length - 1) / LONGEST + 1;
    double[] sums = new double[errors.length / block];
    for (int i = 0; i < sums.length * block; i++) {
      sums[i / block] += errors[i];
    }
    double total = Residuals.dot(sums, sums);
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
    return Math.max(1, Math.min(errors.length / 6.0, total / Residuals.dot(errors, errors)));
  }
}
