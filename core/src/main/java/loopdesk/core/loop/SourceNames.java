package loopdesk.core.loop;

import java.util.Objects;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/**
 * How an STL source must name the DB and its block, where the usual numbers would be wrong.
 *
 * @param db the DB's symbol, if its number is not known; else empty
 * @param block such as {@code FB 141} or {@code "CONT_C"}; empty for the usual one
 */
public record SourceNames(String db, String block) {
  public static final SourceNames USUAL = new SourceNames("", "");

  public SourceNames {
    db = Objects.requireNonNullElse(db, "");
    block = Objects.requireNonNullElse(block, "");
    if (!db.matches("[^\"\\p{Cntrl}]*") || !block.matches("|S?FB \\d{1,5}|\"[^\"\\p{Cntrl}]+\"")) {
      throw new InputException(
          Texts.of("loop").get("sourceNames", Numbers.quote((db + " " + block).strip())));
    }
  }
}
