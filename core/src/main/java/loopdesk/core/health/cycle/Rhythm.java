package loopdesk.core.health.cycle;

import java.util.Arrays;
import java.util.Comparator;
import loopdesk.core.base.Internal;

/**
 * The period at which a signal moves most, and whether it repeats at that period.
 *
 * @param period in samples
 * @param regularity how much a cycle is like the next: the autocorrelation after one period
 * @param repeats whether that is more than chance gives in a record of this length
 */
@Internal
public record Rhythm(double period, double regularity, boolean repeats) {
  public static final double SHORTEST = 3.5;
  public static final double FEWEST_CYCLES = 3.5;

  /** An oscillation with less of the variance than this is not what is wrong with the loop. */
  private static final double LEAST_SHARE = 0.08;

  /** The strongest oscillation; if there is none, the band with the most variance above noise. */
  public static Rhythm of(double[] x, Spectrum spectrum) {
    double longest = x.length / FEWEST_CYCLES;
    double[] periods = Spectrum.periods(SHORTEST, longest);
    double total = spectrum.between(longest, 2);
    double noise = Math.pow(Waves.noise(x), 2);
    return Arrays.stream(periods)
        .filter(
            period ->
                spectrum.power(period) >= spectrum.power(period * Spectrum.RATIO)
                    && spectrum.power(period) > spectrum.power(period / Spectrum.RATIO)
                    && spectrum.power(period) > LEAST_SHARE * total
                    && spectrum.prominence(period) > 2)
        .boxed()
        .sorted(Comparator.comparingDouble(period -> -spectrum.power(period)))
        .limit(4)
        .map(period -> at(x, spectrum.centre(spectrum.centre(period))))
        .filter(Rhythm::repeats)
        .findFirst()
        .orElseGet(
            () -> {
              double period =
                  Arrays.stream(periods)
                      .filter(one -> one >= 8)
                      .boxed()
                      .max(
                          Comparator.comparingDouble(
                              one -> spectrum.between(one * 1.4, one / 1.4) - 1.4 * noise / one))
                      .orElse(8.0);
              return new Rhythm(period, at(x, period).regularity, false);
            });
  }

  /** The filters are wide, because narrow ones make noise look regular. */
  private static Rhythm at(double[] signal, double period) {
    int block = Math.max(1, (int) (period / 16));
    double own = period / block;
    double[] x = Waves.smoothed(Waves.levelled(Waves.averaged(signal, block), 2 * own), own / 6);
    double variance = Waves.covariance(x, x, 0) + Double.MIN_NORMAL;
    double peak = -1;
    for (int lag = (int) Math.round(0.8 * own); lag <= Math.round(1.2 * own); lag++) {
      peak = Math.max(peak, Waves.covariance(x, x, lag) / variance);
    }
    double trough = 1;
    for (int lag = Math.max(1, (int) (0.25 * own)); lag <= 0.75 * own; lag++) {
      trough = Math.min(trough, Waves.covariance(x, x, lag) / variance);
    }
    boolean few = x.length < 6 * own;
    double chance = Math.min(few ? 0.6 : 0.5, 0.2 + 0.8 / Math.sqrt(events(x, own)));
    return new Rhythm(period, Math.min(1, peak), peak > chance && trough < (few ? -0.6 : -0.25));
  }

  /** The cycles that count: where a few carry all the variance, the quiet ones prove nothing. */
  private static double events(double[] x, double period) {
    double[] power = Waves.averaged(Arrays.stream(x).map(v -> v * v).toArray(), (int) period);
    double sum = Arrays.stream(power).sum();
    return sum * sum / (Arrays.stream(power).map(p -> p * p).sum() + Double.MIN_NORMAL);
  }

  /** Without the tips of rare excursions, which would hide everything else. */
  public static double[] clipped(double[] x) {
    double middle = Waves.median(x);
    double reach = 2 * Waves.quantile(x.length, i -> Math.abs(x[i] - middle), 0.9);
    double[] kept = x.clone();
    for (int i = 0; i < x.length && reach > 0; i++) {
      kept[i] = Math.max(middle - reach, Math.min(middle + reach, x[i]));
    }
    return kept;
  }
}
