package loopdesk.link;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;
import loopdesk.core.source.Guess;
import loopdesk.core.source.Narrowing;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import org.jspecify.annotations.Nullable;

/** Finds the controllers on a CPU. It only reads. */
public final class Discovery {
  private static final Texts TEXT = Texts.of("link");

  private Discovery() {}

  /** Looks at every DB. Blocks; cancelling takes effect between two DBs. */
  public static Inventory all(S7Link link, Progress progress) {
    return search(link, null, progress).inventory();
  }

  /** Looks at these DBs. One that is missing or closed to us is named in the notes. */
  public static Inventory of(S7Link link, List<Integer> numbers, Progress progress) {
    return look(link, numbers, progress).inventory();
  }

  /**
   * Looks at one DB, or without a number at all.
   *
   * @throws PlcException if the link is lost, or the CPU does not list its DBs
   */
  @Internal
  public static Search search(S7Link link, @Nullable Integer db, Progress progress) {
    progress.report(-1, "");
    return look(link, db == null ? numbers(link) : List.of(db), progress);
  }

  static List<Integer> numbers(S7Link link) {
    try {
      return link.use(Priority.BACKGROUND, Blocks::numbers);
    } catch (PlcException e) {
      throw Connector.isDown(e)
          ? e
          : new PlcException(e.fault(), TEXT.get("noBlockList", String.valueOf(e.getMessage())), e);
    }
  }

  private static Search look(S7Link link, List<Integer> numbers, Progress progress) {
    List<Found> found = new ArrayList<>();
    List<Search.Skipped> skipped = new ArrayList<>();
    Set<String> limits = new LinkedHashSet<>();
    for (int i = 0; i < numbers.size(); i++) {
      int db = numbers.get(i);
      progress.report((double) i / numbers.size(), "DB" + db);
      Inspection seen = inspect(link, db);
      found.addAll(seen.found());
      if (!seen.complete()) {
        skipped.add(new Search.Skipped(db, seen.limit()));
      } else if (!seen.limit().isEmpty()) {
        limits.add(seen.limit());
      }
    }
    List<String> notes = skipped.isEmpty() ? List.copyOf(limits) : Search.describe(skipped);
    return new Search(new Inventory(link.name(), numbers.size(), found, List.of(), notes), skipped);
  }

  private static Inspection inspect(S7Link link, int db) {
    try {
      return Inspection.of(link, db);
    } catch (PlcException e) {
      if (Connector.isDown(e)) {
        throw e.fault() == Fault.LINK_LOST
            ? new PlcException(e.fault(), TEXT.get("searchLost", link.name(), db), e)
            : e;
      }
      return new Inspection(List.of(), String.valueOf(e.getMessage()), false);
    }
  }

  /** The one controller that is meant. Given its DB and its type, nothing is searched for. */
  public static Loop one(S7Link link, Narrowing wanted) {
    Found found = find(link, wanted);
    Loop loop = found.toLoop().withEndpoint(link.endpoint());
    // A source of it would replace the whole DB, and with that whatever else is in there.
    boolean shared =
        found.certainty() == Found.Certainty.GUESS
            && link.read(
                        List.of(
                            Span.inDb(
                                loop.location().db(),
                                loop.type().size() * (loop.type().isPartial() ? 2 : 1),
                                1)))
                    .get(0)
                instanceof Reading.Good;
    return shared ? loop.withNames(loop.names().asMultiInstance()) : loop;
  }

  private static Found find(S7Link link, Narrowing wanted) {
    Integer db = wanted.db();
    if (db == null) {
      Search search = search(link, null, Progress.NONE);
      if (!search.isComplete() && wanted.filter(search.inventory()).size() < 2) {
        // The only one that was found need not be the only one there is.
        throw new JobException(TEXT.get("sayWhich", String.join(" ", search.inventory().notes())));
      }
      return wanted.select(search.inventory());
    }
    Location location = wanted.over(new Location(db, 0));
    BlockType type = wanted.type();
    if (type != null && wanted.offset() != null) {
      return Found.of(link.read(type, location), location, false, Found.Certainty.GUESS);
    }
    Inventory inventory = of(link, List.of(db), Progress.NONE);
    boolean sure =
        inventory.controllers().stream()
            .anyMatch(found -> found.certainty() == Found.Certainty.CERTAIN);
    if (!wanted.filter(inventory).isEmpty() || (sure && type == null)) {
      return wanted.select(inventory);
    }
    Instance instance =
        type != null
            ? link.read(type, location)
            : Guess.instanceAt(link, location)
                .orElseThrow(() -> new InputException(TEXT.get("unrecognised", location)));
    return Found.of(instance, location, false, Found.Certainty.GUESS);
  }
}
