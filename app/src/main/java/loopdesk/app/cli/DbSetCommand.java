package loopdesk.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import loopdesk.core.base.Json;
import loopdesk.core.base.UserFolders;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import loopdesk.core.write.Forecast;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.WritePlan;
import loopdesk.core.write.Written;
import loopdesk.link.S7Link;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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

  @Mixin LoopOnCpu online;

  @Mixin Writes writes;

  @Option(names = "--json", description = "Prints the changes and the output as JSON.")
  boolean json;

  @Override
  public void run() {
    PrintWriter text = json ? new PrintWriter(Writer.nullWriter()) : spec.commandLine().getOut();
    Narrowing wanted = options.narrowing();
    if (online.isWanted(source)) {
      try (S7Link link = online.connect(source, options)) {
        write(online.find(source, options, link).on(link), text);
      }
      return;
    }
    Instance before = options.read(source, wanted).instance();
    Instance values = before.copy();
    List<Change> changes = Edits.apply(values, Edits.parse(values.type(), assignments));
    if (changes.isEmpty()) {
      text.println(source + " has these values already.");
    } else {
      Sources.update(Path.of(source), wanted, values);
      text.println("Saved " + source + ":");
      changes.forEach(change -> text.println(Writes.describe(change)));
    }
    ObjectNode result = Json.object();
    ArrayNode list = result.putArray("changes");
    changes.forEach(change -> add(list, change, "saved"));
    print(result, Forecast.of(before, List.of(Change.targets(changes))));
  }

  private void write(LoopPort port, PrintWriter text) {
    Map<Variable, Double> values = Edits.parse(port.type(), assignments);
    WritePlan direct = WritePlan.of(port, now -> Change.targets(Edits.check(now, values)));
    if (writes.write && !online.isFromFile()) {
      options.requireKnownPlace(direct.isOneOfSeveral(), port);
      if (direct.changes().isEmpty()) {
        PlanWriter.in(UserFolders.current()).requireLasting(direct, values.keySet());
      }
    }
    WritePlan plan = writes.routed(direct);
    Optional<Written> written = writes.send(plan, text);
    ObjectNode result = Json.object();
    ArrayNode changes = result.putArray("changes");
    written.ifPresentOrElse(
        done -> done.results().forEach(each -> add(changes, each)),
        () -> plan.changes().forEach(change -> add(changes, change, "planned")));
    for (JsonNode change : changes) {
      port.placement()
          .binding(port.type().variable(change.path("name").asText()))
          .ifPresent(bound -> ((ObjectNode) change).put("address", bound.address().toString()));
    }
    result.put("route", plan.route().name().toLowerCase(Locale.ROOT));
    ArrayNode detours = result.putArray("detours");
    written.ifPresent(done -> done.detours().forEach(each -> add(detours, each)));
    Stream.concat(plan.notes().stream(), written.flatMap(Written::remark).stream())
        .forEach(result.putArray("notes")::add);
    print(result, plan.forecast());
    written.ifPresent(Writes::require);
  }

  private static void add(ArrayNode list, WriteResult result) {
    add(list, result.change(), result.outcome().name().toLowerCase(Locale.ROOT))
        .put("detail", result.detail());
  }

  private static ObjectNode add(ArrayNode list, Change change, String outcome) {
    S7Type type = change.variable().type();
    ObjectNode entry = list.addObject().put("name", change.variable().name());
    entry.set("old", JsonValues.of(type, change.from()));
    entry.set("new", JsonValues.of(type, change.to()));
    return entry.put("outcome", outcome);
  }

  private void print(ObjectNode result, Forecast forecast) {
    if (json) {
      result
          .putObject("output")
          .put(
              "now", Double.isFinite(forecast.now()) ? Float.valueOf((float) forecast.now()) : null)
          .put("next", forecast.isKnown() ? Float.valueOf((float) forecast.next()) : null)
          .put("jumps", forecast.isKnown() ? Boolean.valueOf(forecast.jumps()) : null);
      spec.commandLine().getOut().print(Json.text(result));
    }
  }
}
