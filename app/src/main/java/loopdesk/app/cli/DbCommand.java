package loopdesk.app.cli;

import picocli.CommandLine.Command;

@Command(
    name = "db",
    description = "Creates, shows, changes, exports and compares instance DBs.",
    subcommands = {
      DbNewCommand.class,
      DbShowCommand.class,
      DbSetCommand.class,
      DbExportCommand.class,
      DbDiffCommand.class
    })
final class DbCommand {}
