package loopdesk.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;
import loopdesk.core.source.Guess;
import loopdesk.core.source.Narrowing;
import loopdesk.core.step7.CompiledInterface;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import loopdesk.core.step7.Recogniser;

/** Finds the controllers on a CPU. It only reads. */
public final class Discovery {
  private static final Texts TEXT = Texts.of("link");

  private final S7Link link;
  private boolean uploadsRefused;

  private Discovery(S7Link link) {
    this.link = link;
  }

  /** Looks at every DB. Blocks; cancelling takes effect between two DBs. */
  public static Inventory all(S7Link link, Progress progress) {
    progress.report(-1, "");
    List<Integer> numbers;
    try {
      numbers = link.use(Priority.BACKGROUND, Blocks::numbers);
    } catch (PlcException e) {
      throw Connector.isDown(e)
          ? e
          : new PlcException(e.fault(), TEXT.get("noBlockList", String.valueOf(e.getMessage())), e);
    }
    return of(link, numbers, progress);
  }

  /** Looks at these DBs. One that is missing or closed to us gives no controllers. */
  public static Inventory of(S7Link link, List<Integer> numbers, Progress progress) {
    Discovery discovery = new Discovery(link);
    List<Found> found = new ArrayList<>();
    for (int i = 0; i < numbers.size(); i++) {
      progress.report((double) i / numbers.size(), "DB" + numbers.get(i));
      try {
        found.addAll(discovery.inspect(numbers.get(i)));
      } catch (PlcException e) {
        if (Connector.isDown(e)) {
          throw e;
        }
      }
    }
    return new Inventory(
        link.name(),
        numbers.size(),
        found,
        List.of(),
        discovery.uploadsRefused ? List.of(TEXT.get("noUpload")) : List.of());
  }

  /** The one controller that is meant. Given its DB and its type, nothing is searched for. */
  public static Loop one(S7Link link, Narrowing wanted) {
    return find(link, wanted).toLoop().withEndpoint(link.endpoint());
  }

  private static Found find(S7Link link, Narrowing wanted) {
    Integer db = wanted.db();
    if (db == null) {
      return wanted.select(all(link, Progress.NONE));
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

  private List<Found> inspect(int db) {
    if (link.dbs().lacks(Priority.BACKGROUND, db)) {
      return List.of();
    }
    BlockImage info = link.use(Priority.BACKGROUND, wire -> Blocks.info(wire, db));
    Function<Span, Optional<byte[]>> bytes =
        span ->
            link.at(Priority.BACKGROUND).read(List.of(span)).get(0) instanceof Reading.Good good
                ? Optional.of(good.bytes())
                : Optional.empty();
    try {
      BlockImage image = link.dbs().upload(Priority.BACKGROUND, db);
      // An upload holds the values of the load memory, which may be old. The present ones are read.
      return Recogniser.byInterface(db, CompiledInterface.parse(image.compiledInterface()), bytes);
    } catch (PlcException e) {
      if (Connector.isDown(e)) {
        throw e;
      }
      uploadsRefused = true;
    } catch (InputException unreadableInterface) {
      // The stamp may still tell.
    }
    return Recogniser.byInfo(db, info.stamp(), info.length(), bytes);
  }
}
