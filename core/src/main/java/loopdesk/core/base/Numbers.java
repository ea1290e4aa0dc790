package loopdesk.core.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers as people type and read them. Only the {@code show} methods follow the locale. */
public final class Numbers {
  private static final Texts TEXT = Texts.of("base");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,4})?");
  private static final int MAX_LENGTH = 400;
  private static volatile char decimalMark = '.';

  private Numbers() {}

  /** Sets the decimal mark that is shown on screen. */
  public static void setLocale(Locale locale) {
    decimalMark = DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ',' ? ',' : '.';
  }

  /** A finite number with a decimal point or comma and no thousands separator. */
  public static double parse(String text) {
    String typed = narrowed(text.strip().replace('−', '-'));
    if (typed.length() > MAX_LENGTH || !DECIMAL.matcher(typed).matches()) {
      boolean grouped =
          typed.length() <= MAX_LENGTH && typed.matches("[+-]?\\d{1,3}([.,' ]\\d{3})+([.,]\\d+)?");
      throw new InputException(
          TEXT.get(grouped ? "number.grouped" : "number.invalid", quote(text)));
    }
    double value = Double.parseDouble(typed.replace(',', '.'));
    if (Double.isInfinite(value)) {
      throw new InputException(TEXT.get("number.huge", quote(text)));
    }
    return value;
  }

  /** A Chinese input method types digits and marks in full width. */
  private static String narrowed(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] =
          letters[i] == '。'
              ? '.'
              : letters[i] >= '！' && letters[i] <= '～'
                  ? (char) (letters[i] - '！' + '!')
                  : letters[i];
    }
    return new String(letters);
  }

  /** The user's text, shortened so that it can stand in a message. */
  public static String quote(String text) {
    String line = text.strip().replaceAll("\\p{Cntrl}", " ");
    return '"' + (line.length() > 40 ? line.substring(0, 40) + "…" : line) + '"';
  }

  /** For the screen, to four significant digits. */
  public static String show(double value) {
    return show(value, 4);
  }

  /** For the screen. Digits before the decimal mark are never rounded away. */
  public static String show(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    int whole = exact.precision() - exact.scale();
    return localise(
        plain(exact.round(new MathContext(whole <= 12 ? Math.max(digits, whole) : digits))));
  }

  /** For the screen, with a fixed number of decimals, so that a live value does not jitter. */
  public static String showFixed(double value, int decimals) {
    if (!(Math.abs(value) < 1e9)) {
      return show(value);
    }
    return localise(
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString());
  }

  /** A span of time for the screen, such as "250 ms", "12.5 s" or "1 h 5 min". */
  public static String showSeconds(double seconds) {
    double size = Math.abs(seconds);
    if (size > 0 && size < 1) {
      return show(seconds * 1000, 3) + " ms";
    }
    if (size < 120 || !Double.isFinite(seconds)) {
      return show(seconds, 3) + " s";
    }
    long whole = Math.round(size);
    String sign = seconds < 0 ? "-" : "";
    if (whole < 3600) {
      return sign + whole / 60 + " min" + (whole % 60 == 0 ? "" : " " + whole % 60 + " s");
    }
    long minutes = whole / 60 % 60;
    return sign + whole / 3600 + " h" + (minutes == 0 ? "" : " " + minutes + " min");
  }

  /** Puts the screen's decimal mark into a number that was written with a point. */
  public static String localise(String number) {
    return number.replace('.', decimalMark);
  }

  /** The shortest text that reads back as the same 32-bit value, for files. */
  public static String exact(float value) {
    return Float.isFinite(value)
        ? plain(new BigDecimal(Float.toString(value)))
        : Float.toString(value);
  }

  /** The shortest text that reads back as the same 64-bit value, for files. */
  public static String exact(double value) {
    return Double.isFinite(value) ? plain(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  private static String plain(BigDecimal value) {
    BigDecimal trimmed = value.stripTrailingZeros();
    int exponent = trimmed.precision() - trimmed.scale() - 1;
    return exponent < -6 || exponent > 14 ? trimmed.toString() : trimmed.toPlainString();
  }
}
