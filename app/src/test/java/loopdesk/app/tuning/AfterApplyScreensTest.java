package loopdesk.app.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import javafx.application.Platform;
import loopdesk.app.online.OnlineWindowTest;
import loopdesk.app.session.LoopSession;
import loopdesk.core.base.Texts;
import loopdesk.core.block.ContC;
import loopdesk.core.check.Conclusion;
import loopdesk.core.plc.Location;
import loopdesk.core.process.ProcC;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.table.Trace;
import loopdesk.core.trend.Archive;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TrueProcess;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;

class AfterApplyScreensTest extends OnlineWindowTest {
  private static final Texts TEXT = Texts.of("check");

  private static Scenario quietOven() {
    return Scenarios.load("first_steps").withEvents(List.of());
  }

  private void awaitStage(LoopSession loop, Checks.Stage stage) {
    await(() -> Checks.stage(loop).getValue() == stage);
  }

  private void awaitVerdict(Conclusion conclusion) {
    awaitText(conclusion.text());
  }

  /** From an open-loop test of the oven's model, which holds no response of the old parameters. */
  private void propose() {
    Recording test = TrueProcess.lags("oven", 3.5, 1, 24, 3).stepTest(150, 300, 0.003, 1);
    LoopSession loop = loop();
    onFx(
        () ->
            workspace
                .feature(TuningFeature.class)
                .fromSignals("test", loop, Trace.of(test, "LMN", "PV"), "LMN", "PV"));
    click("tab-controller");
    await(() -> find("applyProposal").filter(button -> !button.isDisabled()).isPresent());
  }

  private static void step(SimulatedCpu cpu, double setpoint) {
    cpu.advance(Duration.ofMinutes(2));
    cpu.write(new Location(41, 0).address(ContC.SP_INT), setpoint);
    cpu.advance(Duration.ofMinutes(4));
  }

  private String report(LoopSession loop, String name) throws IOException {
    pick(folder.resolve(name));
    Platform.runLater(() -> Checks.saveReport(loop));
    awaitText(name);
    return Files.readString(folder.resolve(name));
  }

  private LoopSession simulated() {
    onFx(() -> workspace.simulate(quietOven()));
    LoopSession loop = loop();
    liveArchive(loop);
    await(() -> loop.live().get() != null);
    fx(() -> loop.simulator().orElseThrow()).pause();
    return loop;
  }

  @Test
  void afterApplyTheNextStepIsJudged_andTheReportHasBeforeAndAfter() throws IOException {
    LoopSession loop = simulated();
    SimulatedCpu cpu = fx(() -> loop.simulator().orElseThrow());
    step(cpu, 170);
    Archive trend = liveArchive(loop);
    ServedPlant.eventually(() -> trend.extent().to() > 350_000_000);
    propose();
    assertThat(fx(Checks.stage(loop)::getValue)).isEqualTo(Checks.Stage.NONE);
    click("applyProposal");
    click("ok");
    click("toCheck");
    assertThat(fx(() -> workspace.selected().get().parent())).contains(loop);
    cpu.advance(Duration.ofSeconds(30));
    awaitVerdict(Conclusion.WAITING);
    shot("check-waiting");
    assertThat(report(loop, "early.html")).contains(TEXT.get("after.none"));
    awaitStage(loop, Checks.Stage.WAITING);
    step(cpu, 165);
    awaitVerdict(Conclusion.AS_PREDICTED);
    awaitStage(loop, Checks.Stage.CHECKED);
    shot("check-done");
    click("tab-beforeAndAfter");
    shot("check-both");
    assertThat(report(loop, "report.html"))
        .contains(
            TEXT.get("heading"), "<td>+10 °C</td><td>-5 °C</td>", Conclusion.AS_PREDICTED.text())
        .doesNotContain(TEXT.get("before.none"));
    awaitStage(loop, Checks.Stage.REPORTED);
    click("checkRevert");
    click("ok");
    awaitText(TEXT.get("next.outdated"));
    assertThat(report(loop, "late.html")).contains(Texts.of("report").get("fact.outdated", ""));
  }

  @Test
  void aChangedProcessDiffers_andNoBeforeIsMadeUp() throws IOException {
    LoopSession loop = simulated();
    SimulatedCpu cpu = fx(() -> loop.simulator().orElseThrow());
    propose();
    click("applyProposal");
    click("ok");
    click("toCheck");
    cpu.write(new Location(100, 0).address(ProcC.TYPE.variable("TM_LAG2")), 9000);
    step(cpu, 165);
    awaitText(TEXT.get("head.differs"));
    shot("check-differs");
    assertThat(report(loop, "report.html"))
        .contains(TEXT.get("before.none"), TEXT.get("notMeasured"));
    click("checkAgain");
    awaitStage(loop, Checks.Stage.WAITING);
    onFx(() -> workspace.close(workspace.selected().get()));
    awaitStage(loop, Checks.Stage.NONE);
  }

  @Test
  void withoutAProposalThePresentParametersAreMeasured() throws IOException {
    LoopSession loop = simulated();
    menu("checkResponse");
    awaitStage(loop, Checks.Stage.WAITING);
    step(fx(() -> loop.simulator().orElseThrow()), 170);
    awaitVerdict(Conclusion.MEASURED);
    assertThat(report(loop, "report.html"))
        .contains("<th>GAIN</th><td>0.8</td>")
        .doesNotContain(TEXT.get("predicted"));
  }

  @Test
  void onACpuItSeesValuesFromThePanelAndTheOperator_survivesGoingOffline_andWritesNothing()
      throws IOException {
    try (ServedPlant plant = new ServedPlant(quietOven())) {
      LoopSession loop = connect(plant, 41);
      propose();
      ProposalView view =
          (ProposalView) fx(() -> find("applyProposal").orElseThrow().getParent().getParent());
      Location place = new Location(41, 0);
      fx(() -> view.agreed().getValue())
          .forEach((variable, value) -> plant.cpu.write(place.address(variable), value));
      click("toCheck");
      plant.cpu.write(place.address(ContC.MAN_ON), 1);
      awaitVerdict(Conclusion.MANUAL);
      shot("check-manual");
      onFx(() -> workspace.disconnect(loop));
      awaitText(TEXT.get("next.offline"));
      plant.cpu.write(place.address(ContC.MAN_ON), 0);
      click("toLoop");
      click("goOnline");
      dial(plant.proxy.endpoint().port(), "41", "0");
      await(() -> loop.live().get() != null);
      onFx(() -> Checks.show(loop));
      awaitVerdict(Conclusion.WAITING);
      assertThat(plant.proxy.writes()).isEmpty();
    }
  }
}
