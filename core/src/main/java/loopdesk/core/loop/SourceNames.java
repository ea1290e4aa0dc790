package loopdesk.core.loop;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/**
 * How an STL source must name the DB and its block, where the usual numbers would be wrong.
 *
 * @param db the DB's symbol, if its number is not known; else empty
 * @param block such as {@code FB 141} or {@code "CONT_C"}; empty for the usual one
 * @param multiInstance the DB holds more than this instance, whatever its offset says
 * @param unplaced the offset is not known, or the DB is optimised and has no offsets
 */
public record SourceNames(
    String db,
    String block,
    @Internal @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean multiInstance,
    @Internal @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean unplaced) {
  public static final SourceNames USUAL = new SourceNames("", "");

  @Internal
  public SourceNames {
    db = Objects.requireNonNullElse(db, "");
    block = Objects.requireNonNullElse(block, "");
    if (!db.matches("[^\"\\p{Cntrl}]*") || !block.matches("|S?FB \\d{1,5}|\"[^\"\\p{Cntrl}]+\"")) {
      throw new InputException(
          Texts.of("loop").get("sourceNames", Numbers.quote((db + " " + block).strip())));
    }
  }

  /** For an instance whose offset says all. */
  public SourceNames(String db, String block) {
    this(db, block, false, false);
  }

  /** With any text as the DB's symbol; empty if its number is known. */
  @Internal
  public SourceNames withDb(String symbol) {
    return new SourceNames(
        symbol.replaceAll("[\"\\p{Cntrl}]", "_"), block, multiInstance, unplaced);
  }

  @Internal
  public SourceNames asMultiInstance() {
    return new SourceNames(db, block, true, unplaced);
  }
}
