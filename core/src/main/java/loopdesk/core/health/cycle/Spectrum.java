package loopdesk.core.health.cycle;

import java.util.stream.DoubleStream;
import loopdesk.core.base.Internal;

/** How a signal's variance is spread over periods, which are counted in samples. */
@Internal
public final class Spectrum {
  /** From one band to the next. */
  public static final double RATIO = Math.pow(2, 1.0 / 8);

  private static final int MOST = 1 << 17;
  private static final double HALF_BAND = 1.12;

  /** The variance up to each frequency. */
  private final double[] sums;

  private final double length;

  private Spectrum(double[] sums, double length) {
    this.sums = sums;
    this.length = length;
  }

  /** The signal has no gaps, and at least two samples. */
  public static Spectrum of(double[] signal) {
    int block = (signal.length + MOST - 1) / MOST;
    double[] x = Waves.averaged(signal, block);
    int size = Integer.highestOneBit(x.length - 1) * (x.length < 4096 ? 8 : 2);
    double[][] parts = new double[2][size / 2];
    double mean = Waves.mean(x);
    double edge = Math.max(1, x.length / 10.0);
    for (int i = 0; i < x.length; i++) {
      double in = Math.min(1, (Math.min(i, x.length - 1 - i) + 0.5) / edge);
      parts[i % 2][i / 2] = (x[i] - mean) * in * in * (3 - 2 * in);
    }
    double[] powers = Fourier.powers(parts[0], parts[1]);
    double[] sums = new double[size / 2 + 1];
    double scale = 2 / (0.874 * x.length * size);
    for (int k = 1; k < sums.length; k++) {
      sums[k] = sums[k - 1] + scale * powers[k];
    }
    return new Spectrum(sums, (double) size * block);
  }

  /** The variance in a band of about ±12 % round a period. */
  public double power(double period) {
    return between(period * HALF_BAND, period / HALF_BAND);
  }

  /** The variance from one period down to a shorter one. */
  public double between(double longer, double shorter) {
    return Math.max(0, upTo(length / shorter) - upTo(length / longer));
  }

  private double upTo(double bin) {
    double at = Math.max(0, Math.min(sums.length - 1.0, bin - 0.5));
    int whole = Math.min(sums.length - 2, (int) at);
    return sums[whole] + (at - whole) * (sums[whole + 1] - sums[whole]);
  }

  /** How many times a band stands above those on either side. */
  double prominence(double period) {
    return power(period)
        / (Math.sqrt(power(period * 1.55) * power(period / 1.45)) + Double.MIN_NORMAL);
  }

  /** The period that halves the variance of the band round another. */
  double centre(double period) {
    double low = length / (period * 1.2);
    double high = length / (period / 1.2);
    double half = (upTo(low) + upTo(high)) / 2;
    for (int i = 0; i < 24; i++) {
      double middle = (low + high) / 2;
      if (upTo(middle) < half) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return length / low;
  }

  /**
   * The variance of the second to fifth harmonic above the floor between them, over the first's.
   */
  public double harmonics(double period) {
    double above = 0;
    for (int k = 2; k <= 5 && period / (k + 0.5) > 2; k++) {
      double beside =
          between(period / (k - 0.5), period / (k - 0.25))
              + between(period / (k + 0.25), period / (k + 0.5));
      above += between(period / (k - 0.25), period / (k + 0.25)) - beside;
    }
    return Math.max(0, above) / (between(period / 0.75, period / 1.25) + Double.MIN_NORMAL);
  }

  /** The middles of the bands, from a period up to another. */
  public static double[] periods(double shortest, double longest) {
    return DoubleStream.iterate(shortest, period -> period <= longest, period -> period * RATIO)
        .toArray();
  }
}
