package loopdesk.core.block;

import java.util.function.Function;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import org.jspecify.annotations.Nullable;

/**
 * A block type with its code, if we have it.
 *
 * @param code binds the block to an instance; null for a type that is not simulated
 */
public record BlockDefinition(
    BlockType type, Family family, @Nullable Function<Instance, Block> code) {
  /** Where a block belongs. */
  public enum Family {
    /** Found on real CPUs, and offered when the user creates or opens an instance. */
    PLC,
    /** Control logic that only the simulator has, or whose real layout is not published. */
    SIMULATOR,
    /** A model of the plant. The simulation sets its CYCLE. */
    PROCESS
  }

  public boolean isSimulated() {
    return code != null;
  }

  public Block bind(Instance instance) {
    if (code == null) {
      throw new InputException(Texts.of("blocks").get("notSimulated", type));
    }
    return code.apply(instance);
  }
}
