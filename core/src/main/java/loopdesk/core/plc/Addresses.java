package loopdesk.core.plc;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.S7Type;

/** Reads addresses as people type them, with English or German letters. */
public final class Addresses {
  private static final Texts TEXT = Texts.of("plc");
  private static final Pattern FORM =
      Pattern.compile(
          "%?(?:DB(\\d{1,5})\\.DB|([MIEQA]|P[IEQA]))([XBWD]?)(\\d{1,5})(?:\\.(\\d))?(:P)?(?::(\\w+))?");

  private Addresses() {}

  /** Whether the text starts like an address, as opposed to a variable's name. */
  public static boolean looksLikeOne(String text) {
    return compact(text)
        .matches("%?(DB\\d+\\.|[MIEQA][XBWD]?\\d).*|%?P[IEQA][BWD]?\\d[\\d.]*(:.*)?");
  }

  /**
   * Such as {@code DB41.DBD92:REAL}, {@code MW10}, {@code I4.2} or {@code PIW256}. A word is an
   * INT, and a double word a DINT, unless told.
   */
  public static Address parse(String text) {
    Matcher match = FORM.matcher(compact(text));
    if (!match.matches()) {
      throw new InputException(TEXT.get("address.form", Numbers.quote(text)));
    }
    S7Type usual =
        switch (match.group(3)) {
          case "B" -> S7Type.BYTE;
          case "W" -> S7Type.INT;
          case "D" -> S7Type.DINT;
          default -> S7Type.BOOL;
        };
    int db = match.group(1) == null ? 0 : new Location(Integer.parseInt(match.group(1)), 0).db();
    int offset = Integer.parseInt(match.group(4));
    int bit = match.group(5) == null ? -1 : Integer.parseInt(match.group(5));
    if ((usual == S7Type.BOOL) != (bit >= 0) || bit > 7 || offset + usual.size() > 0x10000) {
      throw new InputException(TEXT.get("address.form", Numbers.quote(text)));
    }
    S7Type type = match.group(7) == null ? usual : type(match.group(7), text);
    if (type.size() != usual.size() || (type == S7Type.BOOL) != (usual == S7Type.BOOL)) {
      throw new InputException(TEXT.get("address.width", Numbers.quote(text), type));
    }
    Area area =
        db > 0
            ? Area.DB
            : switch (match.group(2)) {
              case "M" -> Area.MEMORY;
              case "I", "E" -> Area.INPUT;
              case "PI", "PE" -> Area.PERIPHERAL;
              default -> Area.OUTPUT;
            };
    // TIA Portal writes PIW256 as %IW256:P.
    if (match.group(6) != null || (db == 0 && match.group(2).startsWith("P"))) {
      if ((area != Area.INPUT && area != Area.PERIPHERAL) || bit >= 0) {
        throw new InputException(TEXT.get("address.peripheral", Numbers.quote(text)));
      }
      return new Address(Area.PERIPHERAL, 0, offset, 0, type);
    }
    return new Address(area, db, offset, Math.max(0, bit), type);
  }

  /** With its type, so that {@link #parse} reads it back. */
  public static String format(Address address) {
    return address.type() == S7Type.BOOL ? address.toString() : address + ":" + address.type();
  }

  private static S7Type type(String name, String text) {
    return Stream.of(S7Type.values())
        .filter(type -> type.name().equals(name.equals("TOD") ? "TIME_OF_DAY" : name))
        .findFirst()
        .orElseThrow(() -> new InputException(TEXT.get("address.type", Numbers.quote(text))));
  }

  private static String compact(String text) {
    return text.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
  }
}
