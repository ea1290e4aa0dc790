package loopdesk.core.tuning;

import org.hipparchus.complex.Complex;

/**
 * A process of any order with a dead time, for judging a controller on more than the fitted model.
 */
public final class TransferFunction implements Plant {
  private final double[] numerator;
  private final double[] denominator;
  private final double deadTime;

  /** Both polynomials ascend in s. A denominator that starts with 0 is an integrator. */
  public TransferFunction(double[] numerator, double[] denominator, double deadTime) {
    this.numerator = numerator.clone();
    this.denominator = denominator.clone();
    this.deadTime = deadTime;
  }

  /** A chain of first-order lags. */
  public static TransferFunction ofLags(double gain, double deadTime, double... lags) {
    double[] product = new double[lags.length + 1];
    product[0] = 1;
    for (double lag : lags) {
      for (int i = lags.length; i > 0; i--) {
        product[i] += lag * product[i - 1];
      }
    }
    return new TransferFunction(new double[] {gain}, product, deadTime);
  }

  /** The hold counts as half a cycle of delay, which is close where the cycle is short. */
  @Override
  public Complex sampled(double omega, double cycle) {
    double angle = -omega * (deadTime + cycle / 2);
    return at(numerator, omega)
        .divide(at(denominator, omega))
        .multiply(new Complex(Math.cos(angle), Math.sin(angle)));
  }

  private static Complex at(double[] polynomial, double omega) {
    Complex sum = Complex.ZERO;
    for (int i = polynomial.length - 1; i >= 0; i--) {
      sum = sum.multiply(new Complex(0, omega)).add(polynomial[i]);
    }
    return sum;
  }

  @Override
  public double gain() {
    return numerator[0] / denominator[integrating() ? 1 : 0];
  }

  @Override
  public double deadTime() {
    return deadTime;
  }

  @Override
  public boolean integrating() {
    return denominator[0] == 0;
  }

  @Override
  public double slowestLag() {
    int first = integrating() ? 1 : 0;
    return first + 1 < denominator.length ? denominator[first + 1] / denominator[first] : 0;
  }
}
