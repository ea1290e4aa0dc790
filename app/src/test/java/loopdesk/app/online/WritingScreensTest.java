package loopdesk.app.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import loopdesk.app.session.LoopSession;
import loopdesk.core.block.ContC;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenarios;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;

class WritingScreensTest extends OnlineWindowTest {
  /** In automatic, with an error that stays: the integral takes hours. */
  private static ServedPlant plant() throws IOException {
    ServedPlant plant =
        new ServedPlant(Scenarios.with(Scenarios.load("cont_c"), List.of("controller.TI=10h")));
    plant.cpu.advance(Duration.ofMinutes(10));
    plant.cpu.setWritable(true);
    plant.cpu.run();
    return plant;
  }

  @Test
  void aJumpIsAnnouncedAnOldValueThatHasChangedIsAskedAboutAgainAndTheRouteAvoidsTheJump()
      throws IOException {
    try (ServedPlant plant = plant()) {
      LoopSession loop = connect(plant, 41);
      enter("field-GAIN", "4");
      click("write");
      assertThat(text("forecast")).contains("will jump");
      plant.cpu.write(new Location(41, 0).address(ContC.GAIN), 1.501);
      unlockAndWrite();
      awaitText("GAIN 1.5 → 1.501");
      assertThat(plant.proxy.writes()).isEmpty();
      click("bumpless");
      awaitText("If the link is lost on the way");
      assertThat(text("forecast")).contains("no jump");
      shot("online-bumpless");
      double output = plant.cpu.get("controller.LMN");
      click("ok");
      awaitText("Written and read back");
      assertThat(plant.cpu.get("controller.GAIN")).isEqualTo(4);
      assertThat(plant.cpu.get("controller.LMN")).isCloseTo(output, within(1.0));
      assertThat(plant.cpu.get("controller.MAN_ON")).isZero();
      await(() -> loop.pendingChanges().isEmpty());
    }
  }

  @Test
  void savingOnlineKeepsAnOfflineEdit() throws IOException {
    Path file = folder.resolve("a.loop");
    LoopFile.write(Loop.of("a", ContC.TYPE.create(), new Location(41, 0)), file);
    try (ServedPlant plant = plant()) {
      open(file);
      LoopSession loop = loop();
      enter("field-GAIN", "7");
      click("goOnline");
      dial(plant.proxy.endpoint().port(), "41", "0");
      await(() -> loop.live().get() != null);
      menu("save");
      awaitText("Saved");
      assertThat(LoopFile.read(file).instance().get(ContC.GAIN)).isEqualTo(7);
      assertThat(fx(() -> loop.differsFromCpu(ContC.GAIN) && loop.history().canUndo().getValue()))
          .isTrue();
    }
  }
}
