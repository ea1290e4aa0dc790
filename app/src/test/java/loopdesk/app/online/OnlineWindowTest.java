package loopdesk.app.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import loopdesk.app.session.LoopSession;
import loopdesk.app.shell.WindowTest;
import loopdesk.app.trend.RecorderFeature;
import loopdesk.app.trend.Trend;
import loopdesk.core.trend.Archive;
import loopdesk.link.ServedPlant;

/** Drives the window through the connect dialog. */
public abstract class OnlineWindowTest extends WindowTest {

  /** Fills in the open connect dialog for a CPU on this computer, and confirms it. */
  protected final void dial(int port, String db, String offset) {
    fill("host", "127.0.0.1");
    fill("port", Integer.toString(port));
    fill("db", db);
    fill("offset", offset);
    click("ok");
  }

  /** Connects to the one loop in a DB, and waits for its values. */
  protected final LoopSession connect(ServedPlant plant, int db) {
    menu("connect");
    dial(plant.proxy.endpoint().port(), Integer.toString(db), "");
    LoopSession loop = loop();
    await(() -> loop.live().get() != null);
    return loop;
  }

  /** Waits until the loop's recording has begun. */
  protected final Archive liveArchive(LoopSession loop) {
    Trend trend =
        fx(() -> workspace.feature(RecorderFeature.class).live(loop).orElseThrow().trend());
    await(() -> trend.archive().isPresent());
    return fx(() -> trend.archive().orElseThrow());
  }

  /** Ticks the box that unlocks writing, and confirms. */
  protected final void unlockAndWrite() {
    click("unlockBox");
    click("ok");
  }

  /**
   * Opens the plant's image, goes online with it at DB50+46, writes GAIN and MAN_ON, and saves and
   * reopens the trend.
   */
  protected final void doTheMainJob(Path image, int port) {
    open(image);
    LoopSession loop = loop();
    assertThat(Stream.of("SP_INT", "GAIN", "TI", "TD").map(name -> text("field-" + name)))
        .containsExactly("600", "0.05", "4m10s", "1m40s");
    click("goOnline");
    dial(port, "50", "46");
    awaitText("ONLINE read-only");
    awaitText("CPU RUN");
    awaitText("missed");
    enter("field-GAIN", "0,08");
    click("field-MAN_ON");
    shot("online-pending");
    click("write");
    shot("online-confirm");
    unlockAndWrite();
    awaitText("Written and read back");
    assertThat(text("banner")).isEqualTo("ONLINE writing");
    await(() -> loop.pendingChanges().isEmpty());
    Archive live = liveArchive(loop);
    ServedPlant.eventually(
        () ->
            live.marks(0, Long.MAX_VALUE).stream()
                .anyMatch(mark -> mark.text().contains("GAIN 0.05 → 0.08")));
    shot("online-writing");
    Path file = folder.resolve("cooker.trend");
    pick(file);
    click("saveArchive");
    awaitText("cooker.trend");
    click("goOffline");
    open(file);
    await(() -> workspace.loop().isEmpty());
    assertThat(text("value0-SP_INT")).isEqualTo("600.00");
  }
}
