package loopdesk.core.base;

import java.math.BigDecimal;
import java.math.MathContext;

/** How many digits of a plant's value are worth reading. */
@Internal
public final class Digits {
  private static final int MOST_TYPED = 6;
  private static final int BRIEF = 5;

  private Digits() {}

  /** Whether a REAL has so few digits that a person may have entered it. */
  public static boolean looksTyped(float value) {
    return !Float.isFinite(value)
        || new BigDecimal(Float.toString(value)).stripTrailingZeros().precision() <= MOST_TYPED;
  }

  /** A REAL as it was typed, or else rounded to five digits. */
  public static float brief(float value) {
    return looksTyped(value) || Math.abs(value) >= 1e5
        ? value
        : new BigDecimal(value).round(new MathContext(BRIEF)).floatValue();
  }

  /**
   * A moving value for the screen, with three to five digits and decimals that do not jitter.
   *
   * @param usual the size of the values that it stands among, so that an error of 0.00002 beside a
   *     setpoint of 60 reads as 0.00, and a pressure of 0.00002 does not
   */
  public static String live(double value, double usual) {
    double size = Math.max(Math.abs(value), Double.isFinite(usual) ? Math.abs(usual) : 0);
    if (!(size < 1e7) || (size > 0 && size < 1e-4)) {
      return scientific(value, 3);
    }
    int power = size == 0 ? 0 : (int) Math.floor(Math.log10(size));
    return Numbers.showFixed(value, power < 0 ? 2 - power : Math.max(0, Math.min(2, 4 - power)));
  }

  /** A round value on an axis, which has room for some seven characters. */
  public static String tick(double value) {
    double size = Math.abs(value);
    return size >= 1e7 || (size > 0 && size < 1e-4) ? scientific(value, 7) : Numbers.show(value, 7);
  }

  private static String scientific(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return Numbers.show(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    int power = rounded.precision() - rounded.scale() - 1;
    return Numbers.localise(
        rounded.movePointLeft(power).stripTrailingZeros().toPlainString() + "E" + power);
  }
}
