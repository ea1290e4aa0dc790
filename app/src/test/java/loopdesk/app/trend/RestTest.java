package loopdesk.app.trend;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import loopdesk.app.session.LoopSession;
import loopdesk.app.shell.WindowTest;
import loopdesk.app.ui.Refresher;
import loopdesk.core.simulation.SimulatedCpu;
import org.junit.jupiter.api.Test;

/** What the window leaves undone. */
class RestTest extends WindowTest {
  private void awaitPictures(int count) {
    for (int i = 0; i < count; i++) {
      AtomicBoolean painted = new AtomicBoolean();
      onFx(() -> Refresher.atNextPicture(() -> painted.set(true)));
      await(painted::get);
    }
  }

  @Test
  void aMinimisedWindowDrawsNothingButRecordsOnAndThenCatchesUp() {
    LoopSession loop = simulate("first_steps");
    SimulatedCpu cpu = fx(() -> loop.simulator().orElseThrow());
    Trend trend =
        fx(() -> ((TrendPane) find("trendPlot").orElseThrow().getParent().getParent()).trend);
    await(() -> trend.frame.get() != null);
    cpu.pause();
    awaitPictures(2);
    onFx(() -> stage.setIconified(true));
    awaitPictures(2);
    String clock = text("simulatedTime");
    cpu.advance(Duration.ofHours(1));
    long hour = 3_600_000_000L;
    await(() -> trend.archive().orElseThrow().extent().to() >= hour);
    awaitPictures(2);
    assertThat(fx(() -> trend.frame.get().extent().to())).isLessThan(hour);
    assertThat(text("simulatedTime")).isEqualTo(clock);
    onFx(() -> stage.setIconified(false));
    await(() -> trend.frame.get().extent().to() >= hour);
    awaitText("| 1:");
  }

  @Test
  void readingsAreShownTogetherAndAnEditAmongThemAtOnce() {
    IntegerProperty value = new SimpleIntegerProperty();
    List<Integer> shown = new ArrayList<>();
    onFx(
        () ->
            Refresher.whileShown(
                stage.getScene().getRoot(), end -> {}, () -> shown.add(value.get()), value));
    onFx(() -> Refresher.asRoutine(() -> value.set(1)));
    await(() -> shown.contains(1));
    onFx(() -> Refresher.asRoutine(() -> value.set(2)));
    onFx(() -> value.set(3));
    assertThat(fx(() -> shown.get(shown.size() - 1))).isEqualTo(3);
  }
}
