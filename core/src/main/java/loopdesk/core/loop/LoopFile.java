package loopdesk.core.loop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Location;
import loopdesk.core.trend.RecorderSettings;

/** The {@code .loop} format; see docs/file-formats.md. */
public final class LoopFile {
  private static final String FORMAT = "loopdesk-loop";
  private static final int VERSION = 3;
  private static final Texts TEXT = Texts.of("loop");

  private LoopFile() {}

  public static void write(Loop loop, Path file) {
    Json.write(file, toJson(loop));
  }

  public static Loop read(Path file) {
    return fromJson(Json.read(file), file.toString());
  }

  public static ObjectNode toJson(Loop loop) {
    // What an earlier release can read stays in its version.
    int version =
        !loop.details().equals(Details.NONE) ? VERSION : loop.inputs().equals(Inputs.NONE) ? 1 : 2;
    ObjectNode root = Json.object().put("format", FORMAT).put("version", version);
    root.put("name", loop.name()).put("unit", loop.unit());
    loop.details().write(root);
    root.put("type", loop.type().name()).put("systemBlock", loop.systemBlock());
    root.put("db", loop.knownDb()).put("offset", loop.knownOffset());
    if (!loop.names().equals(SourceNames.USUAL)) {
      root.set("stl", Json.tree(loop.names()));
    }
    if (loop.endpoint() != null) {
      root.set("cpu", Json.tree(loop.endpoint()));
    }
    InputsJson.write(loop, root);
    InstanceJson.write(loop.instance(), root);
    Instance process = loop.process();
    if (process != null) {
      InstanceJson.write(process, root.putObject("process").put("type", process.type().name()));
    }
    root.set("recorder", Json.tree(loop.recorder()));
    return root;
  }

  /** Reads a loop from its JSON; {@code source} names it in messages. */
  public static Loop fromJson(JsonNode root, String source) {
    Json.version(root, FORMAT, VERSION, source);
    SourceNames names =
        root.hasNonNull("stl")
            ? Json.bind(root.path("stl"), SourceNames.class, source + " (stl)")
            : SourceNames.USUAL;
    Loop loop;
    try {
      loop = readInstances(root, names);
    } catch (InputException e) {
      throw new InputException(source + ": " + e.getMessage(), e);
    }

    if (root.hasNonNull("cpu")) {
      loop = loop.withEndpoint(Json.bind(root.path("cpu"), Endpoint.class, source + " (cpu)"));
    }
    return root.hasNonNull("recorder")
        ? loop.withRecorder(
            Json.bind(root.path("recorder"), RecorderSettings.class, source + " (recorder)"))
        : loop;
  }

  private static Loop readInstances(JsonNode root, SourceNames names) {
    Json.allowKeys(
        root,
        "format",
        "version",
        "name",
        "unit",
        "notes",
        "range",
        "type",
        "systemBlock",
        "db",
        "offset",
        "stl",
        "cpu",
        "bindings",
        "wiring",
        "values",
        "otherBytes",
        "process",
        "recorder");
    Instance instance = InstanceJson.read(root, true);
    Instance process =
        root.hasNonNull("process") ? InstanceJson.read(root.path("process"), false) : null;
    if (process != null && Catalog.of(process.type()).family() != BlockDefinition.Family.PROCESS) {
      throw new InputException(TEXT.get("notAProcess", process.type()));
    }
    return Loop.of(
            root.path("name").asText(),
            instance,
            new Location(
                root.path("db").isNull() && !names.db().isEmpty()
                    ? Loop.usualLocation(instance.type()).db()
                    : whole(root, "db"),
                root.path("offset").isNull() && names.unplaced() ? 0 : whole(root, "offset")))
        .withUnit(root.path("unit").asText())
        .withSystemBlock(root.path("systemBlock").asBoolean() && instance.type().hasSystemBlock())
        .withProcess(process)
        .withDetails(Details.read(root))
        .withInputs(InputsJson.read(instance.type(), root))
        .withNames(names);
  }

  private static int whole(JsonNode root, String key) {
    if (!Json.isWhole(root.path(key))) {
      throw new InputException(TEXT.get("notWhole", key));
    }
    return root.path(key).asInt();
  }
}
