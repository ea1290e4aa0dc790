package loopdesk.core.tableonly;

import java.util.List;
import loopdesk.core.block.BlockDefinition;

/** The types of this package. */
public final class TableOnlyBlocks {
  public static final List<BlockDefinition> ALL = List.of();

  private TableOnlyBlocks() {}
}
