package loopdesk.app.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import loopdesk.app.session.LoopSession;
import loopdesk.core.simulation.SimulatedCpu;
import org.junit.jupiter.api.Test;

/** Reads no words, so that it runs in each language. */
class StepsFitScreensTest extends WizardWindowTest {
  @Test
  void eachStepShowsItsActionAndLeavesRoomForTheTrend() {
    LoopSession loop = simulate("first_steps");
    SimulatedCpu cpu = fx(() -> loop.simulator().orElseThrow());
    click("wizard");
    assertFits("1", "wizard-next", true);
    click("wizard-next");
    node("limit-time", Node.class);
    cpu.advance(Duration.ofMinutes(10));
    Map.of("low", "0", "high", "500").forEach((key, value) -> fill("limit-" + key, value));
    assertFits("2", "wizard-next", true);
    click("wizard-next");
    node("testPhase", Node.class);
    cpu.pause();
    assertFits("3", "abortTest", true);
    cpu.setSpeed(500);
    cpu.run();
    click("wizard-next");
    assertFits("4", "wizard-next", false);
    click("wizard-next");
    node("proposalVerdict", Node.class);
    assertFits("5", "applyProposal", false);
    assertThat(fx(() -> find("wizard-finish"))).isEmpty();
    fx(() -> find("consent")).ifPresent(needed -> click("consent"));
    click("applyProposal");
    click("ok");
    assertFits("6", "wizard-finish", false);
    assertThat(fx(() -> find("applyProposal"))).isEmpty();
  }

  private void assertFits(String step, String action, boolean withTrend) {
    Region button = node(action, Region.class);
    onFx(
        () -> {
          stage.getScene().getRoot().applyCss();
          stage.getScene().getRoot().layout();
        });
    shot("step-" + step);
    Bounds place = fx(() -> button.localToScene(button.getLayoutBounds()));
    assertThat(place.getMaxX()).isLessThanOrEqualTo(stage.getScene().getWidth());
    assertThat(place.getMaxY()).isLessThanOrEqualTo(stage.getScene().getHeight());
    assertThat(place.getWidth()).isGreaterThanOrEqualTo(fx(() -> button.prefWidth(-1)) - 1);
    if (withTrend) {
      assertThat(fx(() -> stage.getScene().lookup(".trend").getLayoutBounds().getHeight()))
          .isGreaterThan(250);
    }
  }
}
