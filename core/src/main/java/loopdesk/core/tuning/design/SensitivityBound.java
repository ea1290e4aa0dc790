package loopdesk.core.tuning.design;

import loopdesk.core.tuning.model.Dynamics;
import loopdesk.core.tuning.model.SampledModel;
import org.hipparchus.complex.Complex;

/**
 * Keeps one model's loop outside the circle of radius 1/Ms round −1.
 *
 * <p>With the gain and the D action fixed, the loop is linear in the integral gain, so each
 * frequency rules out one interval of it, which a quadratic equation gives. Not thread-safe.
 */
final class SensitivityBound {
  private final Frequencies grid;
  private final double cycle;
  private final double radius;
  private final double[] plantRe;
  private final double[] plantIm;
  // The loop of the integral action alone, and that of the P and D actions, each at unit gain.
  private final double[] resetRe;
  private final double[] resetIm;
  private final double[] leadRe;
  private final double[] leadIm;
  private final double[] from;
  private final double[] to;
  private final double[] loopRe;
  private final double[] loopIm;
  private int intervals;
  private double tailPeak;

  /** {@code lag} is in addition to the model's own. */
  SensitivityBound(Dynamics model, double lag, double cycle, double ms) {
    this.cycle = cycle;
    radius = 1 / ms;
    double lowest =
        Math.min(0.05, (ms - 1) / 8)
            * model.frequencyAtLag(Math.toRadians(93), cycle)
            * Math.min(1, ms - 1);
    grid = new Frequencies(lowest, model.deadTime(), cycle, Math.min(0.04, model.damping() / 5));
    int size = grid.omega.length;
    plantRe = new double[size];
    plantIm = new double[size];
    resetRe = new double[size];
    resetIm = new double[size];
    leadRe = new double[size];
    leadIm = new double[size];
    from = new double[size];
    to = new double[size];
    loopRe = new double[size];
    loopIm = new double[size];
    SampledModel sampled = new SampledModel(model, cycle);
    for (int i = 0; i < size; i++) {
      Complex plant = sampled.response(grid.omega[i]).divide(new Complex(1, grid.omega[i] * lag));
      double warped = Law.warp(grid.omega[i], cycle);
      plantRe[i] = plant.getReal();
      plantIm[i] = plant.getImaginary();
      resetRe[i] = plantIm[i] / warped;
      resetIm[i] = -plantRe[i] / warped;
    }
  }

  /** Sets the D action, as a controller of unit gain without I action. */
  void shape(Law lead) {
    tailPeak = 0;
    for (int i = 0; i < leadRe.length; i++) {
      Complex c = lead.sampled(grid.omega[i], cycle);
      leadRe[i] = plantRe[i] * c.getReal() - plantIm[i] * c.getImaginary();
      leadIm[i] = plantRe[i] * c.getImaginary() + plantIm[i] * c.getReal();
      if (i >= grid.followed) {
        tailPeak = Math.max(tailPeak, Math.sqrt(leadRe[i] * leadRe[i] + leadIm[i] * leadIm[i]));
      }
    }
  }

  /** Sets the gain; false if no integral gain can go with it. */
  boolean gain(double gain) {
    intervals = 0;
    if (gain * tailPeak > 1 - radius) {
      return false;
    }
    for (int i = 0; i < grid.followed; i++) {
      double re = 1 + gain * leadRe[i];
      double im = gain * leadIm[i];
      double a = resetRe[i] * resetRe[i] + resetIm[i] * resetIm[i];
      double b = re * resetRe[i] + im * resetIm[i];
      double discriminant = b * b - a * (re * re + im * im - radius * radius);
      if (discriminant > 0 && a > 0) {
        double root = Math.sqrt(discriminant);
        from[intervals] = (-b - root) / a;
        to[intervals++] = (root - b) / a;
      }
    }
    return true;
  }

  /** The integral gain itself if it is allowed, else the end of the intervals that rule it out. */
  double allowedFrom(double reset) {
    double allowed = reset;
    for (int i = 0; i < intervals; i++) {
      if (from[i] < allowed && to[i] > allowed) {
        allowed = to[i];
      }
    }
    return allowed;
  }

  /** How far an allowed integral gain may rise. */
  double allowedUpTo(double reset) {
    double limit = Double.POSITIVE_INFINITY;
    for (int i = 0; i < intervals; i++) {
      if (from[i] >= reset && from[i] < limit) {
        limit = from[i];
      }
    }
    return limit;
  }

  /** The crossover frequency of the loop with these gains, or NaN if it is unstable. */
  double crossover(double gain, double reset) {
    double crossover = Double.NaN;
    double before = Double.POSITIVE_INFINITY;
    for (int i = 0; i < loopRe.length; i++) {
      loopRe[i] = gain * leadRe[i] + reset * resetRe[i];
      loopIm[i] = gain * leadIm[i] + reset * resetIm[i];
      double square = loopRe[i] * loopRe[i] + loopIm[i] * loopIm[i];
      if (square < 1 && before >= 1) {
        crossover =
            i == 0
                ? grid.omega[0] * Math.sqrt(square)
                : grid.omega[i]
                    - (grid.omega[i] - grid.omega[i - 1]) * (1 - square) / (before - square);
      }
      before = square;
    }
    return grid.isStable(loopRe, loopIm) ? crossover : Double.NaN;
  }
}
