package loopdesk.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import loopdesk.core.Shared;
import loopdesk.core.base.InputException;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Findings;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScenarioTest {
  @Test
  void aSimulatorThatHasBeenHeldUpCatchesUpBeforeItIsRead() throws InterruptedException {
    try (SimulatedCpu cpu = new SimulatedCpu(Scenarios.load("cont_c"))) {
      CountDownLatch held = new CountDownLatch(1);
      var unused =
          cpu.every(
              Duration.ofHours(1),
              () -> {
                LockSupport.parkNanos(100_000_000);
                held.countDown();
                LockSupport.parkNanos(100_000_000);
              });
      cpu.run();
      held.await();
      long asked = System.nanoTime();
      cpu.awaitPace();
      boolean gaveUp = System.nanoTime() - asked >= 1_000_000_000;
      assertThat(gaveUp || cpu.elapsed().toMillis() > 0).isTrue();
    }
  }

  @TempDir Path folder;

  static List<String> names() {
    return Scenarios.names();
  }

  private static Simulation run(Scenario scenario, Duration time) {
    Simulation simulation = new Simulation(scenario);
    simulation.runUntil(time.toMillis());
    return simulation;
  }

  @ParameterizedTest
  @MethodSource("names")
  void everyLoopOfEveryScenarioSettlesAtItsSetpoint(String name) {
    Scenario scenario = Scenarios.load(name);
    Simulation simulation = run(scenario, scenario.duration());
    List<Instance> loops =
        scenario.blocks().stream()
            .map(simulation::instance)
            .filter(
                db ->
                    db.type().role(Role.SETPOINT).isPresent()
                        && db.type().role(Role.PROCESS_VALUE).isPresent()
                        && db.type().find("TI").filter(reset -> db.get(reset) == 0).isEmpty())
            .toList();
    assertThat(loops)
        .isNotEmpty()
        .allSatisfy(
            db -> {
              assertThat(db.get(db.type().role(Role.PROCESS_VALUE).orElseThrow()))
                  .isCloseTo(
                      db.get(db.type().role(Role.SETPOINT).orElseThrow()), withinPercentage(1));
              assertThat(Findings.of(db))
                  .allMatch(finding -> finding.severity() == Finding.Severity.INFO);
            });
  }

  @ParameterizedTest
  @MethodSource("names")
  void aSavedScenarioReadsBackTheSame(String name) {
    Path file = folder.resolve("own.scenario");
    ScenarioFile.write(Scenarios.load(name), file);
    assertThat(Scenarios.load(file.toString())).isEqualTo(Scenarios.load(name));
  }

  @Test
  void versionOneAlwaysOpens() throws URISyntaxException {
    Scenario scenario =
        ScenarioFile.read(Path.of(getClass().getResource("/fixtures/version-1.scenario").toURI()));
    assertThat(scenario.title()).isEqualTo("Trockner 乾燥");
    assertThat(scenario.blocks().get(0).location()).isEqualTo(new Location(7, 20));
    assertThat(run(scenario, Duration.ofSeconds(590)).get("oven.OUTV"))
        .isCloseTo(2 * (45 - 5), within(0.01));
  }

  @Test
  void theStructuresKeepTheirRatios() {
    Simulation blend = run(Scenarios.load("blending"), Duration.ofMinutes(4));
    assertThat(blend.get("process.OUTV") + blend.get("process2.OUTV") + blend.get("process3.OUTV"))
        .isCloseTo(90, within(0.01));
    Simulation ratio =
        run(
            Scenarios.with(Scenarios.load("ratio"), List.of("ratio.FAC=0,7")),
            Duration.ofMinutes(4));
    assertThat(ratio.get("process2.OUTV") / ratio.get("process.OUTV")).isCloseTo(0.7, within(1e-3));
    Simulation single = run(Scenarios.load("ratio_single"), Duration.ofMinutes(4));
    assertThat(single.get("process.OUTV") / single.get("leader.OUTV")).isCloseTo(0.8, within(1e-3));
  }

  @Test
  void anAssignmentOutlastsTheScenariosEvents() {
    assertThat(
            run(
                    Scenarios.with(Scenarios.load("first_steps"), List.of("controller.sp_int=100")),
                    Duration.ofMinutes(9))
                .get("controller.SP_INT"))
        .isEqualTo(100);
    assertThat(
            run(
                    Scenarios.with(Scenarios.load("basic_pid"), List.of("controller.SP=9000")),
                    Duration.ofMinutes(9))
                .get("controller.PV"))
        .isCloseTo(9000, within(2.0));
    assertThatThrownBy(() -> Scenarios.with(Scenarios.load("cont_c"), List.of("process.INV=1")))
        .hasMessageContaining("wired to controller.LMN");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"db\": 100|\"db\": 41|overlap in DB41",
        "\"name\": \"process\"|\"name\": \"Controller\"|Two blocks",
        "\"PROC_C\"|\"PROC_X\"|Did you mean",
        "\"TD\"|\"TJ\"|blocks[0]: CONT_C has no variable",
        "\"to\": \"process.INV\"|\"to\": \"process.OUTV\"|cannot end",
        "\"wires\"|\"wire\"|Did you mean wires",
        "\"5m\"|\"soon\"|duration",
        "\"db\": 41|\"db\": 41, \"every\": 0|at least 1",
        "\"version\": 1|\"version\": 2|Update Loopdesk"
      })
  void aFaultInAFileIsNamed(String good, String bad, String words) {
    assertThatThrownBy(
            () ->
                ScenarioFile.parse(
                    ScenarioFile.text(Scenarios.load("cont_c")).replace(good, bad), "mine"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words)
        .hasMessageStartingWith("mine");
  }

  @ParameterizedTest
  @CsvSource({
    "CONT_C,MAN_ON=0 SP_INT=50",
    "CONT_C,MAN_ON=0 SP_INT=900 GAIN=8 TI=2m D_SEL=1",
    "CONT_C,MAN_ON=0 SP_INT=-20 GAIN=-3 LMN_FAC=0.5",
    "CONT_C,MAN_ON=0 PVPER_ON=1 PV_FAC=4 PV_OFF=-100 SP_INT=150",
    "CONT_S,SP_INT=50 CYCLE=100ms PULSE_TM=100ms DEADB_W=0.3",
    "PULS_CTR,SP_INT=50 DI_CONT_C.MAN_ON=0 DI_CONT_C.PVPER_ON=1 DI_CONT_C.TI=2m",
    "BASIC_PID,mode_req=1 curMode=1 SP=12000"
  })
  void anyLoopSettlesInItsTrial(String type, String values) {
    Instance db = Catalog.type(type).create();
    Edits.parse(db.type(), List.of(values.split(" "))).forEach(db::set);
    Instance untouched = db.copy();
    Scenario trial = Trial.of(Loop.of("x", db, new Location(100, 0)));
    Simulation simulation = run(trial, trial.duration().multipliedBy(3));
    assertThat(simulation.get(trial.curves().get(1)))
        .isCloseTo(simulation.get(trial.curves().get(0)), withinPercentage(2));
    assertThat(db).isEqualTo(untouched);
  }

  @Test
  void aPlantsLoopStartsItsTrialAtItsOperatingPoint() throws IOException {
    Scenario trial =
        Trial.of(
            Loop.of(
                "x",
                Instance.of(
                    ContC.TYPE, Files.readAllBytes(Shared.file("samples/step7/plant_cont_c.bin"))),
                new Location(50, 46)));
    assertThat(run(trial, Duration.ofSeconds(20)).get("controller.LMN"))
        .isCloseTo(63.08, within(0.02));
    assertThat(run(trial, Duration.ofHours(3)).get("controller.PV")).isCloseTo(600, within(0.01));
  }

  @Test
  void theCpuStepsRestartsAndKeepsTasksOnItsClock() {
    try (SimulatedCpu cpu = new SimulatedCpu(Scenarios.load("cont_c"))) {
      List<Long> ticks = new ArrayList<>();
      cpu.every(Duration.ofMillis(250), () -> ticks.add(cpu.nanos() / 1_000_000));
      cpu.advance(Duration.ofSeconds(1));
      assertThat(ticks).containsExactly(0L, 250L, 500L, 750L, 1000L);
      cpu.step();
      assertThat(cpu.elapsed()).isEqualTo(Duration.ofMillis(1100));
      double output = cpu.get("controller.LMN");
      cpu.setMode(CpuMode.STOP);
      cpu.advance(Duration.ofSeconds(5));
      assertThat(cpu.get("controller.LMN")).isEqualTo(output);
      cpu.restart();
      assertThat(cpu.get("process.OUTV")).isZero();
      assertThat(cpu.nanos()).isEqualTo(6_100_000_000L);
    }
  }
}
