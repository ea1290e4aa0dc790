package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import loopdesk.core.base.UserFolders;
import loopdesk.core.block.ContC;
import loopdesk.core.block.ContS;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.tuning.Identification;
import loopdesk.core.write.Aftermath;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.WayBack;
import loopdesk.core.write.WritePlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests on a loop that a plant does not leave in peace. */
class InterruptionTest {
  @TempDir Path home;

  private final List<String> phases = new ArrayList<>();
  private SimulatedCpu cpu;
  private UnrulyCpu link;
  private LoopPort panel;
  private PlanWriter writer;
  private Instance before;
  private TestRun run;

  private void start(String type, MishapJob job, String phase) {
    cpu = QuickLoops.start(Catalog.type(type));
    link = new UnrulyCpu(cpu);
    panel = QuickLoops.port(cpu, cpu);
    writer = PlanWriter.in(new UserFolders(home, home));
    before = panel.read();
    run =
        TestRun.start(
            QuickLoops.port(link, cpu),
            writer,
            job.order(before.type()).plan(readiness(before, Set.of())),
            link.wall(),
            phases::add);
    runUntil(() -> phases.contains(phase));
    cpu.advance(Duration.ofMillis(600));
  }

  private static Readiness readiness(Instance now, Set<Variable> wired) {
    return new Readiness(now, CpuMode.RUN, wired, false);
  }

