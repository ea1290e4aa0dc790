package loopdesk.app.wizard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TunerOnCpuScreensTest extends WizardWindowTest {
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
      unlockAndWrite();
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
        unlockAndWrite();
      }
      ServedPlant.eventually(() -> plant.cpu.get("controller.GAIN") != 0.5);
      shot("wizard-fb58-apply-" + way);
      plant.cpu.advance(Duration.ofSeconds(30));
      assertThat(plant.cpu.get("controller.PV")).isCloseTo(80, within(0.1));
      assertThat(plant.cpu.get("controller.STATUS_D") > 0).isEqualTo(way.equals("OWN_TUNER"));
    }
  }
}
