package loopdesk.core.tuning;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import loopdesk.core.Shared;
import loopdesk.core.base.Json;
import loopdesk.core.base.Progress;
import loopdesk.core.table.TableFormat;
import loopdesk.core.table.Trace;
import loopdesk.core.table.Traces;

/**
 * A recording with the truth behind it, which only the judge sees.
 *
 * @param cycle of the block that is tuned
 */
public record HardCase(
    String kind, String name, Recording recording, TrueProcess process, double cycle) {
  /** In automatic at a constant setpoint, so that a refusal is right. */
  public boolean isUnexcited() {
    return Set.of("cl_walk", "cl_load", "cl_upset", "cl_sine", "stiction").contains(kind);
  }

  /** No fit can see the play in one step, or in one there and back. */
  public boolean isUndecidable() {
    return Set.of("backlash", "backlash_back").contains(kind);
  }

  /** The names of the reference recordings. */
  public static List<String> sampleNames() {
    List<String> names = new ArrayList<>();
    truth().fieldNames().forEachRemaining(names::add);
    return names;
  }

  /** One of the reference recordings. */
  public static HardCase sample(String name) {
    JsonNode truth = truth().path(name).path(0);
    TrueProcess process =
        new TrueProcess(
            name,
            List.of(
                truth.path("gain").asDouble(),
                -truth.path("gain").asDouble() * truth.path("zero").asDouble()),
            List.of(1.0),
            truth.path("delay").asDouble());
    for (JsonNode lag : truth.path("lags")) {
      process = process.over(1, lag.asDouble());
    }
    double tn = truth.path("tn").asDouble();
    process = tn > 0 ? process.over(1, 2 * truth.path("zeta").asDouble() * tn, tn * tn) : process;
    process = truth.path("integrating").asBoolean() ? process.over(0, 1) : process;
    return new HardCase(
        name.substring(0, name.indexOf('-')),
        name,
        read("samples/hard_tuning/" + name + ".csv", "LMN", true),
        process,
        truth.path("cycle").asDouble());
  }

  /** A reference table with the columns PV and, perhaps, SP. */
  public static Recording read(String file, String input, boolean withSetpoint) {
    Trace trace = Traces.read(Shared.file(file), TableFormat.AUTOMATIC, Progress.NONE);
    Recording recording = Trace.recording(trace.signal(input), trace.signal("PV"));
    return withSetpoint && trace.headings().stream().anyMatch(column -> column.name().equals("SP"))
        ? recording.withSetpoint(trace.signal("SP").values())
        : recording;
  }

  private static JsonNode truth() {
    return Json.read(Shared.file("samples/hard_tuning/truth.json"));
  }

  public HardCase withoutSetpoint() {
    return new HardCase(kind, name, recording.withSetpoint(new double[0]), process, cycle);
  }

  /** Ms on the true process; infinite if the loop is unstable. */
  public double trueMs(Pid pid) {
    return Double.isFinite(process.loadIae(pid, cycle))
        ? process.ms(pid, cycle)
        : Double.POSITIVE_INFINITY;
  }
}
