package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.simulation.ScenarioInputs;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.RestorePoints;
import org.junit.jupiter.api.Test;

/**
 * An operator at the panel of a wired loop, and a read-only connection. The process has a gain of
 * 1.5.
 */
class WatchTestTest {
  private static final Location PLACE = new Location(41, 0);

  private final SimulatedCpu cpu = new SimulatedCpu(Scenarios.load("wired"));
  private final UnrulyCpu link = new UnrulyCpu(cpu);
  private final LoopPort panel = QuickLoops.port(cpu, cpu);
  private final Loop loop =
      Loop.of("", ContC.TYPE.create(), PLACE).withInputs(ScenarioInputs.of(cpu.scenario(), PLACE));
  private final List<String> phases = new ArrayList<>();
  private WatchTest test;
  private TestRun run;

  private void start() {
    cpu.advance(Duration.ofMinutes(6));
    link.setWritable(false);
    Readiness readiness = new Readiness(loop.on(link).read(), CpuMode.RUN, loop.unfree(), false);
    assertThat(readiness.recommended()).isEqualTo(TestKind.WATCHING);
    test =
        (WatchTest)
            TestOrder.suggested(
                    readiness.now(), TestKind.WATCHING, Set.of(), OptionalDouble.empty())
                .plan(readiness);
    run =
        TestRun.start(
            loop.on(link),
            new PlanWriter(Journal.NONE, RestorePoints.NONE),
            test,
            link.wall(),
            phases::add);
  }

  private void runUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean() && !run.result().isDone()) {
      cpu.advance(Duration.ofSeconds(1));
    }
  }

  private Ending obey() {
    runUntil(
        () -> {
          test.wanted().forEach(panel::write);
          return false;
        });
    return run.result().join().ending();
  }

  private void assertFound(Ending ending) {
    assertThat(ending.cause()).as(ending + " " + phases).isEqualTo(Ending.Cause.DONE);
    ProcessModel model = test.fit().orElseThrow().model();
    assertThat(model.gain()).isCloseTo(1.5, withinPercentage(5));
    assertThat(RunningFit.delay(model)).isCloseTo(25, withinPercentage(10));
    assertThat(link.writes).isEmpty();
  }

  @Test
  void leadsTheOperatorThroughAStepAndBack() {
    start();
    assertFound(obey());
    assertThat(phases).hasSize(5).containsSubsequence("Make the step now", "Go back now");
    assertThat(panel.read().get(ContC.SP_INT)).isEqualTo(50);
  }

  @Test
  void followsAnOperatorWhoStepsEarlyAndTheOtherWayInManual() {
    start();
    cpu.advance(Duration.ofSeconds(8));
    panel.write(ContC.MAN, panel.read().get(ContC.LMN));
    panel.write(ContC.MAN_ON, 1);
    cpu.advance(Duration.ofSeconds(3));
    panel.write(ContC.MAN, 20);
    assertFound(obey());
  }

  @Test
  void saysWhatIsStillToBePutBack() {
    start();
    runUntil(() -> !test.wanted().isEmpty());
    panel.write(ContC.SP_INT, 58);
    cpu.advance(Duration.ofSeconds(3));
    run.abort();
    runUntil(() -> false);
    assertThat(run.result().join().ending().message()).contains("put the setpoint back to 50");
    assertThat(link.writes).isEmpty();
  }

  @Test
  void endsWithoutAModelIfNobodySteps() {
    start();
    runUntil(() -> false);
    assertThat(run.result().join().ending().cause()).isEqualTo(Ending.Cause.TIME);
    assertThat(test.fit()).isEmpty();
  }

  @Test
  void listsParametersInThePanelsUnitsAndTicksThemOff() {
    Instance now = panel.read();
    List<Checklist.Item> items =
        Checklist.of(
                now,
                Map.of(ContC.GAIN, 1.23456, ContC.TI, 14_630.0, ContC.P_SEL, 1.0),
                loop.inputs())
            .items();
    assertThat(items)
        .extracting(Checklist.Item::describe)
        .containsExactly("GAIN = 1.23, in DB10.DBD8", "TI = 15 s, which is 15 in DB10.DBW12");
    panel.write(ContC.TI, 15_000);
    cpu.advance(Duration.ofSeconds(1));
    assertThat(items)
        .extracting(item -> item.hasArrived(panel.inForce().read()))
        .containsExactly(false, true);
  }
}
