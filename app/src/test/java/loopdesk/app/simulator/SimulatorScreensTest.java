package loopdesk.app.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.css.PseudoClass;
import javafx.scene.control.ComboBox;
import loopdesk.app.chart.Plot;
import loopdesk.app.session.LoopSession;
import loopdesk.app.shell.WindowTest;
import loopdesk.core.block.ContC;
import loopdesk.core.block.PulseGen;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.report.Chart;
import loopdesk.core.simulation.SimulatedCpu;
import org.junit.jupiter.api.Test;

class SimulatorScreensTest extends WindowTest {
  private boolean has(String id, String state) {
    return find(id)
        .orElseThrow()
        .getPseudoClassStates()
        .contains(PseudoClass.getPseudoClass(state));
  }

  @Test
  void anExampleRunsPausesStepsAndRestarts() {
    click("example-first_steps");
    LoopSession loop = loop();
    SimulatedCpu cpu = loop.simulator().orElseThrow();
    await(() -> loop.actual().get("PV") > 165);
    enter("field-GAIN", "1.6");
    await(() -> loop.actual().get("GAIN") > 1.5 && loop.pendingChanges().isEmpty());
    click("runOrPause");
    await(() -> !cpu.isRunning());
    click("restart");
    await(() -> cpu.elapsed().isZero());
    click("step");
    click("step");
    await(() -> cpu.elapsed().toMillis() == 100);
    assertThat(cpu.get("controller.GAIN")).isEqualTo(1.6f);
  }

  @Test
  void theDiagramShowsSwitchesAndLimitsAndLeadsToTheParameter() {
    simulate("cont_c");
    enter("field-LMN_HLM", "20");
    click("tab-diagram");
    await(() -> has("diagram-LMN_HLM", "limiting"));
    assertThat(
            fx(
                () ->
                    List.of(
                        has("diagram-TD", "dimmed"),
                        has("diagram-MAN", "dimmed"),
                        has("diagram-TI", "dimmed"))))
        .containsExactly(true, true, false);
    shot("diagram-c");
    click("diagram-TI");
    await(
        () ->
            find("field-TI")
                .filter(field -> field.equals(stage.getScene().getFocusOwner()))
                .isPresent());
  }

  @Test
  void stepAndPulseControllersHaveDiagramsToo() {
    simulate("cont_s");
    shot("cont_s");
    click("tab-diagram");
    await(() -> has("diagram-LMNUP", "dimmed"));
    shot("diagram-s");
    simulate("puls_ctr");
    shot("puls_ctr");
    click("tab-diagram-DI_PULSEGEN");
    await(() -> has("diagram-POS_P_ON", "dimmed") && !has("diagram-PER_TM", "dimmed"));
    shot("diagram-p");
  }

  @Test
  void theProcessIsEditedAndDisturbedWhileItRuns() {
    SimulatedCpu cpu = simulate("cascade").simulator().orElseThrow();
    click("tab-process");
    enter("field-DEAD_TM", "5s");
    await(() -> cpu.get("process.DEAD_TM") == 5000);
    click("loadStep");
    await(() -> cpu.get("process.DISV") == -10);
    shot("process");
  }

  @Test
  void anOfflineLoopKeepsTheProcessThatTheUserEnters() {
    onFx(() -> workspace.add(List.of(Loop.of("Kiln", ContC.TYPE.create(), new Location(41, 0)))));
    click("tab-process");
    awaitText("Made up");
    enter("field-TM_LAG1", "3m");
    assertThat(loop().loop().get().process().get("TM_LAG1")).isEqualTo(180_000);
    awaitText("Saved with the loop");
  }

  @Test
  void aScenarioIsEditedSavedAndOpened() {
    simulate("cont_c");
    click("tab-scenario");
    String text = text("scenarioText");
    fill("scenarioText", text.replace("controller.PV_IN", "controller.PV_INN"));
    click("runScenario");
    assertThat(text("scenarioProblem")).contains("Did you mean controller.PV_IN");
    shot("scenario");
    fill("scenarioText", text.replace("50.0", "35.0"));
    Path file = folder.resolve("mine.scenario");
    pick(file);
    click("saveScenarioText");
    awaitText("Saved");
    menu("close");
    open(file);
    assertThat(loop().actual().get("SP_INT")).isEqualTo(35);
  }

  @Test
  void theProcessFormPreviewsItsStepResponse() {
    simulate("cont_c");
    click("tab-process");
    Plot plot = node("preview", Plot.class);
    enter("field-GAIN", "4");
    await(
        () ->
            !plot.charts().isEmpty()
                && Math.abs(plot.charts().get(0).extent(Chart.Line::y).getMax() - 40) < 0.5);
    shot("process-preview");
  }

  @Test
  void pulsegenDrawsItsCurveAndStatesItsResolution() {
    onFx(
        () ->
            workspace.add(List.of(Loop.of("Relay", PulseGen.TYPE.create(), new Location(43, 0)))));
    awaitText("Resolution 1 %");
    enter("field-PER_TM", "4s");
    enter("field-RATIOFAC", "0.5");
    awaitText("Resolution 0.25 %");
    Plot plot = node("preview", Plot.class);
    await(() -> plot.charts().get(0).extent(Chart.Line::y).getMin() == -2);
    assertThat(fx(() -> plot.charts().get(0).extent(Chart.Line::y).getMax())).isEqualTo(4);
    shot("pulsegen");
  }

  @Test
  void aDeclaredSignalPathIsDrawn() {
    for (String name : List.of("tcont_s", "pid_cp", "pid_es", "pid_compact", "tcont_cp")) {
      simulate(name).simulator().orElseThrow().pause();
      shot("parameters-" + name);
      click("tab-diagram");
      await(() -> screenText().contains("Gain"));
      shot("diagram-" + name);
    }
    onFx(() -> loop().edit(Map.of(loop().type().variable("LMN_HLM"), 20.0)));
    click("runOrPause");
    await(() -> has("diagram-LMN_HLM", "limiting"));
    assertThat(fx(() -> has("diagram-PER_TM", "dimmed"))).isTrue();
  }

  @Test
  @SuppressWarnings("unchecked")
  void aLoopIsConvertedWithItsLossesInSight() {
    shot("gallery");
    simulate("tcont_cp").simulator().orElseThrow().pause();
    menu("convert");
    ComboBox<BlockType> target = node("convertTarget", ComboBox.class);
    onFx(() -> target.setValue(Catalog.type("PID_Compact")));
    awaitText("CONZ_ON = TRUE has no counterpart in PID_Compact");
    shot("convert");
    click("ok");
    await(
        () -> workspace.loop().filter(now -> now.type().name().equals("PID_Compact")).isPresent());
    assertThat(fx(() -> loop().actual().get("Retain.CtrlParams.Gain"))).isEqualTo(6);
  }
}
