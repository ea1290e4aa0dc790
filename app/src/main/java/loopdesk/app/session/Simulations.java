package loopdesk.app.session;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.plant.Masters;
import loopdesk.core.process.Processes;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.ScenarioInputs;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.simulation.Trial;
import org.jspecify.annotations.Nullable;

/** Starts and restarts simulations in the window, and carries a trial's results back. */
public final class Simulations {
  private static final Texts TEXT = Texts.of("session");

  private Simulations() {}

  static Connection start(Workspace workspace, Scenario scenario, @Nullable LoopSession origin) {
    SimulatedCpu cpu = new SimulatedCpu(scenario);
    cpu.setWritable(true);
    cpu.setSpeed(comfortableSpeed(scenario.duration()));
    boolean single =
        scenario.blocks().stream()
                .filter(block -> !Processes.isProcess(block.instance().type()))
                .count()
            == 1;
    List<LoopSession> loops = new ArrayList<>();
    for (Scenario.Placed block : scenario.blocks()) {
      BlockType type = block.instance().type();
      String name =
          (single && !Processes.isProcess(type)) || block.name().isEmpty()
              ? scenario.title()
              : block.name();
      LoopSession loop =
          workspace.unlisted(
              Loop.of(name, block.instance(), block.location())
                  .withUnit(scenario.unit())
                  .withInputs(ScenarioInputs.of(scenario, block.location())));
      if (origin != null && origin.type().equals(type)) {
        loop.setOrigin(origin);
      }
      loops.add(loop);
    }
    Connection connection = workspace.connect(cpu, loops);
    Masters.of(scenario)
        .forEach(
            (slave, master) ->
                connection
                    .loopAt(slave)
                    .orElseThrow()
                    .ties()
                    .master()
                    .set(connection.loopAt(master).orElseThrow()));
    cpu.run();
    return connection;
  }

  static void tryOut(Workspace workspace, LoopSession loop) {
    Loop copy = loop.current();
    workspace
        .jobs()
        .run(
            TEXT.get("trial.title"),
            progress -> Trial.of(copy),
            scenario -> start(workspace, scenario, loop));
  }

  /** The slowest round speed at which the scenario plays within about a minute and a half. */
  private static double comfortableSpeed(Duration duration) {
    return DoubleStream.of(1, 2, 5, 10, 20, 50)
        .filter(speed -> duration.toSeconds() <= 90 * speed)
        .findFirst()
        .orElse(100);
  }

  /** The simulator's scenario, with the parameters that the user has set since it started. */
  public static Scenario edited(Connection connection) {
    return connection
        .simulator()
        .orElseThrow()
        .scenario()
        .withInstances(
            block -> connection.loopAt(block.location()).orElseThrow().loop().get().instance());
  }

  /** Offers the parameters that were changed in a trial to the loop that it is a trial of. */
  public static void takeOver(LoopSession trial) {
    LoopSession origin = trial.origin().orElseThrow();
    Instance started =
        trial.simulator().orElseThrow().scenario().blocks().stream()
            .filter(block -> block.location().equals(trial.location()))
            .findFirst()
            .orElseThrow()
            .instance();
    Map<Variable, Double> values = new LinkedHashMap<>();
    Change.between(started, trial.actual(), variable -> variable.kind() == Kind.PARAMETER)
        .forEach(change -> values.put(change.variable(), change.to()));
    origin.apply(
        TEXT.get("trial.takeOver"),
        values,
        applied -> {
          if (!applied.isEmpty()) {
            origin.workspace().show(origin);
          }
        });
  }
}
