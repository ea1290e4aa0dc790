package loopdesk.core.simulation;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import loopdesk.core.db.BlockType;
import loopdesk.core.plc.DbContents;

/** What a simulated CPU tells about its DBs, apart from their values. Thread-safe. */
final class SimulatedDbs {
  /** By the wall clock, so that a simulator that is started anew differs from the one before. */
  private static final AtomicLong LAST_LOAD = new AtomicLong();

  private final Scenario scenario;
  private final Map<Integer, Instant> reloaded = new HashMap<>();
  private Instant started = now();

  SimulatedDbs(Scenario scenario) {
    this.scenario = scenario;
  }

  private static Instant now() {
    return Instant.ofEpochMilli(
        LAST_LOAD.updateAndGet(last -> Math.max(last + 1, System.currentTimeMillis())));
  }

  synchronized void loaded(int db) {
    reloaded.put(db, now());
  }

  synchronized void loadedAll() {
    reloaded.clear();
    started = now();
  }

  synchronized Instant loadedAt(int db) {
    return reloaded.getOrDefault(db, started);
  }

  OptionalInt length(int db) {
    return blocks(db)
        .mapToInt(block -> block.location().offset() + block.instance().toBytes().length)
        .max();
  }

  Optional<String> version(int db) {
    return length(db).stream().mapToObj(length -> length + "-" + loadedAt(db)).findFirst();
  }

  /** A type with parts appears as its parts, as it does on a real CPU. */
  DbContents contents(int db) {
    Map<Integer, BlockType> instances = new HashMap<>();
    blocks(db)
        .forEach(block -> place(instances, block.location().offset(), block.instance().type()));
    return instances.isEmpty() ? DbContents.UNKNOWN : new DbContents(instances, true);
  }

  private static void place(Map<Integer, BlockType> instances, int offset, BlockType type) {
    if (type.parts().isEmpty()) {
      instances.put(offset, type);
    }
    type.parts().forEach(part -> place(instances, offset + part.offset(), part.type()));
  }

  private Stream<Scenario.Placed> blocks(int db) {
    return scenario.blocks().stream().filter(block -> block.location().db() == db);
  }
}
