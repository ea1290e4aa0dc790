package loopdesk.core.block;

import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** Values that a program copies from one block's instance to another's. */
public record Wiring(List<Variable> from, List<Variable> to) {
  /** Each wire is {@code FROM>TO}, or one name for both. */
  public static Wiring of(BlockType source, BlockType target, String... wires) {
    return new Wiring(
        Stream.of(wires).map(wire -> source.variable(wire.replaceFirst(">.*", ""))).toList(),
        Stream.of(wires).map(wire -> target.variable(wire.replaceFirst(".*>", ""))).toList());
  }

  public void copy(Instance source, Instance target) {
    for (int i = 0; i < from.size(); i++) {
      target.set(to.get(i), source.get(from.get(i)));
    }
  }
}
