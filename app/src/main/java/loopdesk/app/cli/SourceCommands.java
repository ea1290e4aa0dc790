package loopdesk.app.cli;

import java.util.List;

final class SourceCommands {
  static final List<Class<?>> ALL = List.of();

  private SourceCommands() {}
}
