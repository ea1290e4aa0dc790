package loopdesk.core.block;

import java.util.List;

/** The blocks of this package. */
public final class ControllerBlocks {
  public static final List<BlockDefinition> ALL =
      List.of(new BlockDefinition(ContC.TYPE, BlockDefinition.Family.PLC, ContC::new));

  private ControllerBlocks() {}
}
