package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import loopdesk.core.base.Json;
import loopdesk.core.base.Progress;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Change;
import loopdesk.core.db.JsonValues;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import loopdesk.core.step7.Inventory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "diff",
    description = "Prints the parameters that differ, leaving out run-time state.")
final class DbDiffCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "A", description = SourceOptions.KINDS)
  String a;

  @Parameters(
      index = "1",
      paramLabel = "B",
      description = "Likewise. Unless told, a project or CPU is searched at the other one's place.")
  String b;

  @Mixin SourceOptions options;

  @Option(names = "--db-b", paramLabel = "N", description = "B's DB, if it is not that of A.")
  @Nullable Integer dbB;

  @Option(
      names = "--offset-b",
      paramLabel = "N",
      description = "B's offset, if it is not that of A.")
  @Nullable Integer offsetB;

  @Option(
      names = "--program-b",
      paramLabel = "NAME",
      description = "B's program, if it is not that of A.")
  @Nullable String programB;

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Override
  public void run() {
    Narrowing forA = options.narrowing();
    Narrowing forB =
        new Narrowing(
            dbB == null ? forA.db() : dbB,
            offsetB == null ? forA.offset() : offsetB,
            forA.type(),
            programB == null ? forA.program() : programB,
            dbB == null ? forA.name() : null);
    boolean bFirst = holdsMany(a) && !holdsMany(b);
    Loop first = bFirst ? read(b, forB, null) : read(a, forA, null);
    Loop second = bFirst ? read(a, forA, first) : read(b, forB, first);
    print(
        bFirst
            ? Sources.differences(second.instance(), first.instance())
            : Sources.differences(first.instance(), second.instance()));
  }

  private static boolean holdsMany(String source) {
    return Endpoint.isUrl(source) || !Sources.isEditable(Path.of(source));
  }

  private Loop read(String source, Narrowing wanted, @Nullable Loop other) {
    if (!holdsMany(source)) {
      // The options may be meant for the other side alone.
      Inventory own =
          Sources.list(
              Path.of(source),
              isWhole(source) ? Narrowing.NONE.withCharset(wanted.charset()) : wanted,
              Progress.NONE);
      return (own.controllers().size() == 1 ? own.controllers().get(0) : wanted.select(own))
          .toLoop();
    }
    if (other == null || wanted.db() != null || wanted.name() != null) {
      return options.read(source, wanted);
    }
    return options.read(
        source,
        new Narrowing(
            other.knownDb(),
            other.location().offset() == 0
                ? wanted.offset()
                : Integer.valueOf(other.location().offset()),
            other.type(),
            wanted.program(),
            null,
            wanted.charset()));
  }

  /** Whether a raw image is just one instance, so that no offset can apply to it. */
  private static boolean isWhole(String source) {
    return Catalog.types(BlockDefinition.Family.PLC).stream()
        .anyMatch(type -> type.size() == new File(source).length());
  }

  private void print(List<Change> differences) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      ObjectNode root = Json.object();
      ArrayNode list = root.putArray("differences");
      for (Change change : differences) {
        ObjectNode row = list.addObject().put("name", change.variable().name());
        row.set("a", JsonValues.of(change.variable().type(), change.from()));
        row.set("b", JsonValues.of(change.variable().type(), change.to()));
      }
      out.print(Json.text(root));
    } else if (differences.isEmpty()) {
      out.println("The parameters are the same.");
    } else {
      differences.forEach(change -> out.println(Writes.describe(change)));
    }
  }
}
