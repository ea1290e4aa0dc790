package loopdesk.link;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Ending;
import loopdesk.core.guided.Experiment;
import loopdesk.core.guided.Limits;
import loopdesk.core.guided.Status;
import loopdesk.core.guided.TestRun;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.SafeWriter;

/** A test on DB41 that writes nothing, and so ends the moment that it sees its limit crossed. */
record LimitWatch(Instance start) implements Experiment {
  private static final Location LOOP = new Location(41, 0);
  static final Address MEASURED = LOOP.address(ContC.PV);
  static final double INSIDE = 50;
  static final double OUTSIDE = 95;

  /** Starts one, and blocks for that. The result is when it ended, by the CPU's clock. */
  static CompletableFuture<Long> on(Plc plc) {
    plc.setWritable(true);
    Experiment watch = new LimitWatch(plc.read(ContC.TYPE, LOOP));
    return TestRun.start(plc, new SafeWriter(Journal.NONE), LOOP, watch, null, phase -> {})
        .result()
        .thenApply(
            result -> {
              if (result.ending().cause() != Ending.Cause.LIMIT) {
                throw new AssertionError(result.ending().message());
              }
              return plc.nanos();
            });
  }

  @Override
  public Limits limits() {
    return new Limits(-10, 90, Duration.ofHours(1));
  }

  @Override
  public Duration period() {
    return OpenLoops.PERIOD;
  }

  @Override
  public Set<Variable> watched() {
    return Set.of();
  }

  @Override
  public List<Map<Variable, Double>> restoring() {
    return List.of();
  }

  @Override
  public Turn advance(Instance now, double seconds) {
    return new Turn(new Status("Watching", "", Double.NaN), Map.of(), null);
  }
}
