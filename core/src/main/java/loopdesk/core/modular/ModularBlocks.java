package loopdesk.core.modular;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.block.BlockDefinition;

/** The blocks of this package. */
@Internal
public final class ModularBlocks {
  public static final List<BlockDefinition> ALL =
      List.of(
          new BlockDefinition(ModularPid.TYPE, BlockDefinition.Family.PLC, null),
          new BlockDefinition(OutputStage.TYPE, BlockDefinition.Family.PLC, null),
          new BlockDefinition(ModularLoop.TYPE, BlockDefinition.Family.PLC, null));

  private ModularBlocks() {}
}
