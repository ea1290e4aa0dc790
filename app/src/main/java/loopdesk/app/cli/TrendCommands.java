package loopdesk.app.cli;

import java.util.List;

final class TrendCommands {
  static final List<Class<?>> ALL = List.of();

  private TrendCommands() {}
}
