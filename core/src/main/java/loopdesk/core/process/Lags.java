package loopdesk.core.process;

/**
 * Three first-order lags in series, stepped exactly for an input that is held over the step. A lag
 * of 0 passes its input on.
 */
final class Lags {
  /**
   * In steps: stands in for a lag of 0, so that equal and missing lags need no formulas of their
   * own.
   */
  private static final double INSTANT = 1e-9;

  /** Keeps a state that decays to zero out of the slow subnormal numbers. */
  private static final double FLOOR = 1e-150;

  private static final int HALVINGS = 60;

  private int lag1 = -1;
  private int lag2;
  private int lag3;
  private int step;

  /** The transition matrix less the identity; it is lower triangular. */
  private double e11;

  private double e21;
  private double e22;
  private double e31;
  private double e32;
  private double e33;

  private double x1;
  private double x2;
  private double x3;

  /** All in ms. Costs little unless one of them has changed. */
  void tune(int first, int second, int third, int stepMillis) {
    if (first != lag1 || second != lag2 || third != lag3 || stepMillis != step) {
      lag1 = first;
      lag2 = second;
      lag3 = third;
      step = stepMillis;
      discretise();
    }
  }

  /**
   * Scaling and squaring, on the difference from the identity so that slow lags keep their digits.
   */
  private void discretise() {
    e11 = -rate(lag1);
    e21 = rate(lag2);
    e22 = -e21;
    e32 = rate(lag3);
    e33 = -e32;
    e31 = 0;
    for (int i = 0; i < HALVINGS; i++) {
      e31 = e31 * (2 + e11 + e33) + e32 * e21;
      e21 *= 2 + e11 + e22;
      e32 *= 2 + e22 + e33;
      e11 *= 2 + e11;
      e22 *= 2 + e22;
      e33 *= 2 + e33;
    }
  }

  private double rate(int lag) {
    return Math.scalb(1 / Math.max(INSTANT, (double) lag / Math.max(1, step)), -HALVINGS);
  }

  void settle(double value) {
    x1 = value;
    x2 = value;
    x3 = value;
  }

  /** Advances by one step, and gives the output at its end. */
  double step(double input) {
    double d1 = x1 - input - FLOOR;
    double d2 = x2 - input - FLOOR;
    double d3 = x3 - input - FLOOR;
    x1 += e11 * d1;
    x2 += e21 * d1 + e22 * d2;
    x3 += e31 * d1 + e32 * d2 + e33 * d3;
    return x3;
  }

  /**
   * What has gone in and not yet come out, times ms: the output's integral is the input's less
   * this.
   */
  double held() {
    return x1 * lag1 + x2 * lag2 + x3 * lag3;
  }
}
