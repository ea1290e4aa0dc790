package loopdesk.core.health.cycle;

/** The fast Fourier transform. */
final class Fourier {
  private Fourier() {}

  /**
   * The squared magnitudes of a real signal's transform, up to half its sampling rate. The signal
   * is given as its even and its odd samples, which are used up; their number is a power of two.
   */
  static double[] powers(double[] even, double[] odd) {
    transform(even, odd);
    int size = even.length;
    double[] powers = new double[size + 1];
    double turnRe = Math.cos(Math.PI / size);
    double turnIm = -Math.sin(Math.PI / size);
    double cos = 1;
    double sin = 0;
    for (int k = 0; k <= size; k++) {
      int i = k & (size - 1);
      int j = (size - k) & (size - 1);
      double oddRe = odd[i] + odd[j];
      double oddIm = even[j] - even[i];
      double re = even[i] + even[j] + cos * oddRe - sin * oddIm;
      double im = odd[i] - odd[j] + cos * oddIm + sin * oddRe;
      powers[k] = (re * re + im * im) / 4;
      double next = cos * turnRe - sin * turnIm;
      sin = cos * turnIm + sin * turnRe;
      cos = next;
    }
    return powers;
  }

  private static void transform(double[] re, double[] im) {
    int size = re.length;
    int shift = Integer.numberOfLeadingZeros(size) + 1;
    for (int i = 1; i < size; i++) {
      int mirror = Integer.reverse(i) >>> shift;
      if (i < mirror) {
        swap(re, i, mirror);
        swap(im, i, mirror);
      }
    }
    for (int half = 1; half < size; half *= 2) {
      double turnRe = Math.cos(Math.PI / half);
      double turnIm = -Math.sin(Math.PI / half);
      for (int start = 0; start < size; start += 2 * half) {
        double cos = 1;
        double sin = 0;
        for (int i = start, j = start + half; i < start + half; i++, j++) {
          double turnedRe = cos * re[j] - sin * im[j];
          double turnedIm = cos * im[j] + sin * re[j];
          re[j] = re[i] - turnedRe;
          im[j] = im[i] - turnedIm;
          re[i] += turnedRe;
          im[i] += turnedIm;
          double next = cos * turnRe - sin * turnIm;
          sin = cos * turnIm + sin * turnRe;
          cos = next;
        }
      }
    }
  }

  private static void swap(double[] x, int i, int j) {
    double kept = x[i];
    x[i] = x[j];
    x[j] = kept;
  }
}
