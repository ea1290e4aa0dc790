package loopdesk.core.block;

import loopdesk.core.base.Internal;

/** The signal-conditioning elements that the controllers share. */
public final class Signals {
  /** The analog value that stands for 100 %. */
  public static final int FULL_SCALE = 27648;

  private Signals() {}

  /** CRP_IN: an analog value in per cent. */
  public static double toPercent(int analog) {
    return analog * 100.0 / FULL_SCALE;
  }

  /** CRP_IN and PV_NORM: an analog value in the unit of the process variable. */
  public static float normalise(int analog, float factor, float offset) {
    return (float) (toPercent(analog) * factor + offset);
  }

  /** CRP_OUT: per cent as an analog value, rounded, and saturated at the range of a word. */
  public static int toAnalog(double percent) {
    return Math.max(
        Short.MIN_VALUE,
        Math.min(Short.MAX_VALUE, (int) Math.rint(percent * (FULL_SCALE / 100.0))));
  }

  /** DEADBAND: zero within the band, and the error less the band's width outside it. */
  public static float deadBand(float error, float width) {
    if (error < -width) {
      return error + width;
    }
    return error <= width ? 0 : error - width;
  }

  /** Whether an analog module means this as a fault, and not as a measurement. */
  @Internal
  public static boolean isFault(int analog) {
    return analog > 32511 || analog < -32512;
  }

  /** The value within two limits; the high one prevails where they cross. */
  @Internal
  public static double limit(double value, double low, double high) {
    return Math.min(high, Math.max(low, value));
  }
}
