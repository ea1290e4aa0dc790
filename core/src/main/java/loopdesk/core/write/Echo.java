package loopdesk.core.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Placement;
import org.jspecify.annotations.Nullable;

/**
 * Whether an instance follows the sources that its inputs are bound to. A program may also set an
 * input past its source, as an interlock does; that is somebody else's change. Not thread-safe.
 */
final class Echo {
  private static final Texts TEXT = Texts.of("binding");

  private final Placement placement;

  /** The values that each source has had since its input last agreed with it. */
  private final Map<Variable, Set<Double>> recent = new HashMap<>();

  private Placement.@Nullable Sight last;

  Echo(Placement placement) {
    this.placement = placement;
  }

  /**
   * Takes a reading, and gives the inputs that have gone to a value that their source has not had.
   */
  List<Change> observe(Placement.Sight now) {
    Placement.Sight before = last;
    last = now;
    List<Change> foreign = new ArrayList<>();
    for (Variable variable : placement.bindings().keySet()) {
      double own = now.inBlock().get(variable);
      Set<Double> had = recent.computeIfAbsent(variable, any -> new HashSet<>());
      boolean follows = follows(variable);
      if (follows) {
        had.clear();
      }
      had.add(now.atSource().get(variable));
      if (before != null
          && !follows
          && !Change.same(before.inBlock().get(variable), own)
          && !isIdle(variable, now.inBlock())
          && had.stream().noneMatch(value -> placement.agree(variable, value, own))) {
        foreign.add(new Change(variable, before.inBlock().get(variable), own));
        had.clear();
      }
    }
    return foreign;
  }

  /** In automatic, many programs keep moving the manual value, and the block is a call behind. */
  static boolean isIdle(Variable variable, Instance now) {
    return now.type().operation().isManualValue(variable) && !now.isManual();
  }

  /** The block's own values at the last reading. */
  Instance inBlock() {
    return Objects.requireNonNull(last).inBlock();
  }

  /** Whether the block had its source's value at the last reading. An unbound input always has. */
  boolean follows(Variable variable) {
    return doubt(placement, Objects.requireNonNull(last), variable).isEmpty();
  }

  /** Why the source is not to be written, as things were at the last reading. */
  Optional<String> obstacle(Change change) {
    Placement.Sight now = Objects.requireNonNull(last);
    return placement
        .obstacle(change)
        .or(
            () ->
                doubt(placement, now, change.variable())
                    .filter(any -> !isIdle(change.variable(), now.inBlock())));
  }

  /** A source that does not hold the input's value is not its source, or not now. */
  static Optional<String> doubt(Placement placement, Placement.Sight now, Variable variable) {
    double own = now.inBlock().get(variable);
    double source = now.atSource().get(variable);
    return placement
        .binding(variable)
        .filter(binding -> !binding.agree(variable, source, own))
        .map(
            binding ->
                TEXT.get(
                    "disagrees",
                    variable,
                    Literals.show(variable.type(), own),
                    binding.address(),
                    Literals.show(variable.type(), source)));
  }
}
