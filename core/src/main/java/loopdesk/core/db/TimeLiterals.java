package loopdesk.core.db;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/**
 * Spans of time: {@code T#1m30s} as in STEP 7, or {@code 90s} and {@code 1,5 min} as people type.
 */
public final class TimeLiterals {
  private static final Texts TEXT = Texts.of("db");
  private static final Pattern TERM =
      Pattern.compile("\\s*(\\d{1,15}(?:[.,]\\d{0,15})?|[.,]\\d{1,15})\\s*(ms|min|sec|d|h|m|s)");
  private static final Map<String, Long> MILLIS =
      Map.of(
          "d",
          86_400_000L,
          "h",
          3_600_000L,
          "m",
          60_000L,
          "min",
          60_000L,
          "s",
          1000L,
          "sec",
          1000L,
          "ms",
          1L);
  private static final double TEN_YEARS = 3653 * 86_400e3;

  private TimeLiterals() {}

  /** Whether the text is a number with no unit, whose meaning depends on where it is typed. */
  public static boolean isBareNumber(String text) {
    return text.strip().matches("[+-]?[\\d.,]+([eE][+-]?\\d+)?");
  }

  /** In ms, which is also what a bare number means, as it does in JSON and CSV. */
  public static double parseMillis(String text) {
    if (isBareNumber(text)) {
      return Numbers.parse(text);
    }
    String rest =
        text.strip()
            .toLowerCase(Locale.ROOT)
            .replace("_", "")
            .replaceFirst("^(-?)(s5)?t(ime)?#", "$1");
    boolean negative = rest.startsWith("-");
    Matcher term = TERM.matcher(rest);
    BigDecimal millis = BigDecimal.ZERO;
    long previous = Long.MAX_VALUE;
    int at = negative ? 1 : 0;
    do {
      long unit =
          term.region(at, rest.length()).lookingAt()
              ? MILLIS.getOrDefault(term.group(2), previous)
              : previous;
      if (unit >= previous) {
        throw new InputException(TEXT.get("literal.time", Numbers.quote(text)));
      }
      millis =
          millis.add(
              new BigDecimal(term.group(1).replace(',', '.')).multiply(BigDecimal.valueOf(unit)));
      previous = unit;
      at = term.end();
    } while (at < rest.length());
    return negative ? -millis.doubleValue() : millis.doubleValue();
  }

  /** A span from zero to ten years. */
  public static Duration parseDuration(String text) {
    double millis = parseMillis(text);
    if (millis < 0 || millis > TEN_YEARS) {
      throw new InputException(TEXT.get("literal.span", Numbers.quote(text)));
    }
    return Duration.ofNanos(Math.round(millis * 1e6));
  }

  /** Such as {@code 4m10s}, without a prefix. */
  public static String format(long millis) {
    StringBuilder text = new StringBuilder(millis < 0 ? "-" : "");
    long rest = Math.abs(millis);
    for (String unit : List.of("d", "h", "m", "s", "ms")) {
      long size = MILLIS.getOrDefault(unit, 1L);
      if (rest >= size) {
        text.append(rest / size).append(unit);
        rest %= size;
      }
    }
    return millis == 0 ? "0ms" : text.toString();
  }
}
