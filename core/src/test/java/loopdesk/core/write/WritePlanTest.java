package loopdesk.core.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import loopdesk.core.base.UserFolders;
import loopdesk.core.block.BasicPid;
import loopdesk.core.block.ContC;
import loopdesk.core.block.ContS;
import loopdesk.core.block.PulseGen;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Edits;
import loopdesk.core.guided.QuickLoops;
import loopdesk.core.guided.UnrulyCpu;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.source.Backup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritePlanTest {
  @TempDir Path home;

  private SimulatedCpu cpu;
  private UnrulyCpu link;
  private LoopPort port;
  private LoopPort panel;
  private PlanWriter writer;

  private void start(String scenario, String... assignments) {
    Scenario loaded = Scenarios.with(Scenarios.load(scenario), List.of(assignments));
    cpu = new SimulatedCpu(loaded);
    cpu.advance(loaded.duration());
    use(cpu);
  }

  private void use(SimulatedCpu simulator) {
    cpu = simulator;
    link = new UnrulyCpu(cpu);
    port = QuickLoops.port(link, cpu);
    panel = QuickLoops.port(cpu, cpu);
    writer = PlanWriter.in(new UserFolders(home, home));
  }

  private WritePlan plan(String... assignments) {
    return WritePlan.of(port, Edits.parse(port.type(), List.of(assignments)));
  }

  private List<String> sent() {
    return link.writes.stream()
        .map(
            write ->
                port.type().variables().stream()
                    .filter(each -> port.place(each).equals(write.address()))
                    .findFirst()
                    .orElseThrow()
                    .name())
        .toList();
  }

  private double output() {
    return cpu.get("controller.LMN");
  }

  /** The largest change of the output from one call to the next, from now on. */
  private double[] watchSteps() {
    double[] seen = {0, output()};
    cpu.every(
        Duration.ofMillis(100),
        () -> {
          seen[0] = Math.max(seen[0], Math.abs(output() - seen[1]));
          seen[1] = output();
        });
    return seen;
  }

  /** With D on, and an error of 3.2 that is no longer kicking. */
  private void startWithAnError() {
    start("cont_c", "controller.D_SEL=true");
    panel.write(ContC.SP_INT, 53.5);
    cpu.advance(Duration.ofSeconds(4));
  }

  @Test
  void aTypeOrOffsetThatTheCpuContradictsIsRefused() {
    start("cont_c");
    LoopPort pulses = new LoopPort(link, PulseGen.TYPE, port.location());
    assertThatThrownBy(() -> WritePlan.of(pulses, Map.of(PulseGen.PER_TM, 360_000.0)))
        .hasMessageContaining("holds CONT_C at offset 0");
    assertThatThrownBy(
            () -> WritePlan.of(new LoopPort(link, ContC.TYPE, new Location(41, 2)), Map.of()))
        .hasMessageContaining("holds CONT_C at offset 0");
    assertThat(link.writes).isEmpty();
  }

  @Test
  void aDamagedDbCanBeMendedOnlyIfTheCpuVouchesForIt() {
    start("cont_c");
    panel.write(ContC.SP_INT, 6.4e37);
    link.tells = false;
    assertThatThrownBy(() -> plan("SP_INT=50")).hasMessageContaining("do not look like");
    link.tells = true;
    assertThat(writer.run(plan("SP_INT=50")).isComplete()).isTrue();
  }

  @Test
  void manualIsNotSwitchedOnWhereAPanelHoldsTheManualValue() {
    start("cont_c");
    cpu.every(Duration.ofMillis(100), () -> panel.write(ContC.MAN, 0));
    assertThat(writer.run(plan("MAN_ON=true").intoManual()).results())
        .extracting(WriteResult::outcome)
        .containsExactly(WriteResult.Outcome.OVERWRITTEN, WriteResult.Outcome.REJECTED);
    assertThat(sent()).containsExactly("MAN");
    assertThat(output()).isCloseTo(33.3, within(0.1));
  }

  @Test
  void manualIsSwitchedOnWhereTheProgramMakesTheManualValueFollowTheOutput() {
    start("cont_c", "process.NOISE=0.05");
    cpu.every(
        Duration.ofMillis(100),
        () -> {
          if (!panel.read().isManual()) {
            panel.write(ContC.MAN, output());
          }
        });
    cpu.advance(Duration.ofSeconds(1));
    WritePlan plan = plan("MAN_ON=true").intoManual();
    cpu.advance(Duration.ofSeconds(5));
    assertThat(writer.run(plan).isComplete()).isTrue();
    assertThat(panel.read().isManual()).isTrue();
    assertThat(output()).isCloseTo(33.3, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "GAIN=4, THROUGH_MANUAL, false",
    "I_SEL=false, INTO_MANUAL, true",
    "MAN_ON=true, INTO_MANUAL, false"
  })
  void aJumpIsForetoldExactlyAndItsWayRoundHasNone(String assignment, Route route, boolean stays) {
    startWithAnError();
    Forecast forecast = plan(assignment).forecast();
    assertThat(forecast.jumps()).isTrue();
    assertThat(forecast.now()).isEqualTo(output());
    Edits.parse(port.type(), List.of(assignment)).forEach(panel::write);
    cpu.advance(Duration.ofMillis(100));
    assertThat(output()).isCloseTo(forecast.next(), within(1.0));
    assertThat(Math.abs(forecast.next() - forecast.now())).isGreaterThan(25);

    startWithAnError();
    WritePlan round = plan(assignment).bumpless().orElseThrow();
    assertThat(round.route()).isEqualTo(route);
    assertThat(round.staysInManual()).isEqualTo(stays);
    double[] steps = watchSteps();
    assertThat(writer.run(round).isComplete()).isTrue();
    cpu.advance(Duration.ofMillis(300));
    assertThat(steps[0]).isLessThan(1);
    assertThat(panel.read().isManual()).isEqualTo(route == Route.INTO_MANUAL);
    assertThat(writer.points().all(link.name())).isEmpty();
  }

  @Test
  void aChangeThatDoesNotJumpNeedsNoRoute() {
    start("cont_c");
    assertThat(plan("GAIN=4").forecast().jumps()).isFalse();
    assertThat(plan("GAIN=4").bumpless()).isEmpty();
  }

  @Test
  void aSlowBlockIsCalledBeforeItsValueIsConfirmedAndItsIntegralStepIsNoJump() {
    start(
        "cont_c",
        "controller.CYCLE=60s",
        "controller.TI=1000s",
        "process.GAIN=0",
        "process.DISV_OUT=40");
    assertThat(plan("GAIN=4").bumpless().orElseThrow().route()).isEqualTo(Route.THROUGH_MANUAL);
    cpu.advance(Duration.ofSeconds(1));
    cpu.every(Duration.ofSeconds(59), () -> panel.write(ContC.MAN, 0));
    cpu.advance(Duration.ofSeconds(1));
    assertThat(writer.run(plan("MAN_ON=true").intoManual()).isComplete()).isFalse();
    assertThat(sent()).containsExactly("MAN");
  }

  @Test
  void whatCannotBeForetoldIsNotCalledSmooth() {
    use(QuickLoops.start(Catalog.type("TUN_EC")));
    assertThat(plan("SP=90").isSmooth()).isFalse();
    assertThat(plan("MAN_ON=true").isSmooth()).isFalse();
    assertThat(plan("MAN_ON=true").bumpless().orElseThrow().isSmooth()).isTrue();
  }

  @Test
  void aValveThatWillTravelIsForetold() {
    start("cont_s");
    panel.write(ContS.SP_INT, 70);
    cpu.advance(Duration.ofSeconds(8));
    assertThat(plan("GAIN=3").forecast().describe(port.type())).contains("valve will travel");
    assertThat(plan("GAIN=3").bumpless().orElseThrow().route()).isEqualTo(Route.THROUGH_MANUAL);
    assertThat(plan("LMNS_ON=true", "LMNUP=true").notes())
        .anyMatch(note -> note.contains("until someone clears it"));
  }

  @Test
  void whereOurCodeDoesNotGiveTheCpusOutputItSaysThatItCannotTell() {
    start("cont_c");
    cpu.setMode(CpuMode.STOP);
    panel.write(ContC.TYPE.variable("sIanteilAlt"), 0);
    assertThat(plan("GAIN=4").forecast().describe(port.type())).contains("cannot tell");
    assertThat(plan("MAN_ON=true").forecast().next()).isZero();
  }

  @Test
  void intoManualComesFirstAndOutOfManualLast() {
    start("cont_c");
    writer.run(plan("LMN_FAC=0.5", "GAIN=3", "MAN_ON=true", "MAN=40"));
    assertThat(sent()).containsExactly("MAN", "MAN_ON", "LMN_FAC", "GAIN");
    link.writes.clear();
    writer.run(plan("MAN_ON=false", "D_SEL=true", "TD=2s", "LMN_FAC=1"));
    assertThat(sent()).containsExactly("TD", "LMN_FAC", "D_SEL", "MAN_ON");
  }

  @Test
  void theManualValueIsTakenWhenSending() {
    start("cont_c");
    WritePlan plan = plan("MAN_ON=true").intoManual();
    panel.write(ContC.SP_INT, 65);
    cpu.advance(Duration.ofSeconds(20));
    double then = output();
    writer.run(plan);
    assertThat(output()).isCloseTo(then, within(0.1)).isGreaterThan(40);
  }

  @Test
  void anOldValueThatHasChangedOrAJumpThatHasGrownMustBeAskedAboutAgain() {
    start("cont_c");
    WritePlan gain = plan("GAIN=4");
    WritePlan manual = plan("MAN=33.3", "MAN_ON=true");
    panel.write(ContC.GAIN, 2);
    panel.write(ContC.SP_INT, 65);
    cpu.advance(Duration.ofSeconds(20));
    assertThatThrownBy(() -> writer.run(gain))
        .isInstanceOf(Mismatch.class)
        .hasMessageContaining("GAIN 1.5 → 2");
    assertThatThrownBy(() -> writer.run(manual))
        .isInstanceOf(Mismatch.class)
        .hasMessageContaining("jump further");
    assertThat(link.writes).isEmpty();
  }

  @Test
  void aValueThatKeepsMovingIsReportedAsTheProgramsAndNotAskedAboutForEver() {
    start("cascade", "process.NOISE=0.1");
    WritePlan plan =
        WritePlan.of(
            new LoopPort(link, ContC.TYPE, new Location(42, 0)), Map.of(ContC.SP_INT, 10.0));
    cpu.advance(Duration.ofSeconds(1));
    assertThat(writer.run(plan).results())
        .extracting(WriteResult::outcome)
        .containsExactly(WriteResult.Outcome.OVERWRITTEN);
  }

  @Test
  void nothingIsWrittenToAnotherStationOrADbThatHasBeenLoadedAgain() {
    start("cont_c");
    WritePlan plan = plan("DEADB_W=1");
    link.strike(UnrulyCpu.Blow.SWAP, 0, false);
    assertThatThrownBy(() -> writer.run(plan)).hasMessageContaining("Another station");
    WritePlan next = plan("DEADB_W=1");
    cpu.reload(41);
    assertThatThrownBy(() -> writer.run(next)).hasMessageContaining("loaded again");
    assertThat(link.writes).isEmpty();
  }

  @Test
  void aBackupKnowsItsStation(@TempDir Path folder) throws URISyntaxException {
    start("cont_c");
    Path file = folder.resolve("a.backup");
    Backup.take(link, List.of(Loop.of("a", port.read(), port.location()))).write(file);
    assertThat(Backup.read(file).doubt(link)).isEmpty();
    link.strike(UnrulyCpu.Blow.SWAP, 0, false);
    link.station();
    assertThat(Backup.read(file).doubt(link).orElseThrow().swapped()).isTrue();
    Backup.Doubt old =
        Backup.read(Path.of(getClass().getResource("/fixtures/version-1.backup").toURI()))
            .doubt(link)
            .orElseThrow();
    assertThat(old.swapped()).isFalse();
    assertThat(old.message()).contains("cannot vouch");
  }

  @Test
  void aTunersBackupIsLoadedAndConfirmedByItsEffect() {
    use(QuickLoops.start(Catalog.type("TUN_EC")));
    Loop saved = Loop.of("a", port.read(), port.location());
    double gain = saved.instance().get("GAIN");
    assertThat(plan("PID_CON.GAIN=0.5").notes()).anyMatch(note -> note.contains("LOAD_PAR"));
    writer.run(plan("PID_CON.GAIN=0.5").putInForce());
    assertThat(panel.read().get("GAIN")).isEqualTo(0.5);
    assertThat(writer.run(Backup.plan(link, saved)).isComplete()).isTrue();
    assertThat(panel.read().get("GAIN")).isEqualTo(gain);
  }

  @ParameterizedTest
  @CsvSource({"true, PHASE 4", "false, has not carried out"})
  void aCommandThatIsNotCarriedOutIsReportedAndNotLeftSet(boolean manual, String words) {
    use(QuickLoops.start(Catalog.type("TUN_EC")));
    if (manual) {
      writer.run(plan("MAN_ON=true"));
    } else {
      cpu.setMode(CpuMode.STOP);
    }
    WriteResult result = writer.run(plan("LOAD_PAR=true")).results().get(0);
    assertThat(result.outcome()).isEqualTo(WriteResult.Outcome.REJECTED);
    assertThat(result.detail()).contains(words);
    assertThat(panel.read().get("LOAD_PAR")).isZero();
  }

  @Test
  void aRouteThatLosesItsLinkLeavesARestorePoint() {
    startWithAnError();
    WritePlan route = plan("GAIN=4").bumpless().orElseThrow();
    assertThat(route.notes()).anyMatch(note -> note.contains("If the link is lost"));
    cpu.every(
        Duration.ofMillis(100),
        () -> {
          if (panel.read().isManual()) {
            link.strike(UnrulyCpu.Blow.CUT, 0, false);
          }
        });
    assertThat(writer.run(route).remark().orElseThrow()).contains("NOT BEEN PUT BACK");
    UnrulyCpu again = link.reconnect();
    again.name = "localhost (0/2)";
    Restoration.of(again, writer.points().abandoned(again).get(0), writer).run();
    assertThat(writer.points().of(again)).isEmpty();
    assertThat(panel.read().isManual()).isFalse();
    assertThat(panel.read().get(ContC.GAIN)).isEqualTo(1.5);
  }

  @Test
  void aRestorePointOfVersionOneSaysThatItCannotVouch() throws URISyntaxException {
    start("basic_pid");
    panel.write(BasicPid.MODE_REQ, 0);
    cpu.advance(Duration.ofSeconds(1));
    WayBack point =
        RestorePoints.in(Path.of(getClass().getResource("/fixtures/restore").toURI()))
            .all(link.name())
            .get(0);
    Restoration plan =
        Restoration.of(link, point, new PlanWriter(Journal.NONE, RestorePoints.NONE));
    assertThat(plan.notes()).anyMatch(note -> note.contains("cannot vouch"));
    assertThat(plan.run().isComplete()).isTrue();
    assertThat(panel.read().isManual()).isFalse();
  }

  @Test
  void writingLocksAfterTenIdleMinutesAndNeverInATest() {
    start("cont_c");
    WriteLock lock = new WriteLock(link, InstantSource.fixed(Instant.EPOCH));
    lock.lockIfIdle();
    Plc.Subscription test = lock.use();
    cpu.advance(Duration.ofMinutes(30));
    assertThat(lock.lockIfIdle()).isFalse();
    test.close();
    cpu.advance(Duration.ofSeconds(599));
    assertThat(lock.lockIfIdle()).isFalse();
    cpu.advance(Duration.ofSeconds(1));
    assertThat(lock.lockIfIdle()).isTrue();
    assertThat(link.isWritable()).isFalse();
  }
}
