package loopdesk.core.table;

import java.util.Arrays;
import java.util.Locale;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/** What stands between the cells of a row, in the order in which a tie is decided. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  /** Any run of blanks and tabs. */
  BLANKS(' ');

  final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  public String label() {
    return Texts.of("table").get("separator." + name());
  }

  /** By its name or by the character itself. */
  public static Separator parse(String text) {
    String name =
        switch (text.toLowerCase(Locale.ROOT)) {
          case "\\t" -> "TAB";
          case "space", "blank" -> "BLANKS";
          default -> text;
        };
    return Arrays.stream(values())
        .filter(s -> s.name().equalsIgnoreCase(name) || name.equals(String.valueOf(s.mark)))
        .findFirst()
        .orElseThrow(
            () -> new InputException(Texts.of("table").get("badSeparator", Numbers.quote(text))));
  }
}
