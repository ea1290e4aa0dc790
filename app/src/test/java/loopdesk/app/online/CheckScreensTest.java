package loopdesk.app.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.input.Clipboard;
import loopdesk.app.shell.WindowTest;
import loopdesk.core.simulation.Scenarios;
import loopdesk.link.Quirks;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;

class CheckScreensTest extends WindowTest {
  @Test
  void aCheckShowsItsStepsHandsThemOutAndStaysOffline() throws IOException {
    try (ServedPlant plant = new ServedPlant(Scenarios.load("cont_c"))) {
      new Quirks(plant.proxy).beAnS71500();
      menu("connect");
      fill("host", "127.0.0.1");
      fill("port", Integer.toString(plant.proxy.endpoint().port()));
      click("check");
      awaitText("S7-1500");
      awaitText("Median");
      shot("check");
      click("copyReport");
      assertThat(fx(() -> Clipboard.getSystemClipboard().getString())).contains("480 bytes");
      Path trace = folder.resolve("cpu.pcap");
      pick(trace);
      click("saveTrace");
      await(() -> Files.exists(trace));
      assertThat(fx(() -> workspace.connections().size())).isZero();
      assertThat(plant.proxy.writes()).isEmpty();
    }
  }
}
