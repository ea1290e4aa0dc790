package loopdesk.app.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import loopdesk.app.session.LoopSession;
import loopdesk.core.base.Texts;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.BindingText;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralTestsScreensTest extends SlowPlantWindowTest {

  @Test
  void twoTestsAreAbortedFromOtherPagesAndTheLastLocks() throws IOException {
    try (ServedPlant plant = new ServedPlant(loops(2))) {
      List<LoopSession> loops = connectAll(plant, 2);
      test(loops.get(0), true);
      test(loops.get(1), false);
      onFx(() -> workspace.selected().set(null));
      awaitStep(plant, 1);
      awaitStep(plant, 2);
      assertThat(fx(() -> loops.get(0).activity().get())).isEqualTo(TEXT.get("activity"));
      click("abortTest-DB1");
      await(() -> find("abortTest-DB1").isEmpty());
      assertThat(plant.cpu.get("c1.SP_INT")).isEqualTo(50);
      assertThat(text("testState-DB1")).contains(TEXT.get("run.ended"));
      assertThat(fx(() -> loops.get(0).activity().get())).isEmpty();
      shot("tests-two");

      click("showTest-DB1");
      await(() -> find("testState-DB1").isEmpty());
      click("wizard-cancel");
      long sweeps = fx(() -> loops.get(1).connected().orElseThrow().sweeps().get());
      await(() -> loops.get(1).connected().orElseThrow().sweeps().get() > sweeps + 3);
      assertThat(text("banner")).isEqualTo(Texts.of("looppage").get("state.WRITING"));
      assertThat(plant.cpu.get("c2.SP_INT")).isNotEqualTo(50);

      menu("properties");
      node("abortTests", Node.class);
      shot("tests-dialog");
      click("abortTests");
      ServedPlant.eventually(() -> plant.cpu.get("c2.SP_INT") == 50);
      click("cancel");
      awaitText(Texts.of("looppage").get("state.READING"));
      assertThat(restorePoints()).isEmpty();
    }
  }

  @Test
  void aHiddenTestKeepsItsLimitsAndTheUsersOwnUnlockingStays() throws IOException {
    try (ServedPlant plant = new ServedPlant(loops(2))) {
      List<LoopSession> loops = connectAll(plant, 2);
      menu("unlock");
      click("ok");
      test(loops.get(0), false);
      onFx(() -> workspace.show(loops.get(1)));
      awaitStep(plant, 1);
      plant.cpu.write(new Location(1, 0).address(ContC.PV_IN), 500);
      awaitText("left the limits");
      assertThat(plant.cpu.get("c1.SP_INT")).isEqualTo(50);
      onFx(() -> workspace.show(loops.get(0)));
      assertThat(text("testState-DB1")).contains("left the limits");
      click("wizard");
      await(() -> find("testState-DB1").isEmpty());
      assertThat(fx(() -> workspace.documents().size())).isEqualTo(3);
      assertThat(text("banner")).isEqualTo("ONLINE writing");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"page", "loop", "offline", "cpu", "window"})
  void leavingAsksAndPutsTheLoopBackFirst(String what) throws IOException {
    try (ServedPlant plant = new ServedPlant(loops(2))) {
      LoopSession loop = connectAll(plant, 2).get(0);
      test(loop, true);
      awaitStep(plant, 1);
      for (String answer : List.of("cancel", "ok")) {
        assertThat(plant.cpu.get("c1.SP_INT")).isNotEqualTo(50);
        switch (what) {
          case "page" -> click("wizard-cancel");
          case "loop" -> Platform.runLater(() -> workspace.close(loop));
          case "offline" -> click("goOffline");
          case "cpu" ->
              Platform.runLater(() -> workspace.disconnect(loop.connected().orElseThrow()));
          default -> Platform.runLater(workspace::closeAll);
        }
        awaitText("A test is still running on Zone 1");
        click(answer);
      }
      await(() -> workspace.documents().stream().noneMatch(TuningWizard.class::isInstance));
      assertThat(plant.cpu.get("c1.SP_INT")).isEqualTo(50);
      assertThat(restorePoints()).isEmpty();
      await(() -> workspace.connections().stream().noneMatch(each -> each.writable().get()));
    }
  }

  @Test
  void aLoopThatWasNotPutBackIsShownBeforeTheWindowCloses() throws IOException {
    try (ServedPlant plant = new ServedPlant(loops(2))) {
      List<LoopSession> loops = connectAll(plant, 2);
      test(loops.get(0), true);
      awaitStep(plant, 1);
      onFx(() -> workspace.show(loops.get(1)));
      plant.proxy.setCut(true);
      awaitText("THE LOOP HAS NOT BEEN PUT BACK");
      shot("tests-cut");
      assertThat(fx(workspace::closeAll)).isFalse();
      assertThat(text("testPhase")).isEqualTo("The test has ended early");
    }
  }

  @Test
  void fiveTestsFitTheBarAndTheSimulatorGetsItsSpeedBack() {
    List<LoopSession> loops = fx(() -> List.copyOf(workspace.simulate(loops(5)).loops()));
    SimulatedCpu cpu = fx(() -> loops.get(0).simulator().orElseThrow());
    for (LoopSession loop : loops) {
      test(loop, false);
      cpu.pause();
    }
    shot("tests-five");
    for (int db = 1; db <= 5; db++) {
      Node abort = node("abortTest-DB" + db, Node.class);
      assertThat(fx(() -> abort.localToScene(abort.getLayoutBounds()).getMaxX()))
          .isLessThan(stage.getScene().getWidth());
    }
    click("abortTest-DB1");
    await(() -> find("abortTest-DB1").isEmpty());
    assertThat(cpu.speed()).isEqualTo(50);
    menu("abortTests");
    await(() -> cpu.speed() == 1);
  }

  @Test
  void aSlaveWaitsForItsMasterAndEnterStartsNothing() {
    LoopSession master = simulate("cascade");
    SimulatedCpu cpu = fx(() -> master.simulator().orElseThrow());
    LoopSession slave = fx(() -> workspace.loops().get(1));
    click("wizard");
    click("wizard-next");
    enter("limit-time", "10h");
    Node start = node("wizard-next", Node.class);
    await(() -> !start.isDisabled());
    onFx(start::requestFocus);
    type(KeyCode.ENTER);
    assertThat(fx(() -> master.activity().get())).isEmpty();
    fill("limit-low", "-1000");
    fill("limit-high", "1000");
    click("wizard-next");
    node("testPhase", Node.class);
    cpu.pause();
    onFx(() -> workspace.show(slave));
    click("wizard");
    awaitText("one of the two loops leads the other");
    assertThat(node("wizard-next", Node.class).isDisabled()).isTrue();
    assertThat(node("option-restart", Node.class).isDisabled()).isTrue();
    shot("tests-slave");
  }

  @Test
  void zonesMayShareAByteButNoVariableAndNoCascade() {
    List<LoopSession> loops = fx(() -> List.copyOf(workspace.simulate(loops(3)).loops()));
    List<String> bits = List.of("DB9.DBX0.0", "DB9.DBX0.1", "DB9.DBX0.0");
    onFx(
        () -> {
          for (int i = 0; i < loops.size(); i++) {
            Map<Variable, Binding> bound =
                Map.of(ContC.MAN_ON, BindingText.parse(ContC.MAN_ON, bits.get(i)));
            loops.get(i).update(loop -> loop.withInputs(loop.inputs().withBindings(bound)));
          }
          Bench.of(loops.get(0).connected().orElseThrow()).enter(loops.get(0), true);
        });
    assertThat(fx(() -> Neighbours.of(loops.get(1))))
        .extracting(Finding::severity)
        .containsExactly(Finding.Severity.WARNING);
    assertThat(fx(() -> Neighbours.of(loops.get(2))))
        .extracting(Finding::severity)
        .containsExactly(Finding.Severity.ERROR);
    onFx(
        () -> {
          loops.get(1).ties().master().set(loops.get(2));
          loops.get(2).ties().master().set(loops.get(0));
        });
    assertThat(fx(() -> Neighbours.of(loops.get(1))))
        .extracting(Finding::message)
        .containsExactly(TEXT.get("other.led", "c1"));
  }

  @Test
  void aResultThatHasWaitedSaysWhatHasChanged() {
    onFx(() -> workspace.simulate(Scenarios.load("first_steps").withEvents(List.of())));
    LoopSession loop = loop();
    SimulatedCpu cpu = fx(() -> loop.simulator().orElseThrow());
    cpu.advance(Duration.ofMinutes(10));
    click("wizard");
    startTest(false, Map.of());
    onFx(() -> workspace.show(loop));
    cpu.setSpeed(500);
    await(() -> loop.activity().get().isEmpty());
    onFx(() -> loop.edit(Map.of(ContC.PV_FAC, 2.0, ContC.LMN_FAC, 0.5)));
    click("showTest-DB41");
    click("wizard-back");
    click("wizard-result");
    click("wizard-next");
    shot("tests-review");
    click("wizard-next");
    assertThat(text("changedSinceTest")).contains("LMN_FAC", "PV_FAC");
    node("proposalVerdict", Node.class);
    shot("tests-changed");
  }
}
