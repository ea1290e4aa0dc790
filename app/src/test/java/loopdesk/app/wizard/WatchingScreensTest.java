package loopdesk.app.wizard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import loopdesk.app.cli.BindingCommandsTest;
import loopdesk.app.online.OnlineWindowTest;
import loopdesk.app.session.LoopSession;
import loopdesk.core.base.Texts;
import loopdesk.core.block.ContC;
import loopdesk.core.generic.Generic;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.Location;
import loopdesk.core.step7.Symbol;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;

class WatchingScreensTest extends OnlineWindowTest {
  @Test
  void aWiredLoopIsTunedByWatchingAndThenGetsItsParametersThroughBindings() throws IOException {
    try (ServedPlant plant = BindingCommandsTest.quickPlant()) {
      LoopSession loop = connect(plant, 41);
      enter("setpoint", "55");
      unlockAndWrite();
      await(() -> loop.feed(ContC.SP_INT).isPresent());
      click("cancel");
      menu("lock");
      menu("bindings");
      fill("bind-GAIN", "DB10.DBD8");
      fill("bind-TI", "DB10.DBW12*1s");
      click("ok");

      click("wizard");
      await(() -> !screenText().contains(Texts.of("wizard").get("check.watching")));
      assertThat(node("option-WATCHING", RadioButton.class).isSelected()).isTrue();
      shot("watch-check");
      click("wizard-next");
      fill("limit-time", "50s");
      shot("watch-limits");
      click("wizard-next");
      awaitText("change the setpoint from 50 to 55");
      shot("watch-ask");
      plant.cpu.write(Addresses.parse("DB10.DBW0"), 560);
      awaitText("put the setpoint back to 50");
      plant.cpu.write(Addresses.parse("DB10.DBW0"), 500);
      awaitText("The test is complete");
      assertThat(plant.proxy.writes()).as("Only the setpoint that did not hold").hasSize(1);
      click("wizard-next");
      click("wizard-next");
      awaitText("Phase margin");
      find("consent").ifPresent(needed -> click("consent"));
      assertThat(text("enter-GAIN")).contains("DB10.DBD8");
      shot("watch-list");
      plant.cpu.write(
          Addresses.parse("DB10.DBD8:REAL"),
          Double.parseDouble(text("enter-GAIN").split("[ ,]")[2]));
      await(
          () ->
              find("enter-GAIN")
                  .filter(line -> line.getAccessibleText().startsWith("Arrived"))
                  .isPresent());
      click("wizard-cancel");
      awaitText("has not been applied");
      click("ok");

      enter("field-GAIN", "0.7");
      enter("field-TI", "3.1s");
      click("write");
      awaitText("DB10.DBW12:INT (1 → 3)");
      shot("watch-write");
      unlockAndWrite();
      await(() -> loop.pendingChanges().isEmpty());
      assertThat(plant.cpu.get("controller.TI")).isEqualTo(3000);
    }
  }

  @Test
  void inTheGalleryTheWiresSuggestBindingsAndAButtonPlaysTheOperator() {
    LoopSession loop = simulate("wired");
    fx(() -> loop.simulator().orElseThrow()).advance(Duration.ofMinutes(10));
    menu("bindings");
    Stream.of("GAIN", "TI").forEach(name -> click("suggest-" + name));
    shot("bindings");
    click("ok");
    click("wizard");
    click("wizard-next");
    node("limit-time", TextField.class);
    click("wizard-next");
    for (String request : List.of("Make the step now", "Go back now")) {
      awaitText(request);
      click("playOperator");
    }
    awaitText("The test is complete");
    click("wizard-next");
    click("wizard-next");
    awaitText("Phase margin");
    find("consent").ifPresent(needed -> click("consent"));
    click("applyProposal");
    click("ok");
    awaitText("All are in the block");
    click("wizard-finish");
    assertThat(fx(loop::actual).get(ContC.GAIN)).isGreaterThan(1);
  }

  @Test
  void aGenericLoopIsPickedFromSymbolsAndGoesOnline() throws IOException {
    try (ServedPlant plant = BindingCommandsTest.quickPlant()) {
      onFx(
          () -> {
            workspace.symbols().add(new Symbol("Oven temperature", "DB41.DBD92", "REAL", ""));
            workspace
                .storage()
                .addUnsaved(Loop.of("Own", Generic.TYPE.create(), new Location(1, 0)), null);
          });
      LoopSession loop = loop();
      menu("bindings");
      fill("bind-SP", "DB10.DBW0/10[0..100]");
      fill("bind-LMN", "DB41.DBD72");
      click("pick-PV");
      Node table = node("bindSymbols", Node.class);
      onFx(() -> ((TableView<?>) table).getSelectionModel().selectFirst());
      click("ok");
      TextField picked = node("bind-PV", TextField.class);
      await(() -> picked.getText().equals("DB41.DBD92:REAL"));
      click("ok");
      click("goOnline");
      fill("host", "127.0.0.1");
      fill("port", Integer.toString(plant.proxy.endpoint().port()));
      click("ok");
      await(() -> loop.live().get() != null);
      assertThat(fx(loop::actual).get(Generic.PV)).isCloseTo(50, within(0.1));
      liveArchive(loop);
      shot("generic");
      enter("setpoint", "52");
      unlockAndWrite();
      ServedPlant.eventually(() -> plant.cpu.get("panel.SP_X10") == 520);
    }
  }
}
