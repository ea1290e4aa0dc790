package loopdesk.core.selftuner;

import java.util.List;
import loopdesk.core.block.BlockDefinition;

/** The blocks of this package. */
public final class SelfTunerBlocks {
  public static final List<BlockDefinition> ALL = List.of();

  private SelfTunerBlocks() {}
}
