package loopdesk.core.db;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/** Values as text: typed as in STEP 7 or as people do, and written for the screen or for files. */
public final class Literals {
  private static final Texts TEXT = Texts.of("db");
  private static final Pattern BASED =
      Pattern.compile(
          "(?:(?:B|W|DW|BYTE|WORD|DWORD)#)?(?:(?:16#|0X)([0-9A-F]{1,12})|2#([01]{1,32}))");
  private static final Set<String> TRUE =
      Set.of("TRUE", "1", "1.0", "1,0", "ON", "YES", "Y", "T", "WAHR", "EIN", "JA", "2#1");
  private static final Set<String> FALSE =
      Set.of("FALSE", "0", "0.0", "0,0", "OFF", "NO", "N", "F", "FALSCH", "AUS", "NEIN", "2#0");
  private static final LocalDate FIRST_DAY = LocalDate.of(1990, 1, 1);

  private Literals() {}

  /** The value as it will be stored. Never NaN or infinite, and never silently cut to fit. */
  public static double parse(S7Type type, String text) {
    String typed = text.strip().toUpperCase(Locale.ROOT);
    double value =
        switch (type) {
          case BOOL -> bool(typed, text);
          case REAL -> Numbers.parse(text.strip().replaceFirst("(?i)^REAL#", ""));
          case TIME, S5TIME -> TimeLiterals.parseMillis(text);
          case DATE, TIME_OF_DAY -> calendar(type, typed);
          case CHAR -> typed.matches("'.'") ? text.strip().charAt(1) : whole(type, typed);
          default -> whole(type, typed);
        };
    if (type == S7Type.REAL
        ? Float.isInfinite((float) value)
        : value < type.min() || value > type.max()) {
      throw new InputException(
          TEXT.get(
              "literal.range",
              Numbers.quote(text),
              type.s7Name(),
              show(type, type.min()),
              show(type, type.max())));
    }
    if (type != S7Type.REAL && value != Math.rint(value)) {
      throw new InputException(
          TEXT.get(
              type == S7Type.TIME ? "literal.wholeMillis" : "literal.whole", Numbers.quote(text)));
    }
    return type.stored(value);
  }

  private static double bool(String typed, String text) {
    if (!TRUE.contains(typed) && !FALSE.contains(typed)) {
      throw new InputException(TEXT.get("literal.bool", Numbers.quote(text)));
    }
    return TRUE.contains(typed) ? 1 : 0;
  }

  /** A WORD takes both spellings of its 16 bits; a signed type takes a bit pattern in hex. */
  private static double whole(S7Type type, String typed) {
    Matcher based = BASED.matcher(typed.replace("_", ""));
    boolean pattern = based.matches();
    double value =
        !pattern
            ? Numbers.parse(typed.replaceFirst("^(L#|D?INT#|DB ?|FC ?)", ""))
            : (double)
                (based.group(1) != null
                    ? Long.parseLong(based.group(1), 16)
                    : Long.parseLong(based.group(2), 2));
    double span = type.max() - type.min() + 1;
    if ((pattern || type == S7Type.ANALOG_WORD) && value > type.max() && value < span) {
      return value - span;
    }
    return type == S7Type.WORD && value < 0 && value >= Short.MIN_VALUE ? value + span : value;
  }

  private static double calendar(S7Type type, String typed) {
    if (TimeLiterals.isBareNumber(typed)) {
      return Numbers.parse(typed);
    }
    String body = typed.substring(typed.indexOf('#') + 1);
    try {
      return type == S7Type.DATE
          ? (double)
              ChronoUnit.DAYS.between(
                  FIRST_DAY, LocalDate.parse(body, DateTimeFormatter.ofPattern("u-M-d")))
          : LocalTime.parse(body, DateTimeFormatter.ofPattern("H:m:s[.SSS][.SS][.S]")).toNanoOfDay()
              / 1e6;
    } catch (DateTimeParseException e) {
      throw new InputException(
          TEXT.get("literal.other", Numbers.quote(typed), type.s7Name(), format(type, 0)), e);
    }
  }

  /** As an S7 literal, whatever the locale. It reads back as the same value. */
  public static String format(S7Type type, double value) {
    long whole = (long) value;
    return switch (type) {
      case BOOL -> value != 0 ? "TRUE" : "FALSE";
      case REAL -> Numbers.exact((float) value);
      case TIME -> "T#" + TimeLiterals.format((long) Math.ceil(value));
      case S5TIME -> "S5T#" + TimeLiterals.format(whole);
      case BYTE, CHAR -> String.format("B#16#%02X", whole);
      case WORD, ANALOG_WORD -> String.format("W#16#%04X", whole & 0xFFFF);
      case DWORD -> String.format("DW#16#%08X", whole);
      case INT, DINT -> Long.toString(whole);
      case DATE -> "D#" + FIRST_DAY.plusDays(whole);
      case TIME_OF_DAY ->
          "TOD#"
              + DateTimeFormatter.ISO_LOCAL_TIME.format(
                  LocalTime.MIDNIGHT.plus(Duration.ofMillis(whole)));
      case BLOCK_DB -> "DB " + whole;
      case BLOCK_FC -> "FC " + whole;
    };
  }

  /** For the screen and for messages: the locale's decimal mark, and analog words as numbers. */
  public static String show(S7Type type, double value) {
    return type == S7Type.REAL || type == S7Type.ANALOG_WORD
        ? Numbers.localise(plain(type, value))
        : format(type, value);
  }

  /** As a bare number for CSV: BOOL as 0 or 1, TIME in ms. */
  public static String plain(S7Type type, double value) {
    return type == S7Type.REAL ? Numbers.exact((float) value) : Long.toString((long) value);
  }
}
