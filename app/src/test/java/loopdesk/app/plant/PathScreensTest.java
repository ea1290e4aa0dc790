package loopdesk.app.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import loopdesk.app.session.LoopSession;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;

class PathScreensTest extends PlantWindowTest {
  private void awaitStep(Step step) {
    await(
        () ->
            find("pathStep")
                .filter(label -> ((Label) label).getText().endsWith(step.title()))
                .isPresent());
    shot("path-" + step);
  }

  @Test
  void theStartPageLeadsFromTheProjectToTheSurvey() throws IOException {
    try (ServedPlant plant = new ServedPlant(PRACTICE)) {
      shot("path-start");
      assertThat(fx(() -> find("start-survey").orElseThrow().isDisabled())).isTrue();
      pick(project());
      click("start-project");
      awaitStep(Step.CONNECT);
      click("pathNext");
      connectAll(plant);
      awaitStep(Step.SURVEY);
      click("pathHide");
      await(() -> find("pathStep").isEmpty());
      click("home");
      click("start-survey");
      awaitText("30 loops");
    }
  }

  @Test
  void theWorstLoopThatTuningCanMendIsTestedAppliedCheckedAndReported() throws IOException {
    Set<String> kept = Set.of("FIC103", "PIC204", "FIC110");
    Predicate<String> isKept = name -> kept.contains(name.substring(0, 6));
    onFx(
        () ->
            workspace
                .simulate(
                    new Scenario(
                        "Kilns",
                        "",
                        "",
                        PRACTICE.duration(),
                        PRACTICE.blocks().stream()
                            .filter(block -> isKept.test(block.name()))
                            .toList(),
                        PRACTICE.wires().stream().filter(wire -> isKept.test(wire.to())).toList(),
                        List.of(
                            new Scenario.Event(Duration.ofMinutes(2), "PIC204.SP_INT", 36),
                            new Scenario.Event(Duration.ofMinutes(7), "PIC204.SP_INT", 30)),
                        List.of("PIC204.SP_INT", "PIC204.PV", "PIC204.LMN")))
                .simulator()
                .orElseThrow()
                .pause());
    LoopSession sluggish = named("PIC204");
    SimulatedCpu cpu = fx(sluggish::simulator).orElseThrow();
    // The survey sees the same twelve minutes, however long the window took.
    cpu.advance(Duration.ofMinutes(1).minusNanos(cpu.nanos()));
    click("home");
    pick(folder.resolve("survey.trend"));
    click("start-survey");
    fill("surveyDuration", "12m");
    click("ok");
    awaitText("Surveying");
    awaitStep(Step.SURVEY);
    cpu.advance(Duration.ofMinutes(12).plusSeconds(2));
    awaitStep(Step.PICK);
    assertThat(tree())
        .containsExactly(
            "Kilns: Simulation · ⚠ 2 of 3",
            " FIC103: Auto · Stiction (likely)",
            " FIC110: Auto · No fault found",
            " PIC204: Auto · Sluggish (likely)",
            "survey: Trend archive");
    assertThat(text("pathHint")).contains("PIC204");
    LoopSession sticking = named("FIC103");
    onFx(() -> workspace.show(sticking));
    awaitText("Survey: Stiction (likely). Have the valve");
    assertThat(text("pathHint")).contains("tuning will not cure it");
    click("plant");
    awaitStep(Step.PICK);
    click("pathNext");
    awaitStep(Step.TEST);
    assertThat(loop()).isEqualTo(sluggish);
    click("pathNext");
    click("wizard-next");
    node("limit-time", TextField.class);
    click("wizard-next");
    awaitText("PIC204 is being tested");
    cpu.setSpeed(SimulatedCpu.FLAT_OUT);
    cpu.run();
    awaitStep(Step.APPLY);
    cpu.setSpeed(20);
    click("wizard-next");
    click("wizard-next");

    awaitText("Ms, worst case");
    fx(() -> find("consent")).ifPresent(needed -> click("consent"));
    click("applyProposal");
    click("ok");
    awaitStep(Step.CHECK);
    assertThat(tree()).contains(" PIC204: Auto · Being checked");
    cpu.pause();
    cpu.advance(Duration.ofMinutes(3));
    cpu.write(cpu.scenario().signal("PIC204.SP_INT").address(), 33);
    cpu.advance(Duration.ofMinutes(5));
    cpu.run();
    awaitStep(Step.REPORT);
    pick(folder.resolve("PIC204.html"));
    click("pathNext");
    awaitText("No other loop is known to need tuning");
    assertThat(folder.resolve("PIC204.html"))
        .content()
        .contains("PIC204", "Before, the survey found: Sluggish");

    // What the survey has found comes back with the plant, but not of the loop that is retuned.
    pick(folder.resolve("kilns.plant"));
    click("savePlant");
    await(() -> workspace.plant().file().get() != null);
    menu("closePlant");
    await(() -> workspace.documents().isEmpty());
    open(folder.resolve("kilns.plant"));
    awaitText("Auto · Stiction");
    assertThat(tree()).contains(" PIC204: Auto · CONT_C · DB114");
  }
}
