package loopdesk.core.tcont;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.block.BlockDefinition;

/** The blocks of this package. */
@Internal
public final class TcontBlocks {
  public static final List<BlockDefinition> ALL =
      List.of(
          new BlockDefinition(TcontCp.TYPE, BlockDefinition.Family.PLC, TcontCpBlock::new),
          new BlockDefinition(TcontS.TYPE, BlockDefinition.Family.PLC, TcontSBlock::new));

  private TcontBlocks() {}
}
