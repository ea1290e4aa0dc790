package loopdesk.app.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import javafx.scene.control.ComboBox;
import loopdesk.app.session.LoopSession;
import loopdesk.core.guided.StandIns;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;

class JoinScreensTest extends OnlineWindowTest {
  @Test
  void theUserNamesThePartnerAndTheTwoGoOnlineAsOneLoop() throws IOException {
    try (ServedPlant plant = new ServedPlant(StandIns.modular(StandIns.PID, StandIns.STAGE, 1))) {
      plant.cpu.advance(Duration.ofMinutes(1));
      plant.cpu.setWritable(true);
      plant.cpu.run();
      connect(plant, 20);
      menu("join");
      awaitText("Open its MODULAR_PID too");
      click("cancel");
      menu("connect");
      dial(plant.proxy.endpoint().port(), "19", "");
      await(
          () ->
              workspace
                  .loop()
                  .filter(
                      each -> each.type().name().equals("MODULAR_PID") && each.live().get() != null)
                  .isPresent());
      menu("join");
      fill("join-SP", StandIns.SETPOINT);
      click("ok");
      awaitText("Choose the LMNGEN_C");
      ComboBox<?> partner = node("joinPartner", ComboBox.class);
      onFx(() -> partner.getSelectionModel().selectFirst());
      shot("join");
      click("ok");
      await(
          () ->
              workspace
                  .loop()
                  .filter(
                      each ->
                          each.type().name().equals("MODULAR_LOOP") && each.live().get() != null)
                  .isPresent());
      LoopSession loop = loop();
      assertThat(fx(loop::actual).get("PV")).isCloseTo(50, within(0.25));
      liveArchive(loop);
      shot("joined");
      enter("setpoint", "52");
      unlockAndWrite();
      ServedPlant.eventually(() -> plant.cpu.get("panel.SP_X10") == 520);
    }
  }
}
