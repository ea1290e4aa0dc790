package loopdesk.core.write;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Plausibility;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.DbContents;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Piece;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;
import loopdesk.core.plc.Stations;

/**
 * What a write is aimed at: this station, this load of the DB, and this block in it.
 *
 * @param versions of its DBs, those of its sources included, as far as the CPU tells
 * @param certain whether the CPU itself says that the block is there
 */
record Destination(CpuIdentity station, Map<Integer, String> versions, boolean certain) {
  private static final Texts TEXT = Texts.of("write");

  /**
   * Asks the CPU. Blocks.
   *
   * @throws PlcException if the CPU says that something else is there
   */
  static Destination of(LoopPort port) {
    Plc plc = port.plc();

    CpuIdentity station = plc.station();
    Map<Integer, String> versions = new TreeMap<>();
    Runnable ask =
        () ->
            port.placement()
                .dbs()
                .forEach(
                    each ->
                        versions.computeIfAbsent(each, any -> plc.dbVersion(each).orElse(null)));
    ask.run();
    boolean instance = port.placement().hasInstance();
    boolean certain = !port.placement().pieces().isEmpty();
    for (Piece piece : port.placement().pieces()) {
      certain &= isDeclared(piece, plc.contents(piece.location().db()));
    }
    // Only the simulator keeps such a block at our own offsets, and it says so.
    if (instance && !certain && !port.type().hasAddresses()) {
      throw new PlcException(Fault.REFUSED, Texts.of("db").get("noAddresses", port.type()));
    }
    // A CPU that was busy a moment ago must not leave a whole test without this check.
    ask.run();
    return new Destination(station, versions, certain);
  }

  private static boolean isDeclared(Piece piece, DbContents contents) {
    int start = piece.location().offset();
    Map<Integer, BlockType> declared = new TreeMap<>();
    contents.instances().forEach((offset, type) -> addLeaves(type, offset, declared));
    Map<Integer, BlockType> claimed = new TreeMap<>();
    addLeaves(piece.type(), start, claimed);
    if (declared.entrySet().containsAll(claimed.entrySet())) {
      return true;
    }
    boolean overlaps =
        declared.entrySet().stream()
            .filter(there -> !claimed.entrySet().contains(there))
            .anyMatch(
                there ->
                    there.getKey() < start + piece.type().size()
                        && there.getKey() + there.getValue().size() > start);
    // A CPU's interface can only vouch for the blocks that real CPUs have.
    boolean missing =
        contents.complete()
            && claimed.entrySet().stream()
                .filter(leaf -> Catalog.types(BlockDefinition.Family.PLC).contains(leaf.getValue()))
                .anyMatch(leaf -> !declared.entrySet().contains(leaf));
    if (overlaps || missing) {
      String there =
          declared.entrySet().stream()
              .map(each -> TEXT.get("blockAt", each.getValue(), each.getKey()))
              .collect(Collectors.joining(", "));
      throw new PlcException(
          Fault.REFUSED,
          TEXT.get(
              there.isEmpty() ? "noBlock" : "otherBlock", piece.type(), piece.location(), there));
    }
    return false;
  }

  private static void addLeaves(BlockType type, int offset, Map<Integer, BlockType> leaves) {
    if (type.parts().isEmpty()) {
      leaves.put(offset, type);
    }
    type.parts().forEach(part -> addLeaves(part.type(), offset + part.offset(), leaves));
  }

  /** Whether nothing vouches for the place, and the DB is long enough for other blocks. Blocks. */
  boolean isOneOfSeveral(LoopPort port) {
    // The statics of a type that is only partly published fill some of the rest.
    int own = port.type().isPartial() ? 2 * port.type().size() - 1 : port.type().size();
    return !certain
        && port.placement().hasInstance()
        && port.plc().read(List.of(Span.inDb(port.location().db(), own, 1))).get(0)
            instanceof Reading.Good;
  }

  /**
   * Bytes that the CPU does not vouch for must look like the block. Those that it does may be
   * mended.
   */
  void requirePlausible(LoopPort port, Instance now) {
    if (!certain) {
      port.placement().pieces().forEach(piece -> requirePlausible(piece.location(), piece.in(now)));
      requirePlausible(port.location(), now);
    }
  }

  private static void requirePlausible(Location location, Instance now) {
    Optional<String> doubt = Plausibility.doubt(now);
    if (doubt.isPresent()) {
      throw new PlcException(
          Fault.REFUSED, Texts.of("plc").get("implausible", location, now.type(), doubt.get()));
    }
  }

  /**
   * Asks the CPU whether it is still all that. Blocks.
   *
   * @throws Mismatch if not
   */
  void verify(LoopPort port) {
    CpuIdentity now = port.plc().station();
    if (Stations.differ(station, now)) {
      throw new Mismatch(
          Mismatch.Reason.STATION,
          TEXT.get("otherStation", Stations.describe(now), Stations.describe(station)));
    }
    verifyVersion(port);
  }

  /** The same, minding only the instance's DB and those where these variables are written. */
  Destination forWriting(LoopPort port, Set<Variable> variables) {
    Map<Integer, String> minded = new TreeMap<>(versions);
    minded
        .keySet()
        .removeIf(
            db ->
                !holdsAnInstance(db, port)
                    && variables.stream()
                        .flatMap(each -> port.placement().binding(each).stream())
                        .noneMatch(binding -> binding.address().db() == db));
    return new Destination(station, minded, certain);
  }

  private static boolean holdsAnInstance(int db, LoopPort port) {
    return port.placement().pieces().stream().anyMatch(piece -> piece.location().db() == db);
  }

  /** A CPU that will not tell is asked twice. The values then have to speak for themselves. */
  void verifyVersion(LoopPort port) {
    versions.forEach(
        (db, version) -> {
          Supplier<Optional<String>> ask = () -> port.plc().dbVersion(db);
          if (!ask.get().or(ask).orElse(version).equals(version)) {
            boolean whole =
                holdsAnInstance(db, port)
                    || port.placement().spans().stream()
                        .allMatch(span -> span.area() == Area.DB && span.db() == db);
            throw whole ? Mismatch.reload(new Location(db, 0)) : Mismatch.sourceReload(db);
          }
        });
  }
}
