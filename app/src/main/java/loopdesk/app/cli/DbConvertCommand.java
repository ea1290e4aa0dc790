package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.Json;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.convert.Conversion;
import loopdesk.core.convert.SideBySide;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.S7Type;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.source.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "convert",
    description = "Saves the same controller as another block, and says what does not carry over.")
final class DbConvertCommand implements Runnable {
  private static final Texts TEXT = Texts.of("convert");

  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SOURCE", description = SourceOptions.KINDS)
  String source;

  @Parameters(
      index = "1",
      paramLabel = "TYPE",
      description = "Such as PID_Compact, TCONT_CP or CONT_C.")
  BlockType target;

  @Parameters(
      index = "2",
      paramLabel = "OUT",
      description = "A .loop, .bin, .awl or TIA .db file, or a .csv parameter sheet.")
  Path file;

  @Mixin SourceOptions options;

  @Option(names = "--json", description = "Prints the losses and the comparison as JSON.")
  boolean json;

  @Override
  public void run() {
    Loop loop = options.read(source, options.narrowing());
    if (!Endpoint.isUrl(source)) {
      ExportCommand.refuseSame(Path.of(source), file);
    }
    Conversion conversion = Conversion.of(loop, target);
    double load = 100 * SideBySide.load(conversion).difference();
    double setpoint = 100 * SideBySide.setpoint(conversion).difference();
    Sources.export(conversion.result(), file, CsvDialect.PLAIN)
        .ifPresent(spec.commandLine().getErr()::println);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      ObjectNode root = Json.object().put("from", loop.type().name()).put("to", target.name());
      root.set("losses", Json.tree(conversion.losses()));
      root.set("rewiring", Json.tree(conversion.rewiring()));
      root.set("loadDifference", JsonValues.of(S7Type.REAL, load));
      root.set("setpointDifference", JsonValues.of(S7Type.REAL, setpoint));
      out.print(Json.text(root));
      return;
    }
    out.println("Saved " + file + ": " + loop.type() + " as " + target + ".");
    out.println(TEXT.get("rewire", String.join("; ", conversion.rewiring())));
    out.println(
        TEXT.get(
            loop.process() == null ? "compared.madeUp" : "compared",
            Numbers.showFixed(load, 1),
            Numbers.showFixed(setpoint, 1)));
    out.println(TEXT.get(conversion.losses().isEmpty() ? "noLosses" : "losses"));
    conversion.losses().forEach(loss -> out.println("  " + loss));
  }
}
