package loopdesk.core.table;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Spelling;
import loopdesk.core.base.Texts;

/**
 * What a column is called.
 *
 * @param number from 1
 * @param text as the file has it; empty if it has none
 * @param aliases what other rows above the data say about the column
 */
public record Heading(int number, String text, String unit, List<String> aliases) {
  private static final Texts TEXT = Texts.of("table");
  private static final Pattern BRACKETS =
      Pattern.compile("\\s*[(\\[（]([^()\\[\\]（）]{0,40})[)\\]）]");
  private static final Pattern AT_THE_END = Pattern.compile("(?:" + BRACKETS.pattern() + "){1,4}$");
  private static final Pattern COUNTER =
      Pattern.compile(
          "(?iu)unnamed.*|#|sample|row|line|zeile|rec(ord)?|datensatz|seq(uence)?|counter|z(ä|ae)hler|序号|n[or]\\.?|(.*[\\W_])?(id|idx|index|nr\\.?|number|nummer)|(rec(ord)?|row|sample|seq|batch)[ _]?no\\.?|(?-i:.*\\p{Ll}(I[dD]|N[or]|Index|Number))");
  private static final List<String> CODE_PAGES =
      List.of("windows-1250", "windows-1251", "GB18030", "Shift_JIS", "IBM850", "x-MacRoman");

  /** Takes the unit from the first brackets in the text, unless one is given. */
  static Heading of(int number, String text, String unit, List<String> aliases) {
    Matcher given = BRACKETS.matcher(unit);
    Matcher own = BRACKETS.matcher(text);
    String found =
        given.matches()
            ? given.group(1)
            : !unit.isEmpty()
                ? unit
                : own.find() && own.start() > 0 && !own.group(1).matches("[\\d:.,]*|.{13,}")
                    ? own.group(1)
                    : "";
    return new Heading(number, text, found.strip(), aliases);
  }

  /** The text without a unit at its end, or "Column 3". */
  public String name() {
    String bare =
        unit.isEmpty() || !text.contains(unit)
            ? text
            : AT_THE_END.matcher(text).replaceFirst("").strip();
    return !bare.isEmpty() ? bare : text.isEmpty() ? TEXT.get("column", number) : text;
  }

  /** The name with its unit. */
  public String label() {
    return unit.isEmpty()
            || BRACKETS
                .matcher(name())
                .results()
                .anyMatch(inner -> inner.group(1).strip().equals(unit))
        ? name()
        : name() + " [" + unit + "]";
  }

  Heading withUnit(String value) {
    return new Heading(number, text, value, aliases);
  }

  /** The words of the text in lower case, parted also where the case changes. */
  List<String> words() {
    String spaced = text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
    return Pattern.compile("[^\\p{L}\\d]+")
        .splitAsStream(spaced)
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /**
   * The heading that the user means: by its text, its number, or more loosely.
   *
   * @throws InputException if there is none, or several
   */
  static Heading find(List<Heading> headings, String typed) {
    String wanted = typed.strip();
    String loose = loosely(wanted);
    List<Predicate<Heading>> tests =
        List.of(
            heading -> heading.text.equals(wanted),
            heading -> String.valueOf(heading.number).equals(wanted),
            heading -> loosely(heading.text).equals(loose),
            heading ->
                loosely(heading.name()).equals(loose)
                    || loosely(heading.label()).equals(loose)
                    || loosely(heading.name() + "(" + heading.unit + ")").equals(loose),
            heading -> loosely(BRACKETS.matcher(heading.text).replaceAll("")).equals(loose),
            heading -> heading.aliases.stream().anyMatch(alias -> loosely(alias).equals(loose)),
            // A terminal without a character set has replaced every letter that is not ASCII.
            heading ->
                wanted.contains("\uFFFD")
                    && heading
                        .text
                        .replaceAll("\\P{ASCII}+", "?")
                        .equalsIgnoreCase(wanted.replaceAll("\\P{ASCII}+", "?")),
            heading ->
                heading
                    .inOtherCodePages()
                    .anyMatch(
                        text ->
                            loosely(text).equals(loose)
                                || loosely(of(1, text, "", List.of()).name()).equals(loose)));
    for (Predicate<Heading> test : loose.isEmpty() ? tests.subList(1, 2) : tests) {
      List<Heading> found = headings.stream().filter(test).toList();
      if (found.size() == 1) {
        return found.get(0);
      }
      if (found.size() > 1) {
        throw new InputException(
            TEXT.get(
                "twoColumns", Numbers.quote(wanted), found.get(0).number, found.get(1).number));
      }
    }
    String known =
        headings.stream()
            .limit(12)
            .map(
                heading ->
                    heading.number
                        + (heading.text.isEmpty() ? "" : " " + Numbers.quote(heading.text)))
            .collect(Collectors.joining(", "));
    throw new InputException(
        TEXT.get(
                "noColumn",
                Numbers.quote(wanted),
                known
                    + (headings.size() > 12
                        ? ", … " + headings.get(headings.size() - 1).number
                        : ""))
            + Spelling.suggestion(
                wanted,
                headings.stream()
                    .map(Heading::text)
                    .filter(text -> !text.isEmpty() && text.length() < 100)
                    .toList()));
  }

  private static String loosely(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .replaceAll("[\\s_\\-\\p{Cf}]", "");
  }

  /** What the text would have been if the file's code page was guessed wrongly. */
  private Stream<String> inOtherCodePages() {
    byte[] bytes = text.getBytes(Charset.forName("windows-1252"));
    return Stream.concat(Stream.of("UTF-8"), CODE_PAGES.stream())
        .filter(Charset::isSupported)
        .map(name -> new String(bytes, Charset.forName(name)));
  }

  /** Whether the text names a row's number or an id. */
  boolean isCounter() {
    return COUNTER.matcher(name()).matches();
  }

  /** Whether the text names a time. */
  boolean isTime() {
    return text.matches("(?i)X ?\\(.?s\\).*")
        || name().equals("t")
        || text.matches("(?iu).*(time|zeit|date|datum|stamp|elapsed|epoch|时间|日期|время).*")
        || (text.length() > 1 && TimeScale.named(text).isPresent())
        || (words().size() == 2
            && words().get(0).equals("t")
            && TimeScale.named(words().get(1)).isPresent());
  }

  /** The unit of time that the heading states. */
  Optional<TimeScale> timeScale() {
    return TimeScale.named(unit)
        .or(
            () ->
                words().stream()
                    .filter(word -> words().size() > 1 || word.length() > 1)
                    .flatMap(word -> TimeScale.named(word).stream())
                    .findFirst());
  }
}
