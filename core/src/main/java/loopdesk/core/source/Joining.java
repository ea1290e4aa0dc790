package loopdesk.core.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Part;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Inputs;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.Piece;
import loopdesk.core.wiring.Feed;
import loopdesk.core.wiring.LoopWiring;

/** Makes one loop of an algorithm and its output stage, which are two instances in a CPU. */
@Internal
public final class Joining {
  private static final Texts TEXT = Texts.of("binding");

  private Joining() {}

  /** The type of the loop that this block is one half of. */
  public static Optional<BlockType> whole(BlockType half) {
    return Catalog.all().stream()
        .map(BlockDefinition::type)
        .filter(type -> type.partsApart().stream().anyMatch(part -> part.type().equals(half)))
        .findFirst();
  }

  /** The type of the other half. */
  public static Optional<BlockType> partner(BlockType half) {
    return whole(half).stream()
        .flatMap(type -> type.partsApart().stream())
        .map(Part::type)
        .filter(type -> !type.equals(half))
        .findFirst();
  }

  /**
   * The two as one, in either order, with their values, bindings and marks. The process variable is
   * bound to the algorithm's own input, if that is known or seen to be wired. The setpoint is left
   * for the user to bind.
   *
   * @throws InputException if they are not the halves of one loop, or their places are unknown
   */
  public static Loop of(Loop one, Loop other) {
    if (!partner(one.type()).equals(Optional.of(other.type()))) {
      throw new InputException(TEXT.get("join.unlike", one.type(), other.type()));
    }
    BlockType type = whole(one.type()).orElseThrow();
    Instance values = type.create();
    Map<Variable, Binding> bindings = new LinkedHashMap<>();
    Map<Variable, Feed> feeds = new LinkedHashMap<>();
    for (Part part : type.partsApart()) {
      Loop half = part.type().equals(one.type()) ? one : other;
      if (half.knownDb() == null || half.knownOffset() == null) {
        throw new InputException(TEXT.get("join.unplaced", half.type(), half.place()));
      }
      half.type()
          .variables()
          .forEach(own -> values.set(part.member(own), half.instance().get(own)));
      bindings.put(Piece.anchor(part), Piece.anchoredAt(part, half.location()));
      half.inputs().bindings().forEach((own, source) -> bindings.put(part.member(own), source));
      half.inputs().feeds().forEach((own, feed) -> feeds.put(part.member(own), feed.within(part)));
      half.type()
          .role(Role.PROCESS_VALUE)
          .filter(input -> isWired(half, input))
          .ifPresent(
              input ->
                  bindings.put(
                      type.role(Role.PROCESS_VALUE).orElseThrow(),
                      new Binding(half.location().address(input), 1, 0)));
    }
    Loop first = type.partsApart().get(0).type().equals(one.type()) ? one : other;
    return Loop.of(first.name(), values, first.location())
        .withUnit(first.unit())
        .withEndpoint(one.endpoint() == null ? other.endpoint() : one.endpoint())
        .withInputs(new Inputs(Map.of(), feeds))
        .withBindings(bindings);
  }

  private static boolean isWired(Loop half, Variable input) {
    return half.instance().get(input) != input.initial()
        || half.inputs().feed(input).filter(feed -> feed.type().isOverwritten()).isPresent();
  }

  /** What was traced of the halves, as one answer. The calls are those of the algorithm. */
  public static LoopWiring wiring(Loop joined, LoopWiring one, LoopWiring other) {
    Map<BlockType, LoopWiring> byType =
        Stream.of(one, other).collect(Collectors.toMap(LoopWiring::type, Function.identity()));
    List<Part> parts = joined.type().partsApart();
    LoopWiring first = byType.getOrDefault(parts.get(0).type(), one);
    return new LoopWiring(
        joined.type(),
        joined.location(),
        first.calls(),
        first.allCallsKnown(),
        parts.stream()
            .flatMap(
                part ->
                    byType.getOrDefault(part.type(), one).inputs().stream()
                        .map(feed -> feed.within(part)))
            .toList(),
        first.strayWriters(),
        Stream.concat(one.notes().stream(), other.notes().stream()).distinct().toList(),
        List.of());
  }
}
