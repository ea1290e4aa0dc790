package loopdesk.app.wizard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import loopdesk.app.session.LoopSession;
import loopdesk.core.db.Instance;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Mark;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.TunedBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WizardScreensTest extends WizardWindowTest {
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
  @ValueSource(booleans = {true, false})
  void aLaterLoopOfASimulationHasItsCurvesInItsWizard(boolean recorded) {
    Scenario practice = Scenarios.load(Scenarios.PRACTICE);
    List<Scenario.Placed> blocks = practice.blocks().subList(0, 10);
    List<String> names =
        blocks.stream().map(Scenario.Placed::name).filter(name -> !name.contains("_")).toList();
    String last = names.get(names.size() - 1);
    List<String> curves =
        names.stream()
            .limit(recorded ? names.size() : 1)
            .flatMap(name -> Stream.of(name + ".SP_INT", name + ".PV"))
            .toList();
    List<Scenario.Wire> wires =
        practice.wires().stream()
            .filter(wire -> names.contains(wire.to().substring(0, 6)))
            .toList();
    onFx(
        () ->
            workspace.simulate(
                new Scenario(
                    "Kilns", "", "", practice.duration(), blocks, wires, List.of(), curves)));
    LoopSession loop =
        fx(() ->
                workspace.loops().stream()
                    .filter(each -> each.loop().get().name().contains(last))
                    .findFirst())
            .orElseThrow();
    onFx(() -> workspace.show(loop));
    await(() -> loop.live().get() != null);
    click("wizard");
    startTest(false, Map.of());
    await(
        () ->
            find("curve-" + last + ".PV").filter(box -> ((CheckBox) box).isSelected()).isPresent());
    shot("wizard-later-loop-" + recorded);
  }

  @ParameterizedTest
  @ValueSource(strings = {"first_steps", "cont_s"})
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
