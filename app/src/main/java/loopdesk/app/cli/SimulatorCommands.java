package loopdesk.app.cli;

import java.util.List;

final class SimulatorCommands {
  static final List<Class<?>> ALL = List.of(BlockCommand.class, SimulateCommand.class);

  private SimulatorCommands() {}
}
