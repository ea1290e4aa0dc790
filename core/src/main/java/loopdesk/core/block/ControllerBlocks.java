package loopdesk.core.block;

import static loopdesk.core.block.BlockDefinition.Family.PLC;
import static loopdesk.core.block.BlockDefinition.Family.SIMULATOR;

import java.util.List;

/** The blocks of this package. */
public final class ControllerBlocks {
  public static final List<BlockDefinition> ALL =
      List.of(
          new BlockDefinition(ContC.TYPE, PLC, ContC::new),
          new BlockDefinition(ContS.TYPE, PLC, ContS::new),
          new BlockDefinition(PulseGen.TYPE, PLC, PulseGen::new),
          new BlockDefinition(PulsCtr.TYPE, PLC, PulsCtr::new),
          new BlockDefinition(BasicPid.TYPE, PLC, BasicPid::new),
          new BlockDefinition(SimPidC.TYPE, SIMULATOR, SimPidC::new),
          new BlockDefinition(SimPidS.TYPE, SIMULATOR, SimPidS::new),
          new BlockDefinition(Panel.TYPE, SIMULATOR, db -> () -> {}),
          new BlockDefinition(Stations.Blend.TYPE, SIMULATOR, Stations.Blend::new),
          new BlockDefinition(Stations.RatioSetpoint.TYPE, SIMULATOR, Stations.RatioSetpoint::new),
          new BlockDefinition(Stations.RatioValue.TYPE, SIMULATOR, Stations.RatioValue::new));

  private ControllerBlocks() {}
}
