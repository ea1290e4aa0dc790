package loopdesk.app.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import javafx.scene.control.ComboBox;
import loopdesk.app.session.LoopSession;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Instance;
import loopdesk.core.guided.StandIns;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Location;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;

class JoinScreensTest extends OnlineWindowTest {
  @Test
  void offlineThePartnerIsOfTheSameStation_andTheJoinedLoopRemembersThat() {
    Endpoint here = new Endpoint("127.0.0.1", 1102, 0, 2, Endpoint.Resource.OP);
    Endpoint there = new Endpoint("127.0.0.1", 1103, 0, 2, Endpoint.Resource.OP);
    CpuIdentity boiler = new CpuIdentity("", "", "", "Boiler", "");
    Instance stage = Catalog.type("LMNGEN_C").create();
    onFx(
        () -> {
          List<LoopSession> halves =
              workspace.add(
                  List.of(
                      Loop.of("PID", Catalog.type("MODULAR_PID").create(), new Location(19, 0))
                          .withEndpoint(here),
                      Loop.of("Elsewhere", stage, new Location(21, 0)).withEndpoint(there),
                      Loop.of("Twin line", stage, new Location(22, 0)).withEndpoint(here),
                      Loop.of("Own", stage, new Location(20, 0)).withEndpoint(here)));
          halves.get(0).ties().station().set(boiler);
          halves.get(2).ties().station().set(new CpuIdentity("", "", "", "Kiln", ""));
        });
    menu("join");
    ComboBox<?> partner = node("joinPartner", ComboBox.class);
    assertThat(fx(() -> partner.getItems().size())).isEqualTo(1);
    onFx(() -> partner.getSelectionModel().selectFirst());
    click("ok");
    await(() -> workspace.loops().size() == 5);
    assertThat(fx(() -> loop().location().db())).isEqualTo(20);
    assertThat(fx(() -> loop().ties().station().get())).isEqualTo(boiler);
  }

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
