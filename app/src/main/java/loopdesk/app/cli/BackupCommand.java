package loopdesk.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.Location;
import loopdesk.core.source.Backup;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import loopdesk.link.Discovery;
import loopdesk.link.S7Link;
import loopdesk.link.Search;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "backup",
    description = "Saves the instances of all controllers that are found on a CPU. It only reads.")
final class BackupCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "s7://HOST[:PORT]")
  String url;

  @Parameters(index = "1", paramLabel = "F.backup")
  Path file;

  @Option(
      names = "--loop",
      paramLabel = "F.loop",
      description = "Also saves this loop, with its bindings. May be given several times.")
  List<Path> loopFiles = new ArrayList<>();

  @Mixin SourceOptions options;

  @Override
  public void run() {
    ExportCommand.requireExtension(file, Backup.EXTENSION);
    Map<Location, Loop> named = new LinkedHashMap<>();
    for (Path each : loopFiles) {
      Loop loop = LoopFile.read(each);
      if (loop.knownDb() == null || loop.knownOffset() == null) {
        throw new InputException(each + " does not say where its loop lives.");
      }
      loop.placement().requireComplete();
      named.put(loop.location(), loop);
    }
    try (S7Link link = options.cpu.connect(url)) {
      Search search = Discovery.search(link, options.db, Progress.NONE);
      Inventory inventory = search.inventory();
      List<Found> found = options.narrowing().filter(inventory);
      found.forEach(each -> named.putIfAbsent(each.location(), each.toLoop()));
      List<Loop> loops =
          named.isEmpty()
              ? List.of(Discovery.one(link, options.narrowing()))
              : List.copyOf(named.values());
      Backup.take(link, loops).write(file);
      spec.commandLine()
          .getOut()
          .println(
              "Saved "
                  + file
                  + ": "
                  + loops.stream()
                      .map(loop -> loop.location().toString())
                      .collect(Collectors.joining(", "))
                  + ".");
      // Who names one place has all that was asked for, whatever else its DB may hold.
      if (options.db == null || options.offset == null) {
        ListCommand.requireComplete(search, "The backup");
        inventory.notes().forEach(spec.commandLine().getErr()::println);
      }
    }
  }
}
