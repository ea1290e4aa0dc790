package loopdesk.app.wizard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import loopdesk.app.online.OnlineWindowTest;
import loopdesk.app.session.LoopSession;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Mark;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WizardScreensTest extends OnlineWindowTest {
  private void startTest(boolean unlock, Map<String, String> limits) {
    click("wizard-next");
    node("limit-time", TextField.class);
    limits.forEach((key, value) -> fill("limit-" + key, value));
    if (unlock) {
      click("unlockBox");
    }
    shot("wizard-limits");
    click("wizard-next");
    node("testPhase", Label.class);
  }

  private List<String> restorePoints() {
    return List.of(
        Objects.requireNonNullElse(
            workspace.folders().state().resolve("restore").toFile().list(), new String[0]));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Ex3_simple_c", "Ex4_simple_s"})
  void inTheSimulatorASelfTunerGoesFromColdToItsSetpoint(String example) {
    LoopSession loop = simulate(example);
    click("wizard");
    shot("wizard-check");
    startTest(false, Map.of());
    shot("wizard-run");
    onFx(() -> loop.simulator().orElseThrow().setSpeed(500));
    awaitText("The test is complete");
    click("wizard-next");
    awaitText("STATUS_H 2");
    shot("wizard-tuner-review");
    click("wizard-next");
    awaitText("Before the test");
    shot("wizard-tuner-apply");
    click("wizard-finish");
    Instance now = fx(loop::actual);
    assertThat(now.get("tuner.PHASE")).isEqualTo(4);
    assertThat(now.get("tuner.SP")).isEqualTo(160);
    assertThat(now.get("tuner.PROCESS.GAIN")).isCloseTo(3.5, withinPercentage(5));
    Archive trend = liveArchive(loop);
    assertThat(trend.marks(0, Long.MAX_VALUE))
        .filteredOn(mark -> mark.kind() == Mark.Kind.PHASE)
        .extracting(Mark::text)
        .contains("At rest", "Heating test");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cont_c", "first_steps", "cont_s", "puls_ctr", "basic_pid"})
  void theSuggestedTestTunesAPlainController(String example) {
    LoopSession loop = simulate(example);
    fx(() -> loop.simulator().orElseThrow()).advance(Duration.ofMinutes(10));
    click("wizard");
    Pid before = TunedBlock.of(fx(loop::actual)).present();
    startTest(false, Map.of());
    onFx(() -> loop.simulator().orElseThrow().setSpeed(500));
    awaitText("Mode and values are as they were before");
    assertThat(text("testPhase")).as(fx(this::screenText)).isEqualTo("The test is complete");
    click("wizard-next");
    shot("wizard-review-" + example);
    click("wizard-next");
    awaitText("Phase margin");
    shot("wizard-apply-" + example);
    assertThat(TunedBlock.of(fx(loop::actual)).present()).isEqualTo(before);
    find("consent").ifPresent(needed -> click("consent"));
    click("applyProposal");
    click("ok");
    await(() -> !TunedBlock.of(loop.actual()).present().equals(before));
    click("wizard-finish");
  }

  @Test
  void onACpuItOperatesTheSelfTuner() throws IOException {
    Scenario cold =
        Scenarios.with(
            Scenarios.load("Ex3_simple_c").withEvents(List.of()), List.of("tuner.ADAPT1ST=false"));
    try (ServedPlant plant = new ServedPlant(cold)) {
      plant.cpu.run();
      connect(plant, 53);
      click("wizard");
      startTest(true, Map.of("setpoint", "160", "high", "200", "time", "2m"));
      assertThat(restorePoints()).hasSize(1);
      awaitText("Heating test");
      plant.cpu.setSpeed(100);
      awaitText("The test is complete");
      assertThat(plant.cpu.get("tuner.PROCESS.GAIN")).isCloseTo(3.5, withinPercentage(5));
      assertThat(restorePoints()).isEmpty();
      click("wizard-next");
      click("wizard-next");
      click("revertProposal");
      click("ok");
      await(() -> screenText().contains("Written and read back"));
      ServedPlant.eventually(
          () ->
              plant.cpu.get("tuner.GAIN")
                  == cold.blocks().get(0).instance().get("tuner.PI_CON.GAIN"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"OWN_TUNER", "SETPOINT"})
  void onACpuItTunesFb58InBothWays(String way) throws IOException {
    try (ServedPlant plant =
        new ServedPlant(
            Scenarios.with(
                Scenarios.load("tcont_cp"),
                List.of(
                    "process.TM_LAG1=1500ms",
                    "process.TM_LAG2=300ms",
                    "controller.CYCLE=0.02",
                    "controller.GAIN=0.5",
                    "controller.TI=1.5",
                    "controller.TD=0",
                    "controller.CONZ_ON=0")))) {
      plant.cpu.advance(Duration.ofMinutes(2));
      plant.cpu.run();
      connect(plant, 58);
      click("wizard");
      click("option-" + way);
      shot("wizard-fb58-check");
      startTest(true, way.equals("SETPOINT") ? Map.of() : Map.of("time", "30s"));
      awaitText("The test is complete");
      click("wizard-next");
      shot("wizard-fb58-review-" + way);
      click("wizard-next");
      if (way.equals("SETPOINT")) {
        awaitText("Phase margin");
        find("consent").ifPresent(needed -> click("consent"));
        click("applyProposal");
        click("ok");
      }
      ServedPlant.eventually(() -> plant.cpu.get("controller.GAIN") != 0.5);
      shot("wizard-fb58-apply-" + way);
      plant.cpu.advance(Duration.ofSeconds(30));
      assertThat(plant.cpu.get("controller.PV")).isCloseTo(80, within(0.1));
      assertThat(plant.cpu.get("controller.STATUS_D") > 0).isEqualTo(way.equals("OWN_TUNER"));
    }
  }

  /** A loop so fast that its test takes seconds of real time. */
  private static ServedPlant quickPlant() throws IOException {
    ServedPlant plant =
        new ServedPlant(
            Scenarios.with(
                Scenarios.load("cont_c"),
                List.of(
                    "process.TM_LAG1=1500ms",
                    "process.TM_LAG2=0ms",
                    "process.TM_LAG3=0ms",
                    "process.DEAD_TM=300ms",
                    "controller.GAIN=0.5",
                    "controller.TI=1500ms")));
    plant.cpu.advance(Duration.ofMinutes(5));
    plant.cpu.run();
    return plant;
  }

  @Test
  void onAPlainCpuItRunsTheTestItself() throws IOException {
    try (ServedPlant plant = quickPlant()) {
      connect(plant, 41);
      click("wizard");
      startTest(true, Map.of());
      awaitText("The test is complete");
      assertThat(plant.cpu.get("controller.SP_INT")).isEqualTo(50);
      assertThat(plant.proxy.writes()).containsOnly("41.6+4");
      click("wizard-next");
      click("wizard-next");
      click("applyProposal");
      click("ok");
      ServedPlant.eventually(() -> plant.cpu.get("controller.GAIN") != 0.5);
      await(() -> find("revertProposal").filter(button -> !button.isDisabled()).isPresent());
      assertThat(
              LoopAnalysis.of(
                      ProcessModel.of(plant.cpu.get("process.GAIN"), 1.5, 0, 0.3),
                      TunedBlock.of(plant.cpu.read(ContC.TYPE, new Location(41, 0))).present(),
                      0.1)
                  .ms())
          .isBetween(1.1, 1.7);
    }
  }

  @Test
  void afterALinkCutInMidTestTheRestoreIsOffered() throws IOException {
    try (ServedPlant plant = quickPlant()) {
      connect(plant, 41);
      click("wizard");
      click("option-OUTPUT");
      startTest(true, Map.of());
      ServedPlant.eventually(() -> plant.cpu.get("controller.MAN") > 40);
      plant.proxy.setCut(true);
      awaitText("THE LOOP HAS NOT BEEN PUT BACK");
      shot("wizard-cut");
      assertThat(plant.cpu.get("controller.MAN_ON")).isOne();
      int written = plant.proxy.writes().size();
      plant.proxy.setCut(false);
      awaitText("Restore what it had before?");
      assertThat(plant.proxy.writes()).hasSize(written);
      shot("wizard-restore");
      unlockAndWrite();
      await(() -> restorePoints().isEmpty());
      assertThat(plant.cpu.get("controller.MAN_ON")).isZero();
    }
  }

  @Test
  void closingAsksAndAbortPutsTheLoopBack() throws IOException {
    try (ServedPlant plant = quickPlant()) {
      connect(plant, 41);
      click("wizard");
      startTest(true, Map.of());
      ServedPlant.eventually(() -> plant.cpu.get("controller.SP_INT") != 50);
      plant.cpu.pause();
      click("wizard-cancel");
      click("ok");
      awaitText("You aborted the test");
      assertThat(plant.cpu.get("controller.SP_INT")).isEqualTo(50);
      click("wizard-cancel");
      await(() -> find("testPhase").isEmpty());
      awaitText("ONLINE read-only");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Ex2_furnace", "Ex3_simple_c", "Ex4_simple_s", "Ex5_simple_p"})
  void anExampleTunesItselfInTheWindow(String example) {
    LoopSession loop = simulate(example);
    click("tab-tuner");
    SimulatedCpu cpu = fx(() -> loop.simulator().orElseThrow());
    cpu.advance(cpu.scenario().duration());
    awaitText("PHASE 4");
    await(() -> Math.abs(loop.actual().get("tuner.PV") - 160) < 1);
  }

  @Test
  void theZonesOfTheExtruderAreTunedTogether() {
    LoopSession loop = simulate("Ex1_plastic");
    click("tab-zones");
    fx(() -> loop.simulator().orElseThrow()).advance(Duration.ofMinutes(28));
    awaitText("All zones are tuned");
    shot("zones");
    click("tab-tuner");
    awaitText("PHASE 4");
    shot("tuner-tab");
    click("tab-parameters");
    shot("tuner-parameters");
  }
}
