package loopdesk.core.tuning.fit;

import loopdesk.core.base.Internal;

/**
 * What moves the output besides the input: white noise, a wandering at the output, and a wandering
 * load, which arrives smoothly. Variances are per sample, relative to the white noise's, and times
 * are in samples. With long times the two become a random walk and its integral.
 */
@Internal
public record Noise(double wander, double wanderTime, double load, double loadTime) {
  /** With this, the prediction error is the simulation error. */
  public static final Noise WHITE = new Noise(0, 1, 0, 1);

  public boolean isWhite() {
    return wander == 0 && load == 0;
  }
}
