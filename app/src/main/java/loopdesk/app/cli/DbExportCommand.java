package loopdesk.app.cli;

import java.nio.file.Path;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.source.Sources;
import loopdesk.core.step7.Project;
import loopdesk.core.step7.ProjectWiring;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Saves an instance as another kind of file.")
final class DbExportCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SOURCE", description = SourceOptions.KINDS)
  String source;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "A .loop, .bin, .awl or TIA .db file, or a .csv parameter sheet.")
  Path file;

  @Mixin SourceOptions options;

  @Option(names = "--dialect", paramLabel = "D", description = ExportCommand.DIALECTS)
  CsvDialect dialect = CsvDialect.PLAIN;

  @Override
  public void run() {
    Loop loop = options.read(source, options.narrowing());
    if (!Endpoint.isUrl(source) && Sources.isLoopFile(file) && Project.isOne(Path.of(source))) {
      loop =
          loop.withInputs(
              loop.inputs()
                  .traced(
                      ProjectWiring.trace(
                          Path.of(source),
                          options.narrowing().charset(),
                          options.narrowing().select(options.list(source)))));
    }
    if (!Endpoint.isUrl(source) && !Sources.isLoopFile(file)) {
      ExportCommand.refuseSame(Path.of(source), file);
    }
    Sources.export(loop, file, dialect).ifPresent(spec.commandLine().getErr()::println);
    spec.commandLine()
        .getOut()
        .println("Saved " + file + ": " + loop.type() + " in " + loop.place() + ".");
  }
}
