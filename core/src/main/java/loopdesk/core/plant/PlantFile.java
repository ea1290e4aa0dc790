package loopdesk.core.plant;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Json;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.Stations;
import loopdesk.core.simulation.ScenarioFile;
import org.jspecify.annotations.Nullable;

/** The {@code .plant} format; see docs/file-formats.md. */
@Internal
public final class PlantFile {
  private static final String FORMAT = "loopdesk-plant";
  private static final int VERSION = 1;
  private static final int MOST_ENTRIES = 2000;
  private static final Texts TEXT = Texts.of("plant");

  private final PlantPaths paths;

  private PlantFile(Path file) {
    paths = new PlantPaths(file);
  }

  /** A plant that could not be read again is refused, and the file stays as it was. */
  public static void write(Plant plant, Path file) {
    PlantFile format = new PlantFile(file);
    ObjectNode root = format.toJson(plant);
    byte[] bytes = Json.text(root).getBytes(StandardCharsets.UTF_8);
    if (bytes.length > Json.MAX_BYTES) {
      throw new InputException(TEXT.get("tooLarge", Json.MAX_BYTES >> 20));
    }
    var unused = format.fromJson(root);
    UserFiles.write(file, bytes);
  }

  public static Plant read(Path file) {
    JsonNode root = Json.read(file);
    Json.version(root, FORMAT, VERSION, file.toString());
    try {
      return new PlantFile(file).fromJson(root);
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  private ObjectNode toJson(Plant plant) {
    ObjectNode root = Json.object().put("format", FORMAT).put("version", VERSION);
    putPaths(root, "pages", plant.pages());
    putPaths(root, "archives", plant.archives());

    ArrayNode loops = root.putArray("loops");
    plant.members().forEach(member -> loops.add(toJson(member)));
    ArrayNode simulations = root.putArray("simulations");
    plant
        .simulations()
        .forEach(each -> simulations.add(Json.parse(ScenarioFile.text(each), each.title())));
    return root;
  }

  private ObjectNode toJson(Plant.Member member) {
    ObjectNode node = Json.object();
    putPath(node, "file", member.file());
    Plant.Source source = member.source();
    if (source != null) {
      putPath(node, "source", source.file());
      node.put("program", source.program());
    }
    Optional.ofNullable(member.station()).ifPresent(known -> node.set("station", Json.tree(known)));
    Optional.ofNullable(member.simulation()).ifPresent(index -> node.put("simulation", index));
    Optional.ofNullable(member.master()).ifPresent(index -> node.put("master", index));
    Plant.Surveyed surveyed = member.surveyed();
    if (surveyed != null) {
      putPath(node, "survey", surveyed.archive());
      node.put("surveyedAs", surveyed.name());
    }
    putPaths(node, "archives", member.archives());
    node.set("loop", LoopFile.toJson(member.loop()));
    return node;
  }

  private void putPath(ObjectNode node, String key, @Nullable Path file) {
    if (file != null) {
      node.put(key, paths.write(file));
    }
  }

  private void putPaths(ObjectNode node, String key, List<Path> files) {
    if (!files.isEmpty()) {
      files.stream().map(paths::write).forEach(node.putArray(key)::add);
    }
  }

  private Plant fromJson(JsonNode root) {
    Json.allowKeys(root, "format", "version", "pages", "archives", "loops", "simulations");
    return new Plant(
        list(root, "loops", this::member),
        list(root, "simulations", node -> ScenarioFile.parse(node.toString(), "scenario")),
        list(root, "pages", paths::read),
        list(root, "archives", paths::read));
  }

  private Plant.Member member(JsonNode node) {
    Json.allowKeys(
        node,
        "file",
        "source",
        "program",
        "station",
        "simulation",
        "master",
        "survey",
        "surveyedAs",
        "archives",
        "loop");
    Path source = path(node, "source");
    Path survey = path(node, "survey");
    return new Plant.Member(
        LoopFile.fromJson(node.path("loop"), "loop"),
        path(node, "file"),
        source == null ? null : new Plant.Source(source, Json.string(node, "program")),
        node.hasNonNull("station") ? Stations.fromJson(node.path("station")) : null,
        index(node, "simulation"),
        index(node, "master"),
        survey == null ? null : new Plant.Surveyed(survey, Json.string(node, "surveyedAs")),
        list(node, "archives", paths::read));
  }

  private @Nullable Path path(JsonNode node, String key) {
    return node.hasNonNull(key) ? paths.read(node.path(key)) : null;
  }

  private static @Nullable Integer index(JsonNode node, String key) {
    if (!node.hasNonNull(key)) {
      return null;
    }
    if (!Json.isWhole(node.path(key))) {
      throw new InputException(Texts.of("loop").get("notWhole", key));
    }
    return node.path(key).asInt();
  }

  private static <T> List<T> list(JsonNode node, String key, Function<JsonNode, T> read) {
    JsonNode entries = node.path(key);
    if ((node.hasNonNull(key) && !entries.isArray()) || entries.size() > MOST_ENTRIES) {
      throw new InputException(TEXT.get("badList", key, MOST_ENTRIES));
    }
    List<T> all = new ArrayList<>();
    for (JsonNode entry : entries) {
      try {
        all.add(read.apply(entry));
      } catch (InputException e) {
        throw new InputException(key + "[" + all.size() + "]: " + e.getMessage(), e);
      }
    }
    return all;
  }
}
