package loopdesk.core.compact;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.block.BlockDefinition;

/** The blocks of this package. */
@Internal
public final class CompactBlocks {
  public static final List<BlockDefinition> ALL =
      List.of(new BlockDefinition(Compact.TYPE, BlockDefinition.Family.PLC, CompactBlock::new));

  private CompactBlocks() {}
}
