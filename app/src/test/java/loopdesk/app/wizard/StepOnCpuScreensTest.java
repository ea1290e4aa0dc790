package loopdesk.app.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import loopdesk.app.tuning.Checks;
import loopdesk.core.block.ContC;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;

class StepOnCpuScreensTest extends WizardWindowTest {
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
      awaitText("ONLINE read-only");
      click("wizard-next");
      click("wizard-next");
      assertThat(fx(() -> find("wizard-finish"))).isEmpty();
      click("applyProposal");
      unlockAndWrite();
      ServedPlant.eventually(() -> plant.cpu.get("controller.GAIN") != 0.5);
      await(() -> find("revertProposal").filter(button -> !button.isDisabled()).isPresent());
      assertThat(
              LoopAnalysis.of(
                      ProcessModel.of(plant.cpu.get("process.GAIN"), 1.5, 0, 0.3),
                      TunedBlock.of(plant.cpu.read(ContC.TYPE, new Location(41, 0))).present(),
                      0.1)
                  .ms())
          .isBetween(1.1, 1.7);
      node("wizard-finish", Node.class);
      assertThat(fx(() -> find("applyProposal"))).isEmpty();
      shot("wizard-applied");
      assertThat(fx(() -> find("toCheck"))).isEmpty();
      click("wizard-finish");
      node("checkRevert", Node.class);
      assertThat(fx(() -> Checks.stage(loop()).getValue())).isEqualTo(Checks.Stage.WAITING);
      assertThat(fx(workspace::documents)).noneMatch(TuningWizard.class::isInstance);
      click("toLoop");
      awaitText("ONLINE read-only");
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
}
