package loopdesk.core.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.TimeLiterals;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Location;
import loopdesk.core.selftuner.Coupling;

/** The {@code .scenario} format; see docs/file-formats.md. */
public final class ScenarioFile {
  private static final String FORMAT = "loopdesk-scenario";
  private static final int VERSION = 1;
  private static final Duration USUAL_DURATION = Duration.ofMinutes(10);
  private static final Texts TEXT = Texts.of("simulation");

  private ScenarioFile() {}

  public static Scenario read(Path file) {
    return fromJson(Json.read(file), file.toString(), UserFiles.baseName(file));
  }

  /** Reads a scenario from text; {@code source} names it in messages. */
  public static Scenario parse(String text, String source) {
    return fromJson(Json.parse(text, source), source, source);
  }

  public static void write(Scenario scenario, Path file) {
    UserFiles.write(file, text(scenario).getBytes(UTF_8));
  }

  /** Only values that differ from the initial ones are written, so the file stays short. */
  public static String text(Scenario scenario) {
    ObjectNode root =
        Json.object()
            .put("format", FORMAT)
            .put("version", VERSION)
            .put("title", scenario.title())
            .put("description", scenario.description())
            .put("unit", scenario.unit())
            .put("duration", literal(scenario.duration()));
    ArrayNode blocks = root.putArray("blocks");
    for (Scenario.Placed block : scenario.blocks()) {
      Instance instance = block.instance();
      ObjectNode node =
          blocks
              .addObject()
              .put("name", block.name())
              .put("type", instance.type().name())
              .put("db", block.location().db());
      if (block.location().offset() > 0) {
        node.put("offset", block.location().offset());
      }
      if (block.every() != null) {
        node.put("every", literal(block.every()));
      }
      ObjectNode values = node.putObject("values");
      Change.between(
              instance.type().create(),
              instance,
              variable -> Double.isFinite(instance.get(variable)))
          .forEach(
              change ->
                  values.set(change.variable().name(), value(change.variable(), change.to())));
    }
    ArrayNode wires = root.putArray("wires");
    for (Scenario.Wire wire : scenario.wires()) {
      ObjectNode node = wires.addObject().put("from", wire.from()).put("to", wire.to());
      if (wire.factor() != 1 || wire.offset() != 0) {
        node.put("factor", wire.factor()).put("offset", wire.offset());
      }
    }
    ArrayNode events = root.putArray("events");
    for (Scenario.Event event : scenario.events()) {
      ObjectNode node = events.addObject().put("at", literal(event.at())).put("set", event.name());
      node.set("value", value(scenario.signal(event.name()).variable(), event.value()));
      if (!event.every().isZero()) {
        node.put("every", literal(event.every()));
      }
    }
    root.set("curves", Json.tree(scenario.curves()));
    return Json.text(root);
  }

  private static String literal(Duration time) {
    return TimeLiterals.format(time.toMillis());
  }

  private static JsonNode value(Variable variable, double value) {
    return variable.type() == S7Type.TIME
        ? TextNode.valueOf(TimeLiterals.format((long) value))
        : JsonValues.of(variable.type(), value);
  }

  private static Scenario fromJson(JsonNode root, String source, String untitled) {
    Json.version(root, FORMAT, VERSION, source);
    return within(
        source,
        () -> {
          Json.allowKeys(
              root,
              "format",
              "version",
              "title",
              "description",
              "unit",
              "duration",
              "blocks",
              "wires",
              "events",
              "curves");
          List<Scenario.Placed> blocks = each(root, "blocks", ScenarioFile::block);
          Scenario bare =
              new Scenario(
                  root.path("title").asText(untitled),
                  root.path("description").asText(""),
                  root.path("unit").asText(""),
                  root.has("duration") ? time(root, "duration") : USUAL_DURATION,
                  blocks,
                  each(root, "wires", node -> wires(wire(node), blocks)).stream()
                      .flatMap(List::stream)
                      .toList(),
                  List.of(),
                  each(root, "curves", JsonNode::asText));
          return ScenarioRules.check(
              bare.withEvents(each(root, "events", node -> event(node, bare))));
        });
  }

  private static Scenario.Placed block(JsonNode node) {
    Json.allowKeys(node, "name", "type", "db", "offset", "every", "values");
    Instance instance = Catalog.type(required(node, "type").asText()).create();
    if (node.has("values") && !node.path("values").isObject()) {
      throw new InputException(TEXT.get("notAnObject", "values"));
    }
    for (Map.Entry<String, JsonNode> entry : node.path("values").properties()) {
      Variable variable = instance.type().variable(entry.getKey());
      instance.set(variable, JsonValues.parse(variable, entry.getValue()));
    }
    Location location =
        new Location(
            (int) Literals.parse(S7Type.DINT, required(node, "db").asText()),
            (int) Literals.parse(S7Type.DINT, node.path("offset").asText("0")));
    return new Scenario.Placed(
        node.path("name").asText(""),
        instance,
        location,
        node.has("every") ? time(node, "every") : null);
  }

  /**
   * A wire from one whole block to another stands for all that couple a tuner to its controller.
   */
  private static List<Scenario.Wire> wires(Scenario.Wire wire, List<Scenario.Placed> blocks) {
    List<BlockType> ends =
        Stream.of(wire.from(), wire.to())
            .flatMap(
                name ->
                    blocks.stream().filter(block -> block.name().equalsIgnoreCase(name)).limit(1))
            .map(block -> block.instance().type())
            .toList();
    return ends.size() < 2
        ? List.of(wire)
        : Scenario.wires(Coupling.between(ends.get(0), ends.get(1)), wire.from(), wire.to());
  }

  private static Scenario.Wire wire(JsonNode node) {
    Json.allowKeys(node, "from", "to", "factor", "offset");
    return new Scenario.Wire(
        required(node, "from").asText(),
        required(node, "to").asText(),
        Numbers.parse(node.path("factor").asText("1")),
        Numbers.parse(node.path("offset").asText("0")));
  }

  private static Scenario.Event event(JsonNode node, Scenario scenario) {
    Json.allowKeys(node, "at", "set", "value", "every");
    Scenario.Signal signal = scenario.signal(required(node, "set").asText());
    return new Scenario.Event(
        time(node, "at"),
        signal.name(),
        JsonValues.parse(signal.variable(), required(node, "value")),
        node.has("every") ? time(node, "every") : Duration.ZERO);
  }

  private static Duration time(JsonNode node, String key) {
    return within(key, () -> TimeLiterals.parseDuration(required(node, key).asText()));
  }

  private static JsonNode required(JsonNode node, String key) {
    if (!node.hasNonNull(key)) {
      throw new InputException(TEXT.get("missingKey", key));
    }
    return node.path(key);
  }

  private static <T> List<T> each(JsonNode root, String key, Function<JsonNode, T> read) {
    JsonNode list = root.path(key);
    if ((root.has(key) && !list.isArray()) || list.size() > ScenarioRules.MOST_ENTRIES) {
      throw new InputException(TEXT.get("notAList", key, ScenarioRules.MOST_ENTRIES));
    }
    return IntStream.range(0, list.size())
        .mapToObj(i -> within(key + "[" + i + "]", () -> read.apply(list.get(i))))
        .toList();
  }

  private static <T> T within(String place, Supplier<T> read) {
    try {
      return read.get();
    } catch (InputException e) {
      throw new InputException(place + ": " + e.getMessage(), e);
    }
  }
}
