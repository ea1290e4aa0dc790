package loopdesk.core.tuning.design;

import java.util.stream.DoubleStream;
import loopdesk.core.base.Internal;

/**
 * The frequencies at which a loop is looked at, up to half the sampling rate. After the dead time
 * has turned the phase four times, the curve is no longer followed: from index {@code followed} on,
 * each magnitude is taken to meet the worst phase.
 */
@Internal
public final class Frequencies {
  private static final double FOLLOWED_RADIANS = 8 * Math.PI;
  public final double[] omega;
  public final int followed;

  /** {@code step} is the relative spacing; the dead time's phase advances three times as fast. */
  public Frequencies(double lowest, double deadTime, double cycle, double step) {
    double highest = Math.PI / cycle * (1 - 1e-6);
    DoubleStream.Builder all = DoubleStream.builder();
    int count = 0;
    for (double w = Math.min(lowest, highest / 100); w < highest; ) {
      all.add(w);
      if (w * deadTime < FOLLOWED_RADIANS) {
        count++;
        w += Math.min(w * step, 3 * step / (deadTime + cycle));
      } else {
        w *= 1 + 3 * step;
      }
    }
    omega = all.add(highest).build().toArray();
    followed = count == omega.length - 1 ? omega.length : count;
  }

  /**
   * Nyquist's test for an open loop that is stable but for its integrators and has the right sign:
   * the curve must cross the real axis left of −1 as often upwards as downwards.
   */
  public boolean isStable(double[] re, double[] im) {
    int crossings = re[0] < -1 && im[0] > 0 ? 1 : 0;
    for (int i = 1; i < followed; i++) {
      if ((im[i] > 0) != (im[i - 1] > 0) && onAxis(re, im, i) < -1) {
        crossings += im[i] > 0 ? 1 : -1;
      }
    }
    for (int i = followed; i < omega.length; i++) {
      if (re[i] * re[i] + im[i] * im[i] >= 1) {
        return false;
      }
    }
    return crossings == 0 && re[followed - 1] > -1;
  }

  /** Where the curve meets the real axis between points {@code i − 1} and {@code i}. */
  public static double onAxis(double[] re, double[] im, int i) {
    return re[i - 1] + (re[i] - re[i - 1]) * im[i - 1] / (im[i - 1] - im[i]);
  }
}
