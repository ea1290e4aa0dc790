package loopdesk.core.tableonly;

import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.block.BlockDefinition;

/** Controllers that can be edited, recorded and tuned, but are not simulated. */
public final class TableOnlyBlocks {
  public static final List<BlockDefinition> ALL =
      Stream.of(PidCp.declare(), PidEs.declare())
          .map(type -> new BlockDefinition(type, BlockDefinition.Family.PLC, null))
          .toList();

  private TableOnlyBlocks() {}
}
