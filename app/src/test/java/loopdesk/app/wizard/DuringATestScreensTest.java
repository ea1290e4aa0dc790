package loopdesk.app.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.scene.Node;
import loopdesk.app.session.LoopSession;
import loopdesk.core.block.ContC;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;

/** What the user can do elsewhere in the window while a test runs. */
class DuringATestScreensTest extends SlowPlantWindowTest {
  @Test
  void parametersAreRefusedAndTheOperatorWins() throws IOException {
    try (ServedPlant plant = new ServedPlant(loops(1))) {
      LoopSession loop = connectAll(plant, 1).get(0);
      test(loop, true);
      awaitStep(plant, 1);
      onFx(() -> workspace.show(loop));
      for (String refused : List.of("lock", "language-de")) {
        menu(refused);
        click("cancel");
      }
      assertThat(text("banner")).isEqualTo("ONLINE writing");
      onFx(() -> loop.edit(Map.of(ContC.TD, 7_000.0)));
      click("write");
      click("ok");
      awaitText("A test has this loop");
      click("cancel");
      click("discardEdits");
      assertThat(plant.cpu.get("c1.TD")).isNotEqualTo(7_000);
      node("abortTest-DB1", Node.class);

      enter("setpoint", "42");
      click("ok");
      await(() -> loop.activity().get().isEmpty());
      assertThat(text("testState-DB1")).contains("SP_INT");
      awaitText("ONLINE read-only");
      assertThat(plant.cpu.get("c1.SP_INT")).isEqualTo(42);
      assertThat(restorePoints()).isEmpty();
    }
  }

  @Test
  void aSwitchToManualIsNotLostWhenTheTestsEndLocksBehindItsDialog() throws IOException {
    try (ServedPlant plant = new ServedPlant(loops(1))) {
      LoopSession loop = connectAll(plant, 1).get(0);
      test(loop, true);
      awaitStep(plant, 1);
      Platform.runLater(() -> loop.switchMode("Manual", true));
      click("abortTests");
      await(() -> !loop.connected().orElseThrow().writable().get());
      click("ok");
      unlockAndWrite();
      ServedPlant.eventually(() -> plant.cpu.get("c1.MAN_ON") == 1);
    }
  }

  @Test
  void aTestThatWatchesKeepsNothingUnlocked() throws IOException {
    try (ServedPlant plant = new ServedPlant(loops(2))) {
      List<LoopSession> loops = connectAll(plant, 2);
      test(loops.get(0), true);
      onFx(() -> workspace.show(loops.get(1)));
      click("wizard");
      awaitText("A test is also running on Zone 1");
      click("option-WATCHING");
      startTest(false, Map.of("time", "1h"));
      click("abortTest-DB1");
      awaitText("ONLINE read-only");
      assertThat(fx(() -> loops.get(1).activity().get())).isNotEmpty();
      assertThat(plant.cpu.get("c1.SP_INT")).isEqualTo(50);
    }
  }

  @Test
  void eachCpuLocksAfterItsOwnTest() throws IOException {
    try (ServedPlant one = new ServedPlant(loops(1));
        ServedPlant other = new ServedPlant(loops(2))) {
      LoopSession first = connectAll(one, 1).get(0);
      LoopSession second = connectAll(other, 2).get(1);
      test(first, true);
      test(second, true);
      awaitStep(one, 1);
      awaitStep(other, 2);
      click("abortTest-DB1");
      await(() -> !first.connected().orElseThrow().writable().get());
      assertThat(one.cpu.get("c1.SP_INT")).isEqualTo(50);
      assertThat(other.cpu.get("c2.SP_INT")).isNotEqualTo(50);
      assertThat(text("banner")).isEqualTo("ONLINE writing");
      Platform.runLater(workspace::closeAll);
      awaitText("A test is still running on Zone 2");
      click("ok");
      await(() -> workspace.documents().isEmpty());
      assertThat(other.cpu.get("c2.SP_INT")).isEqualTo(50);
    }
  }

  @Test
  void aPauseHoldsATestAndARestartEndsIt() {
    LoopSession loop = fx(() -> workspace.simulate(loops(1)).loops().get(0));
    SimulatedCpu cpu = fx(() -> loop.simulator().orElseThrow());
    test(loop, false);
    await(() -> loop.actual().get(ContC.SP_INT) != 50);
    menu("runOrPause");
    onFx(() -> workspace.show(loop));
    await(() -> screenText().contains(TEXT.get("run.paused")));
    menu("restart");
    ServedPlant.eventually(() -> cpu.get("c1.SP_INT") == 50);
    menu("runOrPause");
    await(() -> loop.activity().get().isEmpty());
    assertThat(text("testState-DB1")).contains("loaded");
    assertThat(cpu.get("c1.SP_INT")).isEqualTo(50);
  }
}
