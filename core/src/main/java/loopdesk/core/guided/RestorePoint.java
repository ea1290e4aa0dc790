package loopdesk.core.guided;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import loopdesk.core.base.InputException;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.plc.WriteResult;

/**
 * What puts a loop back after a test, on disk for as long as the test may have left it changed.
 *
 * @param stages to be written in turn, with a call of the block between two
 */
public record RestorePoint(
    String cpu,
    BlockType type,
    Location location,
    OffsetDateTime time,
    List<Map<Variable, Double>> stages) {
  private static final String FORMAT = "loopdesk-restore";
  private static final Logger LOG = Logger.getLogger(RestorePoint.class.getName());

  /** The points in a folder that belong to a CPU. A damaged file is logged, and left alone. */
  public static List<RestorePoint> pending(Path folder, String cpu) {
    File[] files = folder.toFile().listFiles((parent, name) -> name.endsWith(".json"));
    List<RestorePoint> points = new ArrayList<>();
    for (File file : files == null ? new File[0] : files) {
      try {
        points.add(read(file.toPath()));
      } catch (InputException | DateTimeParseException e) {
        LOG.log(Level.WARNING, "A restore point cannot be read", e);
      }
    }
    return points.stream().filter(point -> point.cpu.equals(cpu)).toList();
  }

  private static RestorePoint read(Path file) {
    JsonNode root = Json.read(file);
    Json.version(root, FORMAT, 1, file.toString());
    BlockType type = Catalog.type(root.path("type").asText());
    List<Map<Variable, Double>> stages = new ArrayList<>();
    for (JsonNode stage : root.path("stages")) {
      Map<Variable, Double> values = new LinkedHashMap<>();
      stage
          .properties()
          .forEach(
              entry ->
                  values.put(
                      type.variable(entry.getKey()),
                      JsonValues.parse(type.variable(entry.getKey()), entry.getValue())));
      stages.add(values);
    }
    return new RestorePoint(
        root.path("cpu").asText(),
        type,
        new Location(root.path("db").asInt(), root.path("offset").asInt()),
        OffsetDateTime.parse(root.path("time").asText()),
        stages);
  }

  /** Returns once it is safely on disk. */
  void save(Path folder) {
    ObjectNode root =
        Json.object()
            .put("format", FORMAT)
            .put("version", 1)
            .put("cpu", cpu)
            .put("type", type.name())
            .put("db", location.db())
            .put("offset", location.offset())
            .put("time", time.toString());
    ArrayNode list = root.putArray("stages");
    for (Map<Variable, Double> stage : stages) {
      ObjectNode values = list.addObject();
      stage.forEach(
          (variable, value) -> {
            if (Double.isFinite(value)) {
              values.set(variable.name(), JsonValues.of(variable.type(), value));
            }
          });
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new JobException(Texts.of("base").get("file.write", folder, UserFiles.reason(e)), e);
    }
    Json.write(file(folder), root);
  }

  public void delete(Path folder) {
    try {
      Files.deleteIfExists(file(folder));
    } catch (IOException e) {
      LOG.log(Level.WARNING, "A restore point cannot be deleted", e);
    }
  }

  boolean exists(Path folder) {
    return Files.exists(file(folder));
  }

  private Path file(Path folder) {
    return folder.resolve(UUID.nameUUIDFromBytes((cpu + " " + location).getBytes(UTF_8)) + ".json");
  }

  /** The same, leaving some variables as they are found. */
  RestorePoint without(Set<Variable> spared) {
    return new RestorePoint(
        cpu,
        type,
        location,
        time,
        stages.stream()
            .<Map<Variable, Double>>map(
                stage -> {
                  Map<Variable, Double> rest = new LinkedHashMap<>(stage);
                  rest.keySet().removeAll(spared);
                  return rest;
                })
            .toList());
  }

  /** What restoring would change in the end. */
  public List<Change> changes(Instance now) {
    Map<Variable, Double> all = new LinkedHashMap<>();
    stages.forEach(all::putAll);
    return TestRun.changes(now, all);
  }

  /** Writes all stages, and gives the results. Blocks. */
  public List<WriteResult> restore(Plc plc, SafeWriter writer) {
    List<WriteResult> results = new ArrayList<>();
    for (Map<Variable, Double> stage :
        changes(plc.read(type, location)).isEmpty() ? List.<Map<Variable, Double>>of() : stages) {
      results.addAll(
          writer.write(plc, type, location, TestRun.changes(plc.read(type, location), stage)));
    }
    return results;
  }
}
