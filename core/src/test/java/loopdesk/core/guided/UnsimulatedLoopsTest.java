package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import loopdesk.core.base.InputException;
import loopdesk.core.db.Change;
import loopdesk.core.db.Findings;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.source.Joining;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.WritePlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Modular PID and the controller modules on a CPU. The process has a gain of 1.2. */
class UnsimulatedLoopsTest {
  private static final PlanWriter WRITER = new PlanWriter(Journal.NONE, RestorePoints.NONE);

  private SimulatedCpu cpu;
  private UnrulyCpu link;

  private void start(Scenario scenario) {
    cpu = new SimulatedCpu(scenario);
    link = new UnrulyCpu(cpu);
    cpu.advance(Duration.ofSeconds(1));
  }

  /** Both halves lie in one DB, and the program takes a quarter of the error. */
  private Loop modular(double toldFactor) {
    start(StandIns.modular(new Location(50, 100), new Location(50, 4), 0.25));
    Loop joined = StandIns.joined(cpu);
    Instance values = joined.instance().copy();
    values.set("ER_FAC", toldFactor);
    return joined.withInstance(values);
  }

  private Identification identify(LoopPort port, Identifying test, Runnable operator) {
    TestRun run = TestRun.start(port, WRITER, test, link.wall(), any -> {});
    while (!run.result().isDone()) {
      cpu.advance(Duration.ofSeconds(1));
      operator.run();
    }
    assertThat(run.result().join().ending().cause())
        .as("%s", run.result().join())
        .isEqualTo(Ending.Cause.DONE);
    Identification fit = test.fit().orElseThrow();
    assertThat(fit.model().gain()).isCloseTo(1.2, withinPercentage(5));
    return fit;
  }

  @ParameterizedTest
  @CsvSource({"SETPOINT_STEP, DB10.DBW0", "OUTPUT_STEP, DB50.DBD72 DB50.DBX24.0"})
  void aJoinedLoopIsTestedAndGetsItsParameters(
      MishapJob job, String written, @TempDir Path folder) {
    Path file = folder.resolve("a.loop");
    LoopFile.write(modular(0.25), file);
    LoopPort port = LoopFile.read(file).on(link);
    Instance before = port.read();
    Identifying test =
        (Identifying)
            job.order(port.type()).plan(new Readiness(before, CpuMode.RUN, Set.of(), false));
    Identification fit = identify(port, test, () -> {});
    assertThat(link.writes)
        .map(write -> write.address().toString())
        .containsOnly(written.split(" "));
    assertThat(Change.between(before, port.read(), each -> each.kind().isSetting())).isEmpty();

    TunedBlock block = TunedBlock.of(port.read());
    Pid pid = Designer.design(fit, block.goal().withDerivative(false)).pid();
    assertThat(WRITER.run(WritePlan.of(port, block.values(pid))).isComplete()).isTrue();
    assertThat(cpu.get("pid.GAIN")).isCloseTo(4 * pid.gain(), withinPercentage(1));
    assertThat(cpu.get("controller.GAIN")).isCloseTo(pid.gain(), withinPercentage(1));
    assertThat(cpu.get("controller.TI")).isCloseTo(1000 * pid.ti(), withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, -0.25})
  void aWrongFactorOfTheErrorShowsOnceThereIsAnError(double told) {
    Loop loop = modular(told);
    loop.on(cpu).write(loop.type().variable("SP"), 60);
    cpu.advance(Duration.ofMillis(300));
    assertThat(
            Findings.of(loop.on(cpu).read()).stream()
                .anyMatch(finding -> finding.variable().equals("ER_FAC")))
        .isEqualTo(told != 0.25);
  }

  @Test
  void halvesThatCannotBeOneLoopAreRefused() {
    Loop joined = modular(1);
    Loop pid = StandIns.loop(cpu, "pid");
    Loop stage = StandIns.loop(cpu, "out");
    assertThatThrownBy(() -> Joining.of(pid, pid)).hasMessageContaining("not the two halves");
    assertThatThrownBy(() -> Joining.of(pid, stage.withLocation(new Location(50, 60))))
        .hasMessageContaining("overlap");
    assertThatThrownBy(() -> Joining.of(stage, pid).placement().requireComplete())
        .hasMessageContaining("SP");
    assertThatThrownBy(() -> StandIns.bound(joined, "out.LMN=DB50.DBD48*2"))
        .hasMessageContaining("says where");
    assertThatThrownBy(() -> StandIns.bound(joined, "SP=DB50.DBD108"))
        .isInstanceOf(InputException.class);
    Loop swapped =
        Joining.of(pid.withLocation(stage.location()), stage.withLocation(pid.location()));
    assertThatThrownBy(
            () ->
                WRITER.run(
                    WritePlan.of(
                        StandIns.bound(swapped, "SP=" + StandIns.SETPOINT).on(link),
                        Map.of(joined.type().variable("pid.GAIN"), 2.0))))
        .hasMessageContaining("holds");
    assertThat(link.writes).isEmpty();
  }

  @Test
  void aModuleIsTunedByWatching() {
    start(StandIns.fm355(new Location(31, 0)));
    Loop loop = StandIns.loop(cpu, "fm");
    link.setWritable(false);
    Readiness readiness = new Readiness(loop.instance(), CpuMode.RUN, Set.of(), false);
    WatchTest test =
        (WatchTest)
            TestOrder.suggested(
                    loop.instance(), readiness.recommended(), Set.of(), OptionalDouble.empty())
                .plan(readiness);
    Identification fit =
        identify(loop.on(link), test, () -> test.wanted().forEach(loop.on(cpu)::write));
    assertThat(RunningFit.delay(fit.model())).isCloseTo(3.3, within(0.5));
    TunedBlock block = TunedBlock.of(loop.instance());
    Map<Variable, Double> values =
        block.values(Designer.design(fit, block.goal().withDerivative(false)).pid());
    assertThat(Checklist.of(loop.instance(), values, loop.inputs()).items())
        .map(item -> item.change().variable().name())
        .contains("GAIN", "TI");
    assertThat(link.writes).isEmpty();
  }
}
