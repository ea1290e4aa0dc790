package loopdesk.core.multiloop;

import loopdesk.core.tuning.TransferFunction;

/** Lags and a dead time, integrated in small steps, and sharing nothing with the fitted models. */
public final class TruePath {
  public static final double STEP = 0.1;

  private final double gain;
  private final double delay;
  private final double[] lags;
  private final double[] states;
  private final double[] waiting;
  private int tick;

  public TruePath(double gain, double delay, double... lags) {
    this.gain = gain;
    this.lags = lags.clone();
    states = new double[lags.length];
    waiting = new double[(int) Math.round(delay / STEP) + 1];
    this.delay = (waiting.length - 1) * STEP;
  }

  TruePath fresh() {
    return new TruePath(gain, delay, lags);
  }

  TransferFunction exact() {
    return TransferFunction.ofLags(gain, delay, lags);
  }

  public double advance(double input) {
    waiting[tick++ % waiting.length] = gain * input;
    double passed = waiting[tick % waiting.length];
    for (int i = 0; i < lags.length; i++) {
      states[i] += (passed - states[i]) * (1 - Math.exp(-STEP / lags[i]));
      passed = states[i];
    }
    return passed;
  }
}
