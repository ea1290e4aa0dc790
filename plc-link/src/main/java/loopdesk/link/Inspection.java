package loopdesk.link;

import java.util.List;
import java.util.Optional;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;
import loopdesk.core.source.Guess;
import loopdesk.core.step7.CompiledInterface;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Recogniser;

/**
 * The controllers in one DB: by its interface, else by its block info, else by its values.
 *
 * @param limit why its interface was not seen; empty if it was
 * @param complete whether the DB has no room for a controller that was not found
 */
record Inspection(List<Found> found, String limit, boolean complete) {
  private static final Texts TEXT = Texts.of("link");
  private static final int SMALLEST =
      Catalog.types(BlockDefinition.Family.PLC).stream()
          .filter(BlockType::hasAddresses)
          .mapToInt(BlockType::size)
          .min()
          .orElseThrow();

  /**
   * Blocks, and only reads.
   *
   * @throws PlcException if the DB is missing or cannot be read, or the CPU stays busy
   */
  static Inspection of(S7Link link, int db) {
    Plc plc = link.at(Priority.BACKGROUND);
    // Before its block info, which Snap7's server garbles for a missing DB.
    Reading first = read(plc, Span.inDb(db, 0, 1));
    if (first instanceof Reading.Bad bad && bad.fault() == Fault.NO_SUCH_DB) {
      first.orThrow();
    }
    BlockImage info;
    try {
      info = link.use(Priority.BACKGROUND, wire -> Blocks.info(wire, db));
    } catch (PlcException e) {
      if (Connector.isDown(e) || e.fault() == Fault.BUSY) {
        throw e;
      }
      first.orThrow();
      return byValues(plc, db, message(e));
    }
    CompiledInterface declared;
    try {
      declared =
          CompiledInterface.parse(link.dbs().upload(Priority.BACKGROUND, db).compiledInterface());
    } catch (PlcException e) {
      if (Connector.isDown(e)) {
        throw e;
      }
      return byInfo(plc, db, info, TEXT.get("uploadRefused", message(e)));
    } catch (InputException unreadable) {
      return byInfo(plc, db, info, TEXT.get("badInterface"));
    }
    // An upload holds the values of the load memory, which may be old. The present ones are read.
    return new Inspection(
        Recogniser.byInterface(db, declared, span -> Optional.of(read(plc, span).orThrow())),
        "",
        true);
  }

  private static Inspection byInfo(Plc plc, int db, BlockImage info, String limit) {
    List<Found> found =
        Recogniser.byInfo(
            db, info.stamp(), info.length(), span -> Optional.of(read(plc, span).orThrow()));
    return new Inspection(found, limit, !found.isEmpty() || info.length() < SMALLEST);
  }

  private static Inspection byValues(Plc plc, int db, String limit) {
    Location start = new Location(db, 0);
    List<Found> found = List.of();
    try {
      found =
          Guess.instanceAt(plc, start).stream()
              .map(instance -> Found.of(instance, start, false, Found.Certainty.GUESS))
              .toList();
    } catch (PlcException e) {
      if (e.fault() != Fault.OUT_OF_RANGE) {
        throw e;
      }
    }
    int taken = found.stream().mapToInt(each -> each.type().size()).sum();
    Reading beyond = read(plc, Span.inDb(db, taken + SMALLEST - 1, 1));
    boolean full = beyond instanceof Reading.Bad bad && bad.fault() == Fault.OUT_OF_RANGE;
    if (!full) {
      beyond.orThrow();
    }
    return new Inspection(found, TEXT.get("noInfo", limit), full);
  }

  private static String message(PlcException e) {
    return String.valueOf(e.getMessage());
  }

  private static Reading read(Plc plc, Span span) {
    return plc.read(List.of(span)).get(0);
  }
}
