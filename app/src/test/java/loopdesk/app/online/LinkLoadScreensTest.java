package loopdesk.app.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import loopdesk.app.session.LoopSession;
import loopdesk.app.shell.WindowTest;
import loopdesk.core.block.ContC;
import loopdesk.core.simulation.Scenarios;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;

class LinkLoadScreensTest extends WindowTest {
  @Test
  void theLoadIsShownAndCappedAndHiddenLoopsStillFollowTheCpu() throws IOException {
    try (ServedPlant plant = new ServedPlant(Scenarios.load("blending"))) {
      menu("connect");
      fill("host", "127.0.0.1");
      fill("port", Integer.toString(plant.proxy.endpoint().port()));
      fill("maxRequests", "-3");
      click("ok");
      assertThat(text("formProblem")).contains("Most requests a second", "0 for no cap");
      fill("maxRequests", "200");
      shot("connect-cap");
      click("ok");
      awaitText("DB43");
      click("ok");
      awaitText("requests/s (cap 200)");
      assertThat(text("linkLoad")).contains("127.0.0.1", "% of the time");

      List<LoopSession> loops = fx(() -> List.copyOf(workspace.loops()));
      LoopSession hidden = loops.get(0);
      onFx(() -> workspace.selected().set(hidden));
      onFx(() -> workspace.selected().set(loops.get(1)));
      plant.cpu.write(hidden.location().address(ContC.GAIN), 9);
      await(() -> hidden.actual().get(ContC.GAIN) == 9);
      shot("link-load");
    }
  }
}
