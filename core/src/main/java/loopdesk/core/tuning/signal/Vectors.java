package loopdesk.core.tuning.signal;

import loopdesk.core.base.Internal;

/** Least squares on long columns, without the copies that a matrix library would make. */
@Internal
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    // Two sums, so that one addition need not wait for the other.
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < a.length ? a[i] * b[i] : 0);
  }

  public static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  /** Takes the part along a unit vector out of {@code values}, and gives its size. */
  public static double remove(double[] unit, double[] values) {
    double along = dot(unit, values);
    for (int i = 0; i < values.length; i++) {
      values[i] -= along * unit[i];
    }
    return along;
  }

  /**
   * Cholesky's factor of the products of the first {@code size} columns, with a zero row for each
   * that depends on those before it. With the column to be explained last, the squares down the
   * factor's last column are what each other one explains in turn, and then what is left.
   */
  public static double[][] triangular(double[][] columns, int size) {
    double[][] r = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        double product = dot(columns[i], columns[j]);
        double rest = product;
        for (int k = 0; k < i; k++) {
          rest -= r[k][i] * r[k][j];
        }
        if (j == i && !(rest > 1e-13 * product && rest > 1e-200)) {
          break;
        }
        r[i][j] = j == i ? Math.sqrt(rest) : rest / r[i][i];
      }
    }
    return r;
  }

  /** The coefficients that explain the last column by the others; 0 for a dependent one. */
  public static double[] coefficients(double[][] triangular) {
    int last = triangular.length - 1;
    double[] x = new double[last];
    for (int i = last - 1; i >= 0; i--) {
      double rest = triangular[i][last];
      for (int j = i + 1; j < last; j++) {
        rest -= triangular[i][j] * x[j];
      }
      x[i] = triangular[i][i] > 0 ? rest / triangular[i][i] : 0;
    }
    return x;
  }

  /** The squares of the last column that the first {@code count} others leave unexplained. */
  public static double leftAfter(double[][] triangular, int count) {
    int last = triangular.length - 1;
    double sum = 0;
    for (int i = count; i <= last; i++) {
      sum += triangular[i][last] * triangular[i][last];
    }
    return sum;
  }
}
