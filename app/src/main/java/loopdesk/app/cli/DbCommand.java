package loopdesk.app.cli;

import picocli.CommandLine.Command;

@Command(
    name = "db",
    description = "Creates, shows, changes, exports, converts and compares instance DBs.",
    subcommands = {
      DbNewCommand.class,
      DbShowCommand.class,
      DbSetCommand.class,
      DbBindCommand.class,
      DbJoinCommand.class,
      DbExportCommand.class,
      DbConvertCommand.class,
      DbDiffCommand.class
    })
final class DbCommand {}
