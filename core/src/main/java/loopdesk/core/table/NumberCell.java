package loopdesk.core.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;
import loopdesk.core.db.TimeLiterals;
import org.jspecify.annotations.Nullable;

/**
 * A number as a cell has it, with either decimal mark, thousands separators or a unit.
 *
 * @param mark the decimal mark that the cell shows or implies, if any
 * @param doubtful true for the likes of 1.234, which is read as a fraction but may mean 1234
 */
record NumberCell(double value, @Nullable DecimalMark mark, boolean doubtful, String unit) {
  private static final int MAX_LENGTH = 80;
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' ’])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)([.,])\\d+)?");
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*\\d) ?([%‰°\\p{L}][%°/\\p{L}]{0,7}(?:[23]?(?:/\\p{L}{1,3})?))");
  private static final Pattern WRAPPED = Pattern.compile("=\"(.*)\"|'(.*?)'?");
  private static final Set<String> ON = Set.of("true", "wahr", "on", "ein");
  private static final Set<String> OFF = Set.of("false", "falsch", "off", "aus");

  /** Null if the text is no number. */
  static @Nullable NumberCell parse(String text) {
    if (text.isEmpty() || text.length() > MAX_LENGTH) {
      return null;
    }
    NumberCell plain = plain(text, "");
    if (plain != null) {
      return plain;
    }
    String lower = text.toLowerCase(Locale.ROOT);
    if (ON.contains(lower) || OFF.contains(lower)) {
      return new NumberCell(ON.contains(lower) ? 1 : 0, null, false, "");
    }
    if (lower.startsWith("t#") || lower.startsWith("time#")) {
      return time(text);
    }
    Matcher wrapped = WRAPPED.matcher(text);
    String bare =
        !wrapped.matches() ? text : Objects.requireNonNullElse(wrapped.group(1), wrapped.group(2));
    String normal =
        Normalizer.normalize(bare, Normalizer.Form.NFKC).replace('−', '-').replace('–', '-');
    // Ledgers write a negative number in brackets, or with its sign at the end.
    normal =
        normal.endsWith(")") || normal.endsWith("-")
            ? normal.replaceFirst("^(?:\\((\\d[\\d.,]*)\\)|(\\d[\\d.,]*)-)$", "-$1$2")
            : normal;
    NumberCell number = grouped(normal, "");
    Matcher unit = WITH_UNIT.matcher(normal);
    return number == null && unit.matches() ? grouped(unit.group(1), unit.group(2)) : number;
  }

  private static @Nullable NumberCell time(String literal) {
    try {
      return new NumberCell(TimeLiterals.parseMillis(literal), null, false, "ms");
    } catch (InputException malformed) {
      return null;
    }
  }

  private static @Nullable NumberCell grouped(String text, String unit) {
    NumberCell plain = plain(text, unit);
    Matcher match = GROUPED.matcher(text);
    if (plain != null || !match.matches()) {
      return plain;
    }
    String group = match.group(1);
    DecimalMark mark =
        match.group(2) != null
            ? markOf(match.group(2).charAt(0))
            : ".,".contains(group) ? markOf(group.charAt(0)).other() : null;
    return new NumberCell(
        Double.parseDouble(text.replace(group, "").replace(',', '.')), mark, false, unit);
  }

  /** Digits with at most one mark and an exponent, which Fortran may write with a D. */
  private static @Nullable NumberCell plain(String text, String unit) {
    int start = afterSign(text, 0);
    int point = afterDigits(text, start);
    boolean marked =
        point < text.length() && (text.charAt(point) == '.' || text.charAt(point) == ',');
    int end = marked ? afterDigits(text, point + 1) : point;
    int decimals = marked ? end - point - 1 : 0;
    if (point - start + decimals == 0 || (marked && decimals == 0 && text.charAt(point) == ',')) {
      return null;
    }
    String number = text;
    if (end < text.length()) {
      int exponent = afterSign(text, end + 1);
      if ("eEdD".indexOf(text.charAt(end)) < 0
          || exponent >= text.length()
          || afterDigits(text, exponent) < text.length()) {
        return null;
      }
      number = text.substring(0, end) + 'e' + text.substring(end + 1);
    }
    double value = Double.parseDouble(number.replace(',', '.'));
    boolean doubtful =
        decimals == 3
            && end == text.length()
            && point > start
            && point - start <= 3
            && text.charAt(start) != '0';
    return Double.isFinite(value)
        ? new NumberCell(value, marked ? markOf(text.charAt(point)) : null, doubtful, unit)
        : null;
  }

  private static DecimalMark markOf(char c) {
    return c == ',' ? DecimalMark.COMMA : DecimalMark.POINT;
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
