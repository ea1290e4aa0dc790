package loopdesk.core.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import loopdesk.core.base.Json;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Reading;

/** The instances of many loops of one CPU at one moment: the {@code .backup} format. */
public record Backup(String cpu, String time, List<Loop> loops) {
  public static final String EXTENSION = "backup";
  private static final String FORMAT = "loopdesk-backup";

  /** Reads the present values of these loops; all of them, or it fails. */
  public static Backup take(Plc plc, List<Loop> loops) {
    List<Reading> readings =
        plc.read(loops.stream().map(loop -> loop.location().span(loop.type())).toList());
    return new Backup(
        plc.name(),
        OffsetDateTime.now(ZoneId.systemDefault()).withNano(0).toString(),
        IntStream.range(0, loops.size())
            .mapToObj(
                i ->
                    loops
                        .get(i)
                        .withInstance(Instance.of(loops.get(i).type(), readings.get(i).orThrow())))
            .toList());
  }

  /** What restoring a loop would write: its parameters, but not its mode, setpoint or state. */
  public static List<Change> restoring(Plc plc, Loop saved) {
    return Change.between(
        plc.read(saved.type(), saved.location()),
        saved.instance(),
        variable -> variable.kind() == Kind.PARAMETER);
  }

  public static Backup read(Path file) {
    JsonNode root = Json.read(file);
    Json.version(root, FORMAT, 1, file.toString());
    Json.allowKeys(root, "format", "version", "cpu", "time", "loops");
    List<Loop> loops = new ArrayList<>();
    root.path("loops")
        .forEach(
            loop -> loops.add(LoopFile.fromJson(loop, file + " (" + (loops.size() + 1) + ")")));
    return new Backup(root.path("cpu").asText(), root.path("time").asText(), loops);
  }

  public void write(Path file) {
    ObjectNode root =
        Json.object().put("format", FORMAT).put("version", 1).put("cpu", cpu).put("time", time);
    root.putArray("loops").addAll(loops.stream().map(LoopFile::toJson).toList());
    Json.write(file, root);
  }
}
