package loopdesk.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Progress;
import loopdesk.core.source.Backup;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import loopdesk.core.write.WritePlan;
import loopdesk.link.S7Link;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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

  @Option(
      names = "--other-cpu",
      description = "Restores although the backup's own address now answers as another station.")
  boolean otherCpu;

  @Override
  public void run() {
    ExportCommand.requireExtension(file, Backup.EXTENSION);
    Narrowing wanted = options.narrowing();
    Inventory saved = Sources.list(file, wanted, Progress.NONE);
    List<Found> chosen =
        wanted.filter(saved).isEmpty() ? List.of(wanted.select(saved)) : wanted.filter(saved);
    PrintWriter out = spec.commandLine().getOut();
    Backup backup = Backup.read(file);
    out.println("Backup of " + backup.cpu() + ".");
    try (S7Link link = options.cpu.connect(url)) {
      backup.doubt(link).ifPresent(this::consider);
      // Every loop is planned before the first is written, so that a missing one changes nothing.

      List<WritePlan> plans =
          chosen.stream()
              .map(
                  found ->
                      writes.routed(
                          Backup.plan(
                              link, backup.loops().get(saved.controllers().indexOf(found)))))
              .toList();
      for (WritePlan each : plans) {
        writes.send(each, out).ifPresent(Writes::require);
      }
    }
  }

  private void consider(Backup.Doubt doubt) {
    if (doubt.swapped() && !otherCpu) {
      throw new JobException(
          doubt.message()
              + " Nothing was written. If the CPU has been replaced and the backup is meant for it, give --other-cpu.");
    }
    spec.commandLine().getErr().println("Warning: " + doubt.message());
  }
}
