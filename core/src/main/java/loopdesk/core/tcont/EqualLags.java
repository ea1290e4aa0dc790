package loopdesk.core.tcont;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import loopdesk.core.inflection.Log;
import org.hipparchus.special.Gamma;

/**
 * A chain of equal lags, whose number need not be whole. The steepest tangent of a step response
 * fixes all of it but that order.
 *
 * @param slope of the tangent, per second and per cent of output
 * @param delay where the tangent leaves the starting level
 */
record EqualLags(double order, double slope, double delay) {
  static final double LOWEST_ORDER = 1.02;
  static final double HIGHEST_ORDER = 10;

  private static final int ORDERS = 60;
  private static final int MOST_POINTS = 128;

  /** The order that explains a log best. Both of its signals count from their values at rest. */
  static EqualLags fitted(Log log, double slope, double delay) {
    double ratio = (HIGHEST_ORDER - 1) / (LOWEST_ORDER - 1);
    List<EqualLags> models =
        IntStream.rangeClosed(0, ORDERS)
            .mapToObj(
                i ->
                    new EqualLags(
                        1 + (LOWEST_ORDER - 1) * Math.pow(ratio, (double) i / ORDERS),
                        slope,
                        delay))
            .toList();
    double[] errors = models.stream().mapToDouble(model -> model.error(log)).toArray();
    return models.get(
        IntStream.range(0, errors.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> errors[i]))
            .orElseThrow());
  }

  /** How long the tangent takes for the whole way, in lags. */
  private double recoveryInLags() {
    double n = order - 1;
    return Math.exp(Gamma.logGamma(order) + n - n * Math.log(n));
  }

  double lag() {
    return delay / (order - 1 - Gamma.regularizedGammaP(order, order - 1) * recoveryInLags());
  }

  double recovery() {
    return lag() * recoveryInLags();
  }

  double gain() {
    return slope * recovery();
  }

  private double error(Log log) {
    int width = log.entries() / MOST_POINTS + 1;
    int points = log.entries() / width;
    double lag = lag();
    double gain = gain();
    double[] response = new double[points];
    double[] moves = new double[points];
    double output = 0;
    double sum = 0;
    for (int k = 0; k < points; k++) {
      response[k] = gain * Gamma.regularizedGammaP(order, (k + 0.5) * width * log.step() / lag);
      moves[k] = log.output(k * width, (k + 1) * width) - output;
      output += moves[k];
      double miss = log.value(k * width, (k + 1) * width);
      for (int j = 0; j <= k; j++) {
        miss -= moves[j] * response[k - j];
      }
      sum += miss * miss;
    }
    return sum;
  }
}
