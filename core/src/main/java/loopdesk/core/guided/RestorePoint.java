package loopdesk.core.guided;

import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.Restoration;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.WayBack;

/**
 * What puts a loop back after a test.
 *
 * @param stages to be written in turn, with a call of the block between two
 * @deprecated a front to {@link WayBack} and {@link Restoration}, which also know the station and
 *     what others have changed
 */
@Deprecated
public record RestorePoint(
    String cpu,
    BlockType type,
    Location location,
    OffsetDateTime time,
    List<Map<Variable, Double>> stages) {

  /** The points in a folder that belong to a CPU. A damaged file is logged, and left alone. */
  public static List<RestorePoint> pending(Path folder, String cpu) {
    return RestorePoints.in(folder).all(cpu).stream()
        .map(
            point ->
                new RestorePoint(cpu, point.type(), point.location(), point.time(), point.stages()))
        .toList();
  }

  public void delete(Path folder) {
    RestorePoints.in(folder).delete(cpu, location);
  }

  /** What restoring would change in the end. */
  public List<Change> changes(Instance now) {
    Map<Variable, Double> all = new LinkedHashMap<>();
    stages.forEach(all::putAll);
    return Change.to(now, all);
  }

  /** Writes all stages, and gives the results. Blocks. */
  public List<WriteResult> restore(Plc plc, SafeWriter writer) {
    return Restoration.of(
            plc,
            new WayBack(cpu, type, location, time, stages),
            new PlanWriter(writer.journal(), RestorePoints.NONE))
        .run()
        .results();
  }
}
