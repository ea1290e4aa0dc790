package loopdesk.app.cli;

import java.util.List;

final class TuningCommands {
  static final List<Class<?>> ALL =
      List.of(IdentifyCommand.class, DesignCommand.class, TuneCommand.class);

  private TuningCommands() {}
}
