package loopdesk.core.fm;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.block.BlockDefinition;

/** The blocks of this package. */
@Internal
public final class FmBlocks {
  public static final List<BlockDefinition> ALL =
      List.of(
          new BlockDefinition(Fm355.TYPE, BlockDefinition.Family.PLC, null),
          new BlockDefinition(Fm355Two.TYPE, BlockDefinition.Family.PLC, null));

  private FmBlocks() {}
}
