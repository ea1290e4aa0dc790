package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import loopdesk.core.base.Json;
import loopdesk.core.block.CallInterval;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Findings;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Plausibility;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.BindingText;
import loopdesk.core.source.Narrowing;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Project;
import loopdesk.core.step7.ProjectWiring;
import loopdesk.core.write.SourceChecks;
import loopdesk.link.S7Link;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "show",
    description = "Prints an instance's values, and what would keep its loop from working.")
final class DbShowCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SOURCE", description = SourceOptions.KINDS)
  String source;

  @Mixin SourceOptions options;

  @Mixin LoopOnCpu online;

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Override
  public void run() {
    Narrowing wanted = options.narrowing();
    if (!online.isWanted(source) && Project.isOne(Path.of(source))) {
      Found found = wanted.select(options.list(source));
      print(
          found.toLoop(),
          ProjectWiring.trace(Path.of(source), wanted.charset(), found).findings(found.instance()));
      return;
    }
    if (!online.isWanted(source)) {
      print(options.read(source, wanted), List.of());
      return;
    }
    try (S7Link link = online.connect(source, options)) {
      Loop loop = online.find(source, options, link);
      List<Finding> watched = new ArrayList<>(SourceChecks.findings(loop.on(link)));
      if (loop.placement().hasInstance()) {
        watched.addAll(CallInterval.watch(link, loop.type(), loop.location()));
      }
      print(loop, watched);
    }
  }

  private void print(Loop loop, List<Finding> watched) {
    List<Finding> findings = new ArrayList<>();
    Plausibility.doubt(loop.instance())
        .ifPresent(
            doubt ->
                findings.add(
                    Finding.error(
                        loop.type().variables().get(0),
                        "These bytes do not look like a "
                            + loop.type()
                            + " ("
                            + doubt
                            + "). Check the DB number, the offset and the block type.")));
    findings.addAll(watched);
    findings.addAll(Findings.of(loop.instance()));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      ObjectNode root =
          Json.object()
              .put("type", loop.type().name())
              .put("db", loop.knownDb())
              .put("offset", loop.knownOffset());
      root.set("values", JsonValues.of(loop.instance(), variable -> true));
      if (!loop.inputs().bindings().isEmpty()) {
        root.set("bindings", BindingText.toJson(loop.inputs().bindings()));
      }
      ArrayNode list = root.putArray("findings");
      findings.forEach(
          finding ->
              list.addObject()
                  .put("severity", severity(finding))
                  .put("variable", finding.variable())
                  .put("message", finding.message()));
      out.print(Json.text(root));
      return;
    }
    out.println(loop.name() + ": " + loop.type() + " in " + loop.place());
    for (Variable variable : loop.type().variables()) {
      out.println(
          "  %-16s %-16s %-14s %s"
              .formatted(
                  loop.addressOf(variable),
                  variable.name(),
                  Literals.show(variable.type(), loop.instance().get(variable)),
                  variable.label().equals(variable.name()) ? "" : variable.label())
              .stripTrailing());
    }
    loop.inputs()
        .bindings()
        .forEach(
            (variable, binding) ->
                out.println("bound: " + variable + "=" + BindingText.format(variable, binding)));
    findings.forEach(finding -> out.println(severity(finding) + ": " + finding.message()));
  }

  private static String severity(Finding finding) {
    return finding.severity().name().toLowerCase(Locale.ROOT);
  }
}
