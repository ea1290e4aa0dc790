package loopdesk.app.cli;

import java.util.List;

final class SimulatorCommands {
  static final List<Class<?>> ALL = List.of();

  private SimulatorCommands() {}
}