  private void runUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean() && !run.result().isDone()) {
      cpu.advance(Duration.ofMillis(100));
    }
  }

  private Ending finish() {
    runUntil(() -> false);
    return run.result().join().ending();
  }

  private Aftermath.State left() {
    return run.aftermath().orElseThrow().state();
  }

  private void set(String name, double value) {
    panel.write(before.type().variable(name), value);
  }

  @Test
  void noMotorIsTimedOnARealCpu() {
    cpu = QuickLoops.start(ContS.TYPE);
    link = new UnrulyCpu(cpu);
    LoopPort port = QuickLoops.port(link, cpu);
    assertThat(readiness(port.read(), Set.of()).obstacles(TestKind.OUTPUT))
        .anyMatch(text -> text.contains("end stop"));
    StepTest test =
        new StepTest(port.read(), Excitation.OUTPUT, 10, new Limits(0, 90, Duration.ofHours(1)));
    assertThatThrownBy(
            () ->
                TestRun.start(
                    port,
                    new PlanWriter(Journal.NONE, RestorePoints.NONE),
                    test,
                    link.wall(),
                    phases::add))
        .hasMessageContaining("end stop");
    assertThat(link.writes).isEmpty();
  }

  @Test
  void anOperatorWhoClosesTheValveInAnOutputStepKeepsItClosed() {
    start("CONT_C", MishapJob.OUTPUT_STEP, "Step");
    set("MAN", 0);
    assertThat(finish().cause()).isEqualTo(Ending.Cause.INTERFERENCE);
    cpu.advance(Duration.ofSeconds(10));
    assertThat(panel.read().isManual()).isTrue();
    assertThat(panel.read().get("LMN")).isZero();
    assertThat(run.aftermath().orElseThrow().message()).contains("left as it is", "MAN_ON");
  }

  @Test
  void anOperatorWhoStopsATunersHeatingKeepsItOff() {
    start("TUN_EC", MishapJob.FIRST_ADAPTION, "Heating test");
    set("MAN", 0);
    set("MAN_ON", 1);
    assertThat(finish().cause()).isEqualTo(Ending.Cause.INTERFERENCE);
    assertThat(Stream.of("MAN", "MAN_ON", "SP").map(panel.read()::get))
        .containsExactly(0.0, 1.0, 50.0);
  }

  @Test
  void aParameterSetThatIsEditedInMidAdaptionIsTheOperators() {
    start("TUN_EC", MishapJob.ON_LINE_ADAPTION, "Heating test");
    set("PI_CON.GAIN", 0.625);
    assertThat(finish().message()).contains("PI_CON.GAIN");
    assertThat(panel.read().get("PI_CON.GAIN")).isEqualTo(0.625);
  }

  @Test
  void aTunersTestThatManualHasEndedBetweenTwoReadingsIsNotComplete() {
    start("TUN_EC", MishapJob.ON_LINE_ADAPTION, "Heating test");
    link.refuse(2);
    set("MAN_ON", 1);
    cpu.advance(Duration.ofMillis(100));
    set("MAN_ON", 0);
    assertThat(finish().message()).contains("broke off");
    assertThat(panel.read().get("SP")).isEqualTo(50);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDbThatIsLoadedAgainGetsNoWrite(boolean told) {
    start("CONT_C", MishapJob.OUTPUT_STEP, "Step");
    link.tells = told;
    int written = link.writes.size();
    cpu.reload(41);
    assertThat(finish().message()).contains("loaded again");
    assertThat(link.writes).hasSize(written);
    assertThat(left()).isEqualTo(Aftermath.State.RELOADED);
  }

  @Test
  void aBusyCpuIsRiddenOut() {
    start("CONT_C", MishapJob.OUTPUT_STEP, "Step");
    link.refuse(10);
    assertThat(finish().cause()).isEqualTo(Ending.Cause.DONE);
    assertThat(left()).isEqualTo(Aftermath.State.RESTORED);
  }

  @Test
  void aCpuThatStaysBusyEndsTheTestAndTheLoopIsPutBackOnceItAnswers() {
    start("CONT_C", MishapJob.OUTPUT_STEP, "Step");
    link.refuse(170);
    assertThat(finish().message()).contains("limits went unwatched");
    assertThat(panel.read().isManual()).isFalse();
  }

  @Test
  void afterASleepTheTestEnds() {
    start("CONT_C", MishapJob.SETPOINT_STEP, "Step");
    link.sleep(Duration.ofMinutes(5));
    assertThat(finish().message()).contains("asleep");
    assertThat(panel.read().get("SP_INT")).isEqualTo(50);
  }

  @Test
  void aTestOwnsItsLoopAndItsRestorePointButNeverLocksAnOperatorOut() {
    start("CONT_C", MishapJob.SETPOINT_STEP, "At rest");
    UnrulyCpu other = link.reconnect();
    LoopPort port = QuickLoops.port(other, cpu);
    PlanWriter second = PlanWriter.in(new UserFolders(home, home));
    WayBack point = second.points().all(other.name()).get(0);
    assertThat(second.points().abandoned(other)).isEmpty();
    assertThatThrownBy(() -> second.points().forget(other, point))
        .hasMessageContaining("A test has this loop");
    assertThatThrownBy(() -> second.run(WritePlan.of(port, Map.of(ContC.GAIN, 3.0))))
        .hasMessageContaining("A test has this loop");
    assertThatThrownBy(
            () ->
                TestRun.start(
                    port,
                    second,
                    MishapJob.SETPOINT_STEP.order(ContC.TYPE).plan(readiness(before, Set.of())),
                    other.wall(),
                    phases::add))
        .hasMessageContaining("A test has this loop");
    assertThat(second.points().all(other.name())).hasSize(1);
    assertThat(second.run(WritePlan.of(port, Map.of(ContC.MAN_ON, 1.0))).isComplete()).isTrue();
    assertThat(finish().cause()).isEqualTo(Ending.Cause.INTERFERENCE);
  }

  @Test
  void allOfAStepTunersResultsComeBack() {
    cpu = QuickLoops.start(Catalog.type("TUN_ES"));
    link = new UnrulyCpu(cpu);
    panel = QuickLoops.port(cpu, cpu);
    before = panel.read();
    writer = PlanWriter.in(new UserFolders(home, home));
    TunerTest next =
        (TunerTest)
            new TestOrder(
                    TestKind.FIRST_ADAPTION,
                    130,
                    80,
                    new Limits(-10, 200, Duration.ofHours(1)),
                    Set.of(TestOrder.Extra.TAKE_BACK))
                .plan(readiness(withOtherValve(), Set.of()));
    run = TestRun.start(QuickLoops.port(link, cpu), writer, next, link.wall(), phases::add);
    assertThat(finish().cause()).isEqualTo(Ending.Cause.DONE);
    assertThat(next.found().orElseThrow().get("MTR_TM")).isCloseTo(4000, withinPercentage(5));
    assertThat(
            Change.between(
                next.start(),
                panel.read(),
                Tuner.in(before.type()).orElseThrow().profile().results()::contains))
        .isEmpty();
  }

  private Instance withOtherValve() {
    set("MTR_TM", 4500);
    set("DEADB_W", 0.75);
    return panel.read();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void aSlavesSetpointIsSeenToBeWiredAndItsOutputStepBlamesNobody(double noise) {
    cpu =
        new SimulatedCpu(
            Scenarios.with(
                Scenarios.load("cascade").withEvents(List.of()),
                List.of("process.NOISE=" + noise)));
    cpu.advance(Duration.ofHours(2));
    link = new UnrulyCpu(cpu);
    LoopPort slave = new LoopPort(link, ContC.TYPE, new Location(42, 0));
    Lookout lookout = Lookout.on(slave);
    Readiness readiness = readiness(lookout.last(), lookout.wired());
    assertThat(readiness.obstacles(TestKind.SETPOINT)).anyMatch(text -> text.contains("SP_INT"));
    assertThat(readiness.recommended()).isEqualTo(TestKind.WATCHING);
    assertThat(readiness.remarks(TestKind.OUTPUT, List.of()))
        .anyMatch(remark -> remark.message().contains("master"));
    run =
        TestRun.start(
            slave,
            PlanWriter.in(new UserFolders(home, home)),
            MishapJob.OUTPUT_STEP.order(ContC.TYPE).plan(readiness),
            link.wall(),
            phases::add);
    assertThat(finish().cause()).isEqualTo(Ending.Cause.DONE);
    assertThat(left()).isEqualTo(Aftermath.State.RESTORED);
  }

  @Test
  void aSetpointThatTheProgramHoldsEndsTheTestWithThatReason() {
    start("CONT_C", MishapJob.SETPOINT_STEP, "At rest");
    cpu.every(Duration.ofMillis(100), () -> set("SP_INT", 50));
    assertThat(finish().message()).contains("the program supplies it");
  }

  @ParameterizedTest
  @CsvSource({"0, OUTPUT", "3, OUTPUT", "3, SETPOINT"})
  void twoStepsOneWayAndOneBackShowBacklash(double backlash, TestKind kind) {
    Rig rig = new Rig("cont_c", "process.NOISE=0.03", "process.BACKLASH=" + backlash);
    StepTest test =
        (StepTest)
            new TestOrder(
                    kind,
                    10,
                    0,
                    new Limits(10, 100, Duration.ofHours(1)),
                    Set.of(TestOrder.Extra.THOROUGH))
                .plan(readiness(rig.now(), Set.of()));
    rig.start(test, null);
    assertThat(rig.finish().ending().cause()).isEqualTo(Ending.Cause.DONE);
    assertThat(rig.phases)
        .containsExactly("At rest", "Step", "Second step", "Step back", "Restoring");
    Identification fit = test.fit().orElseThrow();
    assertThat(fit.evidence().backlash()).isCloseTo(backlash, within(0.6));
    assertThat(fit.model().gain()).isCloseTo(1.5, withinPercentage(8));
  }
}
