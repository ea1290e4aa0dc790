package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Progress;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.source.Sources;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import loopdesk.core.step7.Symbol;
import loopdesk.core.step7.SymbolTable;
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
    name = "list",
    description =
        "Lists the controllers in a project, a source or a CPU, or the symbols in an .asc, .sdf, .seq, .dif or .xlsx table.")
final class ListCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SOURCE", description = SourceOptions.KINDS)
  String source;

  @Mixin SourceOptions options;

  @Option(names = "--symbols", description = "Lists a project's symbols too.")
  boolean symbols;

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Override
  public void run() {
    if (Endpoint.isUrl(source)) {
      try (S7Link link = options.cpu.connect(source)) {
        Search search = Discovery.search(link, options.db, Progress.NONE);
        print(search.inventory(), search.skipped(), false);
        requireComplete(search, "The list");
      }
    } else if (SymbolTable.isOne(Path.of(source))) {
      print(Sources.browse(Path.of(source), options.narrowing(), Progress.NONE), List.of(), true);
    } else {
      print(options.list(source), List.of(), false);
    }
  }

  /** Fails the job, naming what the search skipped and why. */
  static void requireComplete(Search search, String result) {
    if (!search.isComplete()) {
      throw new JobException(
          result + " may lack controllers. " + String.join("\n", search.inventory().notes()));
    }
  }

  private void print(Inventory inventory, List<Search.Skipped> skipped, boolean table) {
    List<Found> found = options.narrowing().filter(inventory);
    if (found.isEmpty() && options.program != null && !inventory.controllers().isEmpty()) {
      options.narrowing().select(inventory);
    }
    List<Symbol> listed = symbols || table ? inventory.symbols() : List.of();
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.print(Json.text(toJson(inventory, found, listed).set("skipped", Json.tree(skipped))));
      return;
    }
    if (!table) {
      out.println(inventory.name() + " has " + inventory.summary() + ".");
    }
    for (Found each : found) {
      out.println(
          "  %-9s %-12s %s"
              .formatted(
                  each.type(),
                  each.toLoop().place(),
                  Stream.of(
                          each.symbol(),
                          each.path(),
                          each.comment(),
                          each.program(),
                          each.certainty().label())
                      .filter(part -> !part.isEmpty())
                      .collect(Collectors.joining(" | "))));
    }
    listed.forEach(
        symbol ->
            out.println(
                "  %-24s %-10s %-8s %s"
                    .formatted(symbol.name(), symbol.address(), symbol.type(), symbol.comment())
                    .stripTrailing()));
    if (skipped.isEmpty()) {
      inventory.notes().forEach(out::println);
    }
  }

  private static ObjectNode toJson(Inventory inventory, List<Found> found, List<Symbol> symbols) {
    ObjectNode root = Json.object();
    ArrayNode instances = root.putArray("instances");
    for (Found each : found) {
      instances
          .addObject()
          .put("type", each.type().name())
          .put("db", each.toLoop().knownDb())
          .put("offset", each.toLoop().knownOffset())
          .put("symbol", each.symbol())
          .put("path", each.path())
          .put("comment", each.comment())
          .put("program", each.program())
          .put("certainty", each.certainty().name().toLowerCase(Locale.ROOT));
    }
    root.put("dbs", inventory.dbs()).set("notes", Json.tree(inventory.notes()));
    if (!symbols.isEmpty()) {
      root.set("symbols", Json.tree(symbols));
    }
    return root;
  }
}
