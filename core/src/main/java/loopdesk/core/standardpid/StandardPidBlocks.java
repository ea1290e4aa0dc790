package loopdesk.core.standardpid;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.block.BlockDefinition;

/** The blocks of this package. */
@Internal
public final class StandardPidBlocks {
  public static final List<BlockDefinition> ALL =
      List.of(
          new BlockDefinition(PidCp.TYPE, BlockDefinition.Family.PLC, PidCpBlock::new),
          new BlockDefinition(PidEs.TYPE, BlockDefinition.Family.PLC, PidEsBlock::new));

  private StandardPidBlocks() {}
}
