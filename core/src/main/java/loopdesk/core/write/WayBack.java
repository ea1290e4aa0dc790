package loopdesk.core.write;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Json;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Stations;
import org.jspecify.annotations.Nullable;

/**
 * A restore point: what puts a loop back, on disk for as long as a test or a route through manual
 * may have left it changed.
 */
@Internal
public final class WayBack {
  private static final String FORMAT = "loopdesk-restore";
  private static final int VERSION = 2;

  /** What a point of version 1 lacks. */
  record Evidence(CpuIdentity station, Optional<String> dbVersion, Ledger.Page page) {}

  private final String cpu;
  private final BlockType type;
  private final Location location;
  private final OffsetDateTime time;
  private final List<Map<Variable, Double>> stages;
  private final @Nullable Evidence evidence;

  /** One that knows nothing of the station, or of who has changed what. */
  public WayBack(
      String cpu,
      BlockType type,
      Location location,
      OffsetDateTime time,
      List<Map<Variable, Double>> stages) {
    this(cpu, type, location, time, stages, null);
  }

  WayBack(
      String cpu,
      BlockType type,
      Location location,
      OffsetDateTime time,
      List<Map<Variable, Double>> stages,
      @Nullable Evidence evidence) {
    this.cpu = cpu;
    this.type = type;
    this.location = location;
    this.time = time;
    this.stages = List.copyOf(stages);
    this.evidence = evidence;
  }

  public String cpu() {
    return cpu;
  }

  public BlockType type() {
    return type;
  }

  public Location location() {
    return location;
  }

  /** When the test or the route began. */
  public OffsetDateTime time() {
    return time;
  }

  /** To be written in turn, with a call of the block between two. */
  public List<Map<Variable, Double>> stages() {
    return stages;
  }

  Optional<Evidence> evidence() {
    return Optional.ofNullable(evidence);
  }

  static WayBack read(Path file) {
    JsonNode root = Json.read(file);
    int version = Json.version(root, FORMAT, VERSION, file.toString());
    BlockType type = Catalog.type(root.path("type").asText());
    List<Map<Variable, Double>> stages = new ArrayList<>();
    root.path("stages").forEach(stage -> stages.add(values(type, stage)));
    return new WayBack(
        root.path("cpu").asText(),
        type,
        new Location(root.path("db").asInt(), root.path("offset").asInt()),
        OffsetDateTime.parse(root.path("time").asText()),
        stages,
        version == 1
            ? null
            : new Evidence(
                Stations.fromJson(root.path("station")),
                Optional.ofNullable(root.path("dbVersion").textValue()),
                new Ledger.Page(
                    Instance.of(type, HexFormat.of().parseHex(root.path("seen").asText())),
                    values(type, root.path("sent")),
                    values(type, root.path("others")))));
  }

  private static Map<Variable, Double> values(BlockType type, JsonNode node) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      Variable variable = type.variable(entry.getKey());
      values.put(
          variable,
          entry.getValue().isNull() ? Double.NaN : JsonValues.parse(variable, entry.getValue()));
    }
    return values;
  }

  ObjectNode toJson() {
    Evidence known = Objects.requireNonNull(evidence);
    ObjectNode root = Json.object().put("format", FORMAT).put("version", VERSION).put("cpu", cpu);
    root.set("station", Json.tree(known.station));
    root.put("type", type.name()).put("db", location.db()).put("offset", location.offset());
    known.dbVersion.ifPresent(version -> root.put("dbVersion", version));
    root.put("time", time.toString());
    ArrayNode list = root.putArray("stages");
    stages.forEach(stage -> put(stage, list.addObject()));
    root.put("seen", HexFormat.of().formatHex(known.page.seen().toBytes()));
    put(known.page.announced(), root.putObject("sent"));
    put(known.page.theirs(), root.putObject("others"));
    return root;
  }

  private static void put(Map<Variable, Double> values, ObjectNode node) {
    values.forEach(
        (variable, value) ->
            node.set(
                variable.name(),
                Double.isFinite(value) ? JsonValues.of(variable.type(), value) : node.nullNode()));
  }
}
