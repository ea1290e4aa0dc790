package loopdesk.core.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day, or both, as a cell has them.
 *
 * @param date null if there is none
 * @param clock seconds, less any offset from UTC; NaN if there is none
 * @param zoned whether the cell states its offset from UTC
 * @param twoParts true for the likes of 12:30, which is read as hours but may mean minutes
 */
record StampCell(@Nullable WrittenDate date, double clock, boolean zoned, boolean twoParts) {
  /**
   * The three numbers of a date as they stand; {@code order} is null if the text leaves it open.
   */
  record WrittenDate(int first, int second, int third, @Nullable DateOrder order) {
    double epochDay(DateOrder assumed) {
      return (order == null ? assumed : order).epochDay(first, second, third);
    }
  }

  private static final int MAX_LENGTH = 64;
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(上午|下午)? ?(?<![\\d:+])(\\d{1,4}):(\\d\\d?)(?::(\\d\\d?))?(?:(?:[.,:]|;(?=\\d{3}$))(\\d{1,9}))? ?([ap]\\.? ?m\\.?|uhr)?"
              + " ?(z|utc|gmt)?(?:([+-])(\\d\\d?):?(\\d\\d)?)?(?: [a-z]{3,4})?$");
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?:\\p{L}{2,3}\\.? )?(\\p{L}{3,4})\\.? +(\\d\\d?) (\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?)(?: (UTC|GMT|(?:GMT)?[+-][\\d:]+)| [A-Z]{2,5})? (\\d{4})");
  private static final Pattern DAYS = Pattern.compile("(\\d{1,4}) days?,? (\\d.*:.*)");
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T _-]?(\\d\\d)(\\d\\d)(\\d\\d)([.,]\\d+)?(Z?)");
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{1,4})([-/.年]) ?(\\d\\d?)[-/.月] ?(\\d{1,4})[日.]?");
  private static final Pattern PREFIX =
      Pattern.compile("(?i)^(?:(?:l?dtl?|tod|d)#|'|\\p{L}{2,10}\\.?, ?(?=\\d|\\p{L}{3}))");
  private static final Pattern WORDS =
      Pattern.compile(
          "(?:\\p{L}{2,10},? )??(?:(\\d\\d?)(?:st|nd|rd|th)?[-. /]*(\\p{L}{3,9})\\.?|(\\p{L}{3,9})\\.?[- /](\\d\\d?)(?:st|nd|rd|th)?)[-, /]+(\\d{4}|\\d\\d)");
  private static final List<String> MONTHS =
      List.of(
          "jan jän",
          "feb",
          "mar mär mrz",
          "apr",
          "may mai",
          "jun",
          "jul",
          "aug",
          "sep",
          "oct okt",
          "nov",
          "dec dez");

  /** Null if the text is neither a date nor a time. */
  static @Nullable StampCell parse(String cell) {
    if (cell.length() < 4 || cell.length() > MAX_LENGTH) {
      return null;
    }
    String text = Normalizer.normalize(cell, Normalizer.Form.NFKC);
    if (!Character.isDigit(text.charAt(0))) {
      // Java and C write the year after the time.
      text = PREFIX.matcher(YEAR_LAST.matcher(text).replaceFirst("$1 $2 $5 $3$4")).replaceFirst("");
    }
    Matcher days = DAYS.matcher(text);
    if (days.matches()) {
      StampCell rest = parse(days.group(2));
      return rest == null
          ? null
          : new StampCell(null, number(days, 1) * 86_400.0 + rest.clock, false, false);
    }
    if (text.indexOf(':') < 0) {
      Matcher compact = COMPACT.matcher(text);
      if (compact.matches()) {
        return parse(compact.replaceFirst("$1-$2-$3 $4:$5:$6$7$8"));
      }
      WrittenDate date = date(text);
      return date == null ? null : new StampCell(date, Double.NaN, false, false);
    }
    Matcher clock = CLOCK.matcher(text);
    if (!clock.find(Math.max(0, text.indexOf(':') - 6))) {
      return null;
    }
    int end = clock.start();
    while (end > 0 && " T,-_".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    WrittenDate date = end == 0 ? null : date(text.substring(0, end));
    return (date == null && clock.start() > 0) || number(clock, 3) > 59 || number(clock, 4) > 60
        ? null
        : of(date, clock);
  }

  private static StampCell of(@Nullable WrittenDate date, Matcher clock) {
    String half =
        Objects.requireNonNullElse(clock.group(1), Objects.requireNonNullElse(clock.group(6), "u"))
            .toLowerCase(Locale.ROOT);
    boolean twelveHours = !half.startsWith("u");
    int hours =
        twelveHours
            ? number(clock, 2) % 12 + (half.startsWith("p") || half.equals("下午") ? 12 : 0)
            : number(clock, 2);
    double fraction = clock.group(5) == null ? 0 : Double.parseDouble("0." + clock.group(5));
    boolean twoParts = clock.group(4) == null;
    double seconds =
        twoParts && clock.group(5) != null
            ? hours * 60 + number(clock, 3)
            : hours * 3600 + number(clock, 3) * 60 + number(clock, 4);
    int offset =
        ("-".equals(clock.group(8)) ? -60 : 60) * (number(clock, 9) * 60 + number(clock, 10));
    return new StampCell(
        date,
        seconds + fraction - offset,
        clock.group(7) != null || clock.group(8) != null,
        twoParts && clock.group(5) == null && !twelveHours && date == null);
  }

  private static @Nullable WrittenDate date(String text) {
    Matcher numeric = NUMERIC.matcher(text);
    if (numeric.matches()) {
      DateOrder order =
          numeric.group(1).length() > 2
              ? DateOrder.YMD
              : numeric.group(2).equals(".") ? DateOrder.DMY : null;
      WrittenDate date =
          new WrittenDate(number(numeric, 1), number(numeric, 3), number(numeric, 4), order);
      if (order == DateOrder.DMY && date.second() > 12) {
        return new WrittenDate(date.first(), date.second(), date.third(), DateOrder.MDY);
      }
      return Arrays.stream(DateOrder.values()).anyMatch(any -> !Double.isNaN(date.epochDay(any)))
          ? date
          : null;
    }
    Matcher words = WORDS.matcher(text);
    if (!words.matches()) {
      return null;
    }
    String name =
        Objects.requireNonNullElse(words.group(2), words.group(3))
            .substring(0, 3)
            .toLowerCase(Locale.ROOT);
    int month =
        IntStream.range(0, 12).filter(i -> MONTHS.get(i).contains(name)).findFirst().orElse(-1) + 1;
    return month == 0
        ? null
        : new WrittenDate(
            number(words, 1) + number(words, 4), month, number(words, 5), DateOrder.DMY);
  }

  private static int number(Matcher match, int group) {
    return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
  }
}
