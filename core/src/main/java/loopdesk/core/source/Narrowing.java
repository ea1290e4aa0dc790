package loopdesk.core.source;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about which controller is meant. Null means: not said. The code page is
 * that of its source.
 */
public record Narrowing(
    @Nullable Integer db,
    @Nullable Integer offset,
    @Nullable BlockType type,
    @Nullable String program,
    @Nullable String name,
    @Internal @Nullable Charset charset) {
  public static final Narrowing NONE = new Narrowing(null, null, null, null, null);
  private static final Texts TEXT = Texts.of("source");
  private static final int MOST_LISTED = 8;

  @Internal
  public Narrowing {
    // A Location refuses numbers that are out of range.
    var unused = new Location(db == null ? 1 : db, offset == null ? 0 : offset);
  }

  public Narrowing(
      @Nullable Integer db,
      @Nullable Integer offset,
      @Nullable BlockType type,
      @Nullable String program,
      @Nullable String name) {
    this(db, offset, type, program, name, null);
  }

  @Internal
  public Narrowing withCharset(@Nullable Charset value) {
    return new Narrowing(db, offset, type, program, name, value);
  }

  /** Names exactly this controller. */
  public static Narrowing to(Found found) {
    return new Narrowing(
        found.location().db(),
        found.location().offset(),
        found.type(),
        found.program(),
        found.name());
  }

  /** The location that was said, with the other one's parts for what was not. */
  public Location over(Location other) {
    return new Location(db == null ? other.db() : db, offset == null ? other.offset() : offset);
  }

  public List<Found> filter(Inventory inventory) {
    return inventory.controllers().stream().filter(this::admits).toList();
  }

  private boolean admits(Found found) {
    return (db == null || db == found.location().db() || !found.names().db().isEmpty())
        && (offset == null
            || offset == found.location().offset()
            || found.names().unplaced()
            || found.certainty() == Found.Certainty.UNPLACED)
        && (type == null || type.equals(found.type()))
        && (program == null
            || found.program().isEmpty()
            || program.equalsIgnoreCase(found.program()))
        && (name == null
            || Stream.of(found.name(), found.symbol(), found.path())
                .anyMatch(name::equalsIgnoreCase));
  }

  /** The one controller that is meant; else an error that lists those there are. */
  public Found select(Inventory inventory) {
    List<Found> matches = filter(inventory);
    if (matches.size() == 1) {
      return matches.get(0);
    }
    if (inventory.controllers().isEmpty()) {
      throw new InputException(
          (TEXT.get("none", inventory.name(), inventory.summary())
                  + " "
                  + String.join(" ", inventory.notes()))
              .strip());
    }
    List<Found> listed = matches.isEmpty() ? inventory.controllers() : matches;
    String list =
        listed.stream()
            .limit(MOST_LISTED)
            .map(Narrowing::describe)
            .collect(Collectors.joining("; ", "", listed.size() > MOST_LISTED ? "; …" : ""));
    throw new InputException(
        TEXT.get(matches.isEmpty() ? "noMatch" : "several", inventory.name(), list));
  }

  private static String describe(Found found) {
    String names =
        Stream.of(found.symbol(), found.path(), found.program())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    Loop loop = found.toLoop();
    return (loop.knownDb() == null || loop.knownOffset() == null
            ? TEXT.get("within", found.type(), loop.place())
            : TEXT.get("at", found.type(), found.location().db(), found.location().offset()))
        + (names.isEmpty() ? "" : " (" + names + ")");
  }
}
