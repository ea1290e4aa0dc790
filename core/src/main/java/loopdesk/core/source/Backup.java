package loopdesk.core.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Json;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.Placement;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Stations;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.write.WritePlan;
import org.jspecify.annotations.Nullable;

/**
 * The instances of many loops of one CPU at one moment: the {@code .backup} format.
 *
 * @param station who the CPU said it was; null in a backup of version 1
 */
public record Backup(String cpu, String time, List<Loop> loops, @Nullable CpuIdentity station) {
  public static final String EXTENSION = "backup";

  private static final String FORMAT = "loopdesk-backup";
  private static final int VERSION = 2;

  /**
   * Why a CPU may not be the one that a backup is of.
   *
   * @param swapped whether the backup's own address now answers as another station
   */
  @Internal
  public record Doubt(String message, boolean swapped) {}

  @Internal
  public Backup {}

  /** One that does not know its station. */
  public Backup(String cpu, String time, List<Loop> loops) {
    this(cpu, time, loops, null);
  }

  @Internal
  @Override
  public @Nullable CpuIdentity station() {
    return station;
  }

  /** Reads the present values of these loops; all of them, or it fails. */
  public static Backup take(Plc plc, List<Loop> loops) {
    List<Reading> readings =
        Placement.readAll(
            plc.at(Priority.BACKGROUND), loops.stream().map(Loop::placement).toList());
    return new Backup(
        plc.name(),
        OffsetDateTime.now(ZoneId.systemDefault()).withNano(0).toString(),
        IntStream.range(0, loops.size())
            .mapToObj(
                i ->
                    loops
                        .get(i)
                        .withInstance(Instance.of(loops.get(i).type(), readings.get(i).orThrow())))
            .toList(),
        plc.identity());
  }

  /** What restoring a loop would write: its parameters, but not its mode, setpoint or state. */
  public static List<Change> restoring(Plc plc, Loop saved) {
    return differences(saved.on(plc).read(), saved);
  }

  private static List<Change> differences(Instance now, Loop saved) {
    Operation operation = saved.type().operation();
    Placement placement = saved.placement();
    return Change.between(
        now,
        saved.instance(),
        variable ->
            variable.kind() == Kind.PARAMETER
                && !operation.isOperators(variable)
                && Double.isFinite(saved.instance().get(variable))
                && !placement.agree(variable, now.get(variable), saved.instance().get(variable)));
  }

  /** The plan that restores a loop, and puts in force what was in force. It only reads. Blocks. */
  @Internal
  public static WritePlan plan(Plc plc, Loop saved) {
    Optional<Commands.Loading> loading =
        ControllerProfile.find(saved.type()).flatMap(profile -> profile.commands().loading());
    return WritePlan.of(
            saved.on(plc),
            now -> {
              Map<Variable, Double> values = Change.targets(differences(now, saved));
              loading
                  .filter(
                      each -> each.inForce().test(saved.instance()) && !each.inForce().test(now))
                  .ifPresent(each -> values.put(each.command(), 1.0));
              return values;
            })
        .putInForce();
  }

  /** Empty if the CPU is certainly the one that was backed up. Does not block. */
  @Internal
  public Optional<Doubt> doubt(Plc plc) {
    Texts text = Texts.of("source");
    CpuIdentity now = plc.identity();
    boolean sameAddress = cpu.equals(plc.name());
    if (station != null && Stations.differ(station, now)) {
      return Optional.of(
          new Doubt(
              text.get(
                  sameAddress ? "backup.swapped" : "backup.otherStation",
                  Stations.describe(station),
                  Stations.describe(now),
                  plc.name()),
              sameAddress));
    }
    List<String> doubts = new ArrayList<>();
    if (!sameAddress) {
      doubts.add(text.get("backup.otherAddress", cpu, plc.name()));
    }
    if (station == null || !Stations.isKnown(station) || !Stations.isKnown(now)) {
      doubts.add(text.get(station == null ? "backup.old" : "backup.nameless"));
    }
    return Optional.of(new Doubt(String.join(" ", doubts), false)).filter(any -> !doubts.isEmpty());
  }

  public static Backup read(Path file) {
    JsonNode root = Json.read(file);
    Json.version(root, FORMAT, VERSION, file.toString());
    Json.allowKeys(root, "format", "version", "cpu", "station", "time", "loops");
    List<Loop> loops = new ArrayList<>();
    root.path("loops")
        .forEach(
            loop -> loops.add(LoopFile.fromJson(loop, file + " (" + (loops.size() + 1) + ")")));
    return new Backup(
        root.path("cpu").asText(),
        root.path("time").asText(),
        loops,
        root.hasNonNull("station") ? Stations.fromJson(root.path("station")) : null);
  }

  public void write(Path file) {
    ObjectNode root = Json.object().put("format", FORMAT).put("version", VERSION).put("cpu", cpu);
    if (station != null) {
      root.set("station", Json.tree(station));
    }
    root.put("time", time).putArray("loops").addAll(loops.stream().map(LoopFile::toJson).toList());
    Json.write(file, root);
  }
}
