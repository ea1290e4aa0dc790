package loopdesk.core.guided;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;

/** A scenario that has settled, with a test running on its controller. */
final class Rig {
  final SimulatedCpu cpu;
  final Scenario.Placed controller;
  final List<String> phases = new ArrayList<>();
  private TestRun run;

  Rig(String scenario, String... assignments) {
    Scenario loaded = Scenarios.with(Scenarios.load(scenario), List.of(assignments));
    cpu = new SimulatedCpu(loaded);
    cpu.setWritable(true);
    cpu.advance(loaded.duration());
    controller = loaded.blocks().get(0);
  }

  Instance now() {
    return cpu.read(controller.instance().type(), controller.location());
  }

  TestRun start(Experiment experiment, Path folder) {
    run =
        TestRun.start(
            cpu,
            new SafeWriter(Journal.NONE),
            controller.location(),
            experiment,
            folder,
            phases::add);
    return run;
  }

  void set(String name, double value) {
    cpu.write(cpu.scenario().signal(name).address(), value);
  }

  void runUntilPhase(int count) {
    while (phases.size() < count && !run.result().isDone()) {
      cpu.advance(Duration.ofSeconds(1));
    }
  }

  TestRun.Result finish() {
    runUntilPhase(Integer.MAX_VALUE);
    return run.result().join();
  }

  /** The settings that differ from those of an earlier reading. */
  List<Change> changedSince(Instance before) {
    return Change.between(before, now(), variable -> variable.kind().isSetting());
  }
}
