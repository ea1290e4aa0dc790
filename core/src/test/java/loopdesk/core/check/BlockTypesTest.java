package loopdesk.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Experiment;
import loopdesk.core.guided.Identifying;
import loopdesk.core.guided.Readiness;
import loopdesk.core.guided.TestKind;
import loopdesk.core.guided.TestOrder;
import loopdesk.core.guided.TestRun;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.report.Proposal;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.tuning.Comparison;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Steps;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.RestorePoints;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Test, proposal and check on a simulated CPU, for each way in which a block drives its process.
 */
class BlockTypesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "cont_c",
        "cont_s",
        "tcont_cp",
        "tcont_s",
        "pid_cp",
        "pid_es",
        "basic_pid",
        "level"
      })
  void anUnchangedProcessIsAsPredicted(String name) {
    Scenario scenario = Scenarios.load(name);
    try (SimulatedCpu cpu = new SimulatedCpu(scenario.withEvents(List.of()))) {
      cpu.setWritable(true);
      cpu.advance(scenario.duration().multipliedBy(2));
      Scenario.Placed placed = scenario.blocks().get(0);
      LoopPort port = new LoopPort(cpu, placed.instance().type(), placed.location());
      Readiness readiness = new Readiness(port.read(), CpuMode.RUN, Set.of(), true);
      Experiment test =
          TestOrder.suggested(port.read(), TestKind.SETPOINT, Set.of(), OptionalDouble.empty())
              .plan(readiness);
      TestRun run =
          TestRun.start(
              port,
              new PlanWriter(Journal.NONE, RestorePoints.NONE),
              test,
              InstantSource.fixed(Instant.EPOCH),
              phase -> {});
      while (!run.result().isDone()) {
        cpu.advance(Duration.ofSeconds(1));
      }
      Identification fit =
          ((Identifying) test).fit().orElseThrow(() -> new AssertionError(run.result().join()));
      TunedBlock block = TunedBlock.of(port.read());
      Comparison comparison =
          Proposal.of(
                  block,
                  true,
                  fit,
                  block.goal(fit.noise()).withOvershoot(0.1),
                  null,
                  Steps.usual(block, fit.model(), fit.point()))
              .comparison();
      comparison.values().forEach(port::write);
      Expectation expected = Expectation.of(comparison);
      try (Watch watch = new Watch(comparison.values(), expected)) {
        watch.start(port);
        Duration settling = Duration.ofSeconds((long) expected.settling() + 1);
        cpu.advance(settling.multipliedBy(8));
        Variable setpoint = port.type().role(Role.SETPOINT).orElseThrow();
        port.write(setpoint, port.read().get(setpoint) + expected.step());
        cpu.advance(settling.multipliedBy(8));
        assertThat(watch.outcome().conclusion()).isEqualTo(Conclusion.AS_PREDICTED);
      }
    }
  }
}
