package loopdesk.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import loopdesk.core.base.Progress;
import loopdesk.core.db.Change;
import loopdesk.core.source.Backup;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import loopdesk.link.S7Link;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "restore",
    description =
        "Puts a backup's parameters back into a CPU. Modes and setpoints stay as they are.")
final class RestoreCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "F.backup")
  Path file;

  @Parameters(index = "1", paramLabel = "s7://HOST[:PORT]")
  String url;

  @Mixin SourceOptions options;
  @Mixin Writes writes;

  @Override
  public void run() {
    ExportCommand.requireExtension(file, Backup.EXTENSION);
    Narrowing wanted = options.narrowing();
    Inventory saved = Sources.list(file, wanted, Progress.NONE);
    List<Found> chosen =
        wanted.filter(saved).isEmpty() ? List.of(wanted.select(saved)) : wanted.filter(saved);
    PrintWriter out = spec.commandLine().getOut();
    out.println("Backup of " + Backup.read(file).cpu() + ".");
    try (S7Link link = options.cpu.connect(url)) {
      // Every loop is read before the first is written, so that a missing one changes nothing.
      List<List<Change>> changes =
          chosen.stream().map(found -> Backup.restoring(link, found.toLoop())).toList();
      for (int i = 0; i < chosen.size(); i++) {
        writes.send(link, chosen.get(i).toLoop(), changes.get(i), out);
      }
    }
  }
}
