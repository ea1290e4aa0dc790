package loopdesk.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import loopdesk.link.Discovery;
import loopdesk.link.S7Link;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "set", description = "Changes values: all of them, or none if one is refused.")
final class DbSetCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description = "A .loop, .bin, .awl or .db file, or s7://HOST[:PORT].")
  String source;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "NAME=VALUE",
      description = "Such as GAIN=1,5 or TI=90s.")
  List<String> assignments;

  @Mixin SourceOptions options;
  @Mixin Writes writes;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    Narrowing wanted = options.narrowing();
    if (Endpoint.isUrl(source)) {
      try (S7Link link = options.cpu.connect(source)) {
        Loop loop = Discovery.one(link, wanted);
        writes.send(
            link, loop, Edits.check(loop.instance(), Edits.parse(loop.type(), assignments)), out);
      }
      return;
    }
    Instance values = options.read(source, wanted).instance().copy();
    List<Change> changes = Edits.apply(values, Edits.parse(values.type(), assignments));
    if (changes.isEmpty()) {
      out.println(source + " has these values already.");
      return;
    }
    Sources.update(Path.of(source), wanted, values);
    out.println("Saved " + source + ":");
    changes.forEach(change -> out.println(Writes.describe(change)));
  }
}
