package loopdesk.app.cli;

import java.util.List;

final class LinkCommands {
  static final List<Class<?>> ALL = List.of();

  private LinkCommands() {}
}
