package loopdesk.core.selftuner;

import static loopdesk.core.block.BlockDefinition.Family.PLC;
import static loopdesk.core.block.BlockDefinition.Family.SIMULATOR;

import java.util.List;
import loopdesk.core.block.BlockDefinition;

/** The blocks of this package. */
public final class SelfTunerBlocks {
  public static final List<BlockDefinition> ALL =
      List.of(
          new BlockDefinition(TunEc.TYPE, PLC, TunEc::new),
          new BlockDefinition(TunEs.TYPE, PLC, TunEs::new),
          new BlockDefinition(TunCon.CONTINUOUS, SIMULATOR, TunCon::new),
          new BlockDefinition(TunCon.PULSED, SIMULATOR, TunCon::new),
          new BlockDefinition(TunCon.STEP, SIMULATOR, TunCon::new),
          new BlockDefinition(AutoTun.TYPE, SIMULATOR, AutoTun::new),
          new BlockDefinition(CAdmin.TYPE, SIMULATOR, CAdmin::new));

  private SelfTunerBlocks() {}
}
