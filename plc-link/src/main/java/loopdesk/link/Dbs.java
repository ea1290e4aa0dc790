package loopdesk.link;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.plc.DbContents;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Reload;
import loopdesk.core.plc.Span;
import loopdesk.core.step7.CompiledInterface;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Recogniser;

/**
 * What the CPU says about its DBs: their lengths, versions and contents. A link serves one station
 * for all its life, so what is remembered here needs no station's name.
 */
final class Dbs {
  private record Known(String version, DbContents contents) {}

  private final Connector connector;
  private final DbLengths lengths;
  private final Uploads uploads;
  private final Map<Integer, Known> known = new ConcurrentHashMap<>();
  private final List<Consumer<Reload>> listeners = new CopyOnWriteArrayList<>();

  Dbs(Connector connector, LinkClock clock) {
    this.connector = connector;
    lengths = new DbLengths(clock);
    uploads = new Uploads(connector, clock);
  }

  void watch(Priority rank, List<Span> spans, List<Reading> readings) {
    lengths.watch(rank, spans, readings);
  }

  /** Checks the length of a DB in use, if one is due. */
  void checkIfDue() {
    if (connector.isUp()) {
      lengths.next().ifPresent(db -> info(Priority.BACKGROUND, db));
    } else {
      lengths.forgetChecks();
    }
  }

  Plc.Subscription onReload(Consumer<Reload> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  /**
   * Whether a DB is missing. To be asked before its block info: for a missing one, Snap7's server
   * sends a malformed answer, which would cost the connection.
   */
  private boolean lacks(Priority rank, int db) {
    try {
      return connector.use(rank, wire -> wire.read(List.of(Span.inDb(db, 0, 1)))).get(0)
              instanceof Reading.Bad bad
          && bad.fault() == Fault.NO_SUCH_DB;
    } catch (PlcException unanswered) {
      return false;
    }
  }

  /** Empty if the CPU does not tell, for whatever reason. */
  Optional<BlockImage> info(Priority rank, int db) {
    try {
      return askInfo(rank, db);
    } catch (PlcException untold) {
      return Optional.empty();
    }
  }

  private Optional<BlockImage> askInfo(Priority rank, int db) {
    boolean exists = lengths.exists(db) || !lacks(rank, db);
    lengths.asked(db);
    if (!exists) {
      return Optional.empty();
    }
    BlockImage info = connector.use(rank, wire -> Blocks.info(wire, db));
    lengths
        .changed(db, info.length())
        .ifPresent(
            before -> {
              connector.lockNewWrites();
              listeners.forEach(listener -> listener.accept(new Reload(db, before, info.length())));
            });
    return Optional.of(info);
  }

  BlockImage upload(Priority rank, int db) {
    return uploads.upload(rank, db);
  }

  DbContents contents(Priority rank, int db) {
    try {
      return askInfo(rank, db).map(info -> contents(rank, db, info)).orElse(DbContents.UNKNOWN);
    } catch (PlcException e) {
      if (Connector.isDown(e) || e.fault() == Fault.BUSY) {
        throw e;
      }
      return DbContents.UNKNOWN;
    }
  }

  private DbContents contents(Priority rank, int db, BlockImage info) {
    Known before = known.get(db);
    if (before != null && before.version.equals(info.version())) {
      return before.contents;
    }
    DbContents contents = byStamp(db, info);
    try {
      CompiledInterface declared = CompiledInterface.parse(upload(rank, db).compiledInterface());
      contents = complete(Recogniser.byInterface(db, declared, Dbs::noValues));
    } catch (PlcException e) {
      if (Connector.isDown(e) || (e.fault() == Fault.BUSY && !contents.complete())) {
        throw e;
      }
      if (e.fault() == Fault.REFUSED && !contents.complete()) {
        // Unlike a missing password, this may pass, so it is not remembered.
        return contents;
      }
    } catch (InputException unreadableInterface) {
      // The stamp is all there is.
    }
    known.put(db, new Known(info.version(), contents));
    return contents;
  }

  private static DbContents byStamp(int db, BlockImage info) {
    List<Found> stamped =
        Recogniser.byInfo(db, info.stamp(), info.length(), Dbs::noValues).stream()
            .filter(found -> found.certainty() == Found.Certainty.STAMP)
            .toList();
    return stamped.isEmpty() ? DbContents.UNKNOWN : complete(stamped);
  }

  private static DbContents complete(List<Found> found) {
    return new DbContents(
        found.stream()
            .collect(
                Collectors.toMap(
                    each -> each.location().offset(), Found::type, (outer, inner) -> outer)),
        true);
  }

  private static Optional<byte[]> noValues(Span span) {
    return Optional.of(new byte[span.length()]);
  }
}
