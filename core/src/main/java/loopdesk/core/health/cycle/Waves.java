package loopdesk.core.health.cycle;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import org.hipparchus.complex.Complex;

/** Arithmetic on evenly sampled signals. These run over days of data, so they are plain loops. */
@Internal
public final class Waves {
  /** A quantile is taken from no more samples than this. */
  private static final int POLL = 2000;

  private Waves() {}

  public static double mean(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum / Math.max(1, x.length);
  }

  public static double deviation(double[] x) {
    return Math.sqrt(covariance(x, x, 0));
  }

  /** Of {@code x[i]} with {@code y[i + lag]}. */
  public static double covariance(double[] x, double[] y, int lag) {
    double meanX = mean(x);
    double meanY = mean(y);
    double sum = 0;
    for (int i = 0; i + lag < x.length; i++) {
      sum += (x[i] - meanX) * (y[i + lag] - meanY);
    }
    return sum / Math.max(1, x.length - lag);
  }

  /** 0 if either is constant. */
  public static double correlation(double[] x, double[] y) {
    double scale = deviation(x) * deviation(y);
    return scale > 0 ? covariance(x, y, 0) / scale : 0;
  }

  public static double[] differences(double[] x) {
    double[] steps = new double[Math.max(0, x.length - 1)];
    Arrays.setAll(steps, i -> x[i + 1] - x[i]);
    return steps;
  }

  public static double[] minus(double[] x, double[] y) {
    double[] rest = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      rest[i] = x[i] - y[i];
    }
    return rest;
  }

  /** The mean of each whole block of samples; NaN if any of them is. */
  public static double[] averaged(double[] x, int block) {
    if (block <= 1) {
      return x;
    }
    double[] means = new double[x.length / block];
    for (int i = 0; i < means.length; i++) {
      double sum = 0;
      for (int k = i * block; k < (i + 1) * block; k++) {
        sum += x[k];
      }
      means[i] = sum / block;
    }
    return means;
  }

  /** A moving mean about each sample, whose window stops at the ends. */
  public static double[] smoothed(double[] x, double width) {
    int size = Math.min(x.length, 2 * (int) (width / 2) + 1);
    double[] sums = new double[x.length + 1];
    for (int i = 0; i < x.length; i++) {
      sums[i + 1] = sums[i] + x[i] - x[0];
    }
    double[] means = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      int from = Math.max(0, Math.min(x.length - size, i - size / 2));
      means[i] = x[0] + (sums[from + size] - sums[from]) / size;
    }
    return means;
  }

  /** Without what is slower than this many samples. */
  public static double[] levelled(double[] x, double width) {
    return minus(x, smoothed(x, width));
  }

  /** Of the values that are numbers, from an even choice of them; 0 if there are none. */
  public static double quantile(int count, IntToDoubleFunction value, double share) {
    int size = Math.min(count, POLL);
    double[] sorted =
        IntStream.range(0, size)
            .mapToDouble(i -> value.applyAsDouble((int) ((long) i * count / size)))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  public static double median(double[] x) {
    return quantile(x.length, i -> x[i], 0.5);
  }

  /** The deviation of white noise on a smooth signal, from its second differences. */
  public static double noise(double[] x) {
    return 1.4826
        / Math.sqrt(6)
        * quantile(x.length - 2, i -> Math.abs(x[i] - 2 * x[i + 1] + x[i + 2]), 0.5);
  }

  /** Amplitude and phase of each whole cycle of this many samples, against one common sine. */
  public static Complex[] cycles(double[] x, double period) {
    Complex[] all = new Complex[(int) (x.length / period)];
    double turnRe = Math.cos(2 * Math.PI / period);
    double turnIm = -Math.sin(2 * Math.PI / period);
    double re = 1;
    double im = 0;
    for (int cycle = 0, i = 0; cycle < all.length; cycle++) {
      double sumRe = 0;
      double sumIm = 0;
      int from = i;
      for (; i < Math.min(x.length, Math.round((cycle + 1) * period)); i++) {
        sumRe += x[i] * re;
        sumIm += x[i] * im;
        double next = re * turnRe - im * turnIm;
        im = re * turnIm + im * turnRe;
        re = next;
      }
      all[cycle] = new Complex(sumRe, sumIm).multiply(2.0 / (i - from));
    }
    return all;
  }

  /** The sum of the second's cycles, each turned back by the first's: its angle is their phase. */
  public static Complex cross(Complex[] first, Complex[] second) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < Math.min(first.length, second.length); i++) {
      sum = sum.add(second[i].multiply(first[i].conjugate()));
    }
    return sum;
  }
}
