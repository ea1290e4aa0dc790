package loopdesk.core.tuning.fit;

/**
 * The Kalman filter of a {@link Noise}, which turns a column into its scaled prediction errors. Its
 * gains do not depend on the data, so they are worked out once. Uneven times and holes need no
 * special care.
 */
final class Whitener {
  private static final int FIELDS = 7;

  private final boolean white;
  private final double[] weight;

  /** For each sample: the two decays and the load's reach since the last, and the three gains. */
  private final double[] table;

  private double logDeterminant;

  Whitener(Piece piece, Noise noise, double step) {
    white = noise.isWhite();
    weight = new double[piece.size()];
    table = new double[white ? 0 : FIELDS * piece.size()];
    if (white) {
      for (int i = 0; i < weight.length; i++) {
        double variance = piece.variance()[i];
        weight[i] = variance == 1 ? 1 : 1 / Math.sqrt(variance);
        logDeterminant += variance == 1 ? 0 : Math.log(variance);
      }
    } else {
      riccati(piece, noise, step);
    }
  }

  /** The states are the wandering (w), the load's effect (e) and its slope (s). */
  private void riccati(Piece piece, Noise noise, double step) {
    double ww = noise.wander() * noise.wanderTime() / 2;
    double ss = noise.load() * noise.loadTime() / 2;
    double ee = 0;
    double we = 0;
    double ws = 0;
    double es = 0;
    double span = 0;
    double fade = 1;
    double keep = 1;
    double reach = 0;
    double product = 1;
    for (int i = 0; i < weight.length; i++) {
      double next = i == 0 ? 0 : (piece.time()[i] - piece.time()[i - 1]) / step;
      if (Math.abs(next - span) > 0.02 * span) {
        span = next;
        fade = Math.exp(-span / noise.wanderTime());
        keep = Math.exp(-span / noise.loadTime());
        reach = noise.loadTime() * (1 - keep);
      }
      double fresh = noise.load() * noise.loadTime() / 2 * (1 - keep * keep);
      ww = fade * fade * ww + noise.wander() * noise.wanderTime() / 2 * (1 - fade * fade);
      ee += reach * (2 * es + reach * ss) + noise.load() * span * reach * reach / 3;
      we = fade * (we + reach * ws);
      ws *= fade * keep;
      es = keep * (es + reach * ss) + noise.load() * reach * reach / 2;
      ss = keep * keep * ss + fresh;
      double withW = ww + we;
      double withE = we + ee;
      double withS = ws + es;
      double variance = Math.max(withW + withE, 0) + piece.variance()[i];
      double inverse = 1 / variance;
      int at = FIELDS * i;
      table[at] = fade;
      table[at + 1] = keep;
      table[at + 2] = reach;
      table[at + 3] = withW * inverse;
      table[at + 4] = withE * inverse;
      table[at + 5] = withS * inverse;
      table[at + 6] = Math.sqrt(inverse);
      ww -= withW * withW * inverse;
      we -= withW * withE * inverse;
      ws -= withW * withS * inverse;
      ee -= withE * withE * inverse;
      es -= withE * withS * inverse;
      ss -= withS * withS * inverse;
      product *= variance;
      if (product > 1e200) {
        logDeterminant += Math.log(product);
        product = 1;
      }
    }
    logDeterminant += Math.log(product);
  }

  /** Of the noise's covariance, relative to that of white noise. */
  double logDeterminant() {
    return logDeterminant;
  }

  void apply(double[] column) {
    if (white) {
      for (int i = 0; logDeterminant != 0 && i < weight.length; i++) {
        column[i] *= weight[i];
      }
      return;
    }
    double wander = 0;
    double effect = 0;
    double slope = 0;
    for (int i = 0, at = 0; i < weight.length; i++, at += FIELDS) {
      wander *= table[at];
      effect += table[at + 2] * slope;
      // The tiny term keeps the states out of the denormal range, where arithmetic is slow.
      double surprise = (column[i] - wander) - effect + 1e-120;
      wander += table[at + 3] * surprise;
      effect += table[at + 4] * surprise;
      slope = table[at + 1] * slope + table[at + 5] * surprise;
      column[i] = surprise * table[at + 6];
    }
  }
}
