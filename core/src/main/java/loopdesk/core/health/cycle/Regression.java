package loopdesk.core.health.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import loopdesk.core.base.Internal;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/** Least squares with a constant, for many small fits in a row. */
@Internal
public final class Regression {
  /** Keeps columns that repeat each other from making the equations singular. */
  private static final double RIDGE = 1e-10;

  private final double[] target;
  private final List<double[]> columns = new ArrayList<>();
  private final int first;

  /** Explains a signal from sample {@code first} on. */
  public Regression(double[] signal, int first) {
    this.first = first;
    target = centred(signal, first, signal.length);
    double[] constant = new double[target.length];
    Arrays.fill(constant, 1);
    columns.add(constant);
  }

  /** Adds a signal with each delay from one number of samples to another. */
  public Regression with(double[] signal, int from, int to) {
    for (int delay = from; delay <= to; delay++) {
      columns.add(centred(signal, first - delay, first - delay + target.length));
    }
    return this;
  }

  public double[] residuals() {
    return residuals(columns);
  }

  /**
   * The residuals of a fit in which the samples with earlier residuals far beyond {@code usual}
   * count little: a step of the load is no fault of the model.
   */
  double[] reweighted(double[] rest, double usual) {
    double[] weights = new double[rest.length];
    for (int i = 0; i < rest.length; i++) {
      weights[i] = 1 / (usual * usual + rest[i] * rest[i]);
    }
    List<double[]> weighted = new ArrayList<>();
    for (double[] column : columns) {
      double[] scaled = new double[rest.length];
      for (int i = 0; i < rest.length; i++) {
        scaled[i] = column[i] * weights[i];
      }
      weighted.add(scaled);
    }
    return residuals(weighted);
  }

  /** A mean square in which such residuals count little too. */
  static double robustLoss(double[] rest, double usual) {
    double sum = 0;
    double product = 1;
    for (double value : rest) {
      product *= 1 + value * value / (usual * usual);
      if (product > 1e100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return usual * usual * Math.exp((sum + Math.log(product)) / rest.length);
  }

  private double[] residuals(List<double[]> weighted) {
    int size = columns.size();
    double[][] normal = new double[size][size];
    double[] right = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        normal[i][j] = dot(weighted.get(i), columns.get(j));
        normal[j][i] = normal[i][j];
      }
      normal[i][i] += RIDGE * normal[i][i] + Double.MIN_NORMAL;
      right[i] = dot(weighted.get(i), target);
    }
    RealVector factors =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(normal), 1, 0)
            .getSolver()
            .solve(MatrixUtils.createRealVector(right));
    double[] rest = target.clone();
    for (int i = 0; i < size; i++) {
      double factor = factors.getEntry(i);
      double[] column = columns.get(i);
      for (int k = 0; k < rest.length; k++) {
        rest[k] -= factor * column[k];
      }
    }
    return rest;
  }

  private static double[] centred(double[] x, int from, int to) {
    double[] part = Arrays.copyOfRange(x, from, to);
    double mean = Waves.mean(part);
    for (int i = 0; i < part.length; i++) {
      part[i] -= mean;
    }
    return part;
  }

  /** In several sums, which the processor can work on at once. */
  private static double dot(double[] x, double[] y) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i] * y[i];
    }
    return a + b + c + d;
  }
}
