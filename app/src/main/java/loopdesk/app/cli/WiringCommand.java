package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import loopdesk.core.base.CodePages;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Progress;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Literals;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.source.Narrowing;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Project;
import loopdesk.core.step7.ProjectWiring;
import loopdesk.core.wiring.Feed;
import loopdesk.core.wiring.LoopWiring;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "wiring",
    description = "Shows where a project calls a controller, and what feeds its inputs.")
final class WiringCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "PROJECT",
      description = "A STEP 7 project: its folder, its .s7p or a zip.")
  String project;

  @Option(names = "--db", paramLabel = "N", description = "The DB's number.")
  @Nullable Integer db;

  @Option(
      names = "--offset",
      paramLabel = "N",
      description = "The byte at which a multi-instance starts.")
  @Nullable Integer offset;

  @Option(names = "--type", paramLabel = "TYPE", description = "The block, such as CONT_C or FB41.")
  @Nullable BlockType type;

  @Option(names = "--program", paramLabel = "NAME", description = "The S7 program.")
  @Nullable String program;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The DB's symbol, or the multi-instance's path.")
  @Nullable String name;

  @Option(
      names = "--encoding",
      paramLabel = "E",
      description = "The code page of the project's texts.")
  @Nullable String encoding;

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Override
  public void run() {
    if (Endpoint.isUrl(project)
        || (Files.exists(Path.of(project)) && !Project.isOne(Path.of(project)))) {
      throw new InputException(
          project
              + " is not a STEP 7 project. The wiring is in the program's code, so give the"
              + " project's folder, its .s7p or a zip.");
    }
    Path path = Path.of(project);
    Charset charset = encoding == null ? null : CodePages.named(encoding);
    Found found =
        new Narrowing(db, offset, type, program, name)
            .select(Project.read(path, charset, Progress.NONE));
    LoopWiring wiring = ProjectWiring.trace(path, charset, found);
    List<Finding> findings = wiring.findings(found.instance());
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.print(Json.text(tree(wiring, findings)));
    } else {
      out.println(found.name() + ": " + found.type() + " in " + found.location());
      print(wiring, findings, out);
    }
  }

  private static void print(LoopWiring wiring, List<Finding> findings, PrintWriter out) {
    wiring.callsInWords().forEach(out::println);
    for (Feed feed : wiring.inputs()) {
      out.println(
          "  %-16s %-12s %-11s %s"
              .formatted(
                  wiring.location().address(feed.variable()),
                  feed.variable().name(),
                  feed.type().key(),
                  feed.words()));
    }
    findings.forEach(finding -> out.println(severity(finding) + ": " + finding.message()));
    wiring.notes().forEach(note -> out.println("note: " + note));
  }

  private static ObjectNode tree(LoopWiring wiring, List<Finding> findings) {
    ObjectNode root =
        Json.object()
            .put("type", wiring.type().name())
            .put("db", wiring.location().db())
            .put("offset", wiring.location().offset());
    ArrayNode calls = root.putArray("calls");
    for (LoopWiring.Call call : wiring.calls()) {
      calls
          .addObject()
          .put("ob", call.ob().number())
          .put("intervalMs", call.intervalMs().stream().boxed().findAny().orElse(null))
          .put("path", call.path())
          .put("conditional", call.conditional());
    }
    root.put("allCallsKnown", wiring.allCallsKnown());
    ArrayNode inputs = root.putArray("inputs");
    wiring.inputs().forEach(feed -> fill(inputs.addObject(), wiring, feed));
    ArrayNode found = root.putArray("findings");
    findings.forEach(
        finding ->
            found
                .addObject()
                .put("severity", severity(finding))
                .put("variable", finding.variable())
                .put("message", finding.message()));
    ArrayNode stray = root.putArray("writesWithUnknownTarget");
    wiring.strayWriters().forEach(block -> stray.add(block.toString()));
    wiring.notes().forEach(root.putArray("notes")::add);
    return root;
  }

  private static void fill(ObjectNode input, LoopWiring wiring, Feed feed) {
    input
        .put("name", feed.variable().name())
        .put("class", feed.type().key())
        .put("source", feed.source().map(Feed.Source::name).orElse(null))
        .put("address", wiring.location().address(feed.variable()).toString())
        .put("description", feed.words());
    feed.source().ifPresent(s -> input.put("symbol", s.symbol()).put("writable", s.isWritable()));
    feed.constant().ifPresent(v -> input.put("value", Literals.format(feed.variable().type(), v)));
    feed.suggestion()
        .ifPresent(
            suggested ->
                input
                    .putObject("suggestion")
                    .put("address", Addresses.format(suggested.address()))
                    .put("factor", suggested.scale().factor())
                    .put("offset", suggested.scale().offset())
                    .put("rounds", suggested.scale().rounds()));
    feed.via().forEach(input.putArray("via")::add);
    ArrayNode writers = input.putArray("sometimesWritten");
    feed.writers().forEach(w -> writers.addObject().put("value", w.value()).put("at", w.path()));
  }

  private static String severity(Finding finding) {
    return finding.severity().name().toLowerCase(Locale.ROOT);
  }
}
