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
import java.util.TreeMap;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Json;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.BindingText;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Placement;
import loopdesk.core.plc.Stations;
import org.jspecify.annotations.Nullable;

/**
 * A restore point: what puts a loop back, on disk for as long as a test or a route through manual
 * may have left it changed.
 */
@Internal
public final class WayBack {
  private static final String FORMAT = "loopdesk-restore";
  private static final int VERSION = 3;

  /** That of a point without bindings. */
  private static final int PLAIN_VERSION = 2;

  /** What a point of version 1 lacks. */
  record Evidence(CpuIdentity station, Map<Integer, String> dbVersions, Ledger.Page page) {}

  private final String cpu;
  private final Placement placement;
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
    this(cpu, Placement.of(type, location), time, stages, null);
  }

  WayBack(
      String cpu,
      Placement placement,
      OffsetDateTime time,
      List<Map<Variable, Double>> stages,
      @Nullable Evidence evidence) {
    this.cpu = cpu;
    this.placement = placement;
    this.time = time;
    this.stages = List.copyOf(stages);
    this.evidence = evidence;
  }

  public String cpu() {
    return cpu;
  }

  public BlockType type() {
    return placement.type();
  }

  public Location location() {
    return placement.location();
  }

  Placement placement() {
    return placement;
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
    Location location = new Location(root.path("db").asInt(), root.path("offset").asInt());
    Instance seen =
        version == 1
            ? type.create()
            : Instance.of(type, HexFormat.of().parseHex(root.path("seen").asText()));
    Map<Integer, String> versions = new TreeMap<>();
    Optional.ofNullable(root.path("dbVersion").textValue())
        .ifPresent(own -> versions.put(location.db(), own));
    root.path("sourceVersions")
        .properties()
        .forEach(each -> versions.put(Integer.valueOf(each.getKey()), each.getValue().asText()));
    return new WayBack(
        root.path("cpu").asText(),
        new Placement(seen, location, BindingText.fromJson(type, root.path("bindings"))),
        OffsetDateTime.parse(root.path("time").asText()),
        stages,
        version == 1
            ? null
            : new Evidence(
                Stations.fromJson(root.path("station")),
                versions,
                new Ledger.Page(
                    seen, values(type, root.path("sent")), values(type, root.path("others")))));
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
    boolean bound = !placement.bindings().isEmpty();
    Location location = location();
    ObjectNode root =
        Json.object()
            .put("format", FORMAT)
            .put("version", bound ? VERSION : PLAIN_VERSION)
            .put("cpu", cpu);
    root.set("station", Json.tree(known.station));
    root.put("type", type().name()).put("db", location.db()).put("offset", location.offset());
    Map<Integer, String> versions = new TreeMap<>(known.dbVersions);
    Optional.ofNullable(versions.remove(location.db()))
        .ifPresent(own -> root.put("dbVersion", own));
    if (bound) {
      root.set("bindings", BindingText.toJson(placement.bindings()));
      root.set("sourceVersions", Json.tree(versions));
    }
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
