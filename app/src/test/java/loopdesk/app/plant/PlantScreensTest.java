package loopdesk.app.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javafx.event.EventType;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import loopdesk.app.session.LoopSession;
import loopdesk.core.block.ContC;
import loopdesk.core.loop.Details;
import loopdesk.core.loop.Loop;
import loopdesk.core.plant.Plant;
import loopdesk.core.plant.PlantFile;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenarios;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

class PlantScreensTest extends PlantWindowTest {
  @Test
  void aPlantIsNamedByItsProjectKeptMovedAndConnectedAgain() throws IOException {
    try (ServedPlant plant = new ServedPlant(PRACTICE)) {
      open(project());
      await(() -> workspace.loops().size() == 30);
      assertThat(tree())
          .startsWith("Kilns: ", " TIC101: CONT_C · DB101", "  FIC102: CONT_C · DB102");
      shot("plant-project");
      menu("connect");
      connectAll(plant);
      assertThat(fx(() -> workspace.loops().size())).isEqualTo(30);
      assertThat(tree())
          .contains("  FIC102: Auto · CONT_C · DB102", " FIC207: Manual · CONT_C · DB117");

      LoopSession oven = named("TIC105");
      onFx(() -> workspace.show(oven));
      menu("properties");
      fill("loop-unit", "°C");
      fill("loop-low", "0");
      fill("loop-high", "250,5");
      fill("loop-notes", "New burner");
      shot("plant-properties");
      click("ok");
      liveArchive(oven);
      pick(folder.resolve("work/oven.trend"));
      click("saveArchive");
      await(() -> !oven.ties().archives().isEmpty());
      pick(folder.resolve("work/Line 2"));
      click("savePlant");
      await(() -> workspace.plant().file().get() != null);
      assertThat(fx(workspace.plant()::isDirty)).isFalse();
      shot("plant-online");
      menu("closePlant");
      await(() -> workspace.documents().isEmpty() && workspace.jobs().running().isEmpty());

      Path moved = Files.move(folder.resolve("work"), folder.resolve("moved"));
      open(moved.resolve("Line 2.plant"));
      await(() -> workspace.documents().size() == 32 && workspace.jobs().running().isEmpty());
      assertThat(fx(() -> workspace.connections().size())).isZero();
      assertThat(fx(workspace.plant()::isDirty)).isFalse();
      LoopSession again = named("TIC105");
      assertThat(fx(() -> again.loop().get().details()))
          .isEqualTo(new Details("New burner", new Details.Range(0, 250.5)));
      assertThat(fx(() -> List.copyOf(again.ties().archives())))
          .containsExactly(moved.resolve("oven.trend"));
      assertThat(fx(again::wiring)).isPresent();
      assertThat(tree()).contains("  FIC102: CONT_C · DB102", "  oven: Trend archive");
      assertThat(tree().get(0)).endsWith("Offline · 30 loops");

      click("connectCpu");
      shot("plant-reconnect");
      click("ok");
      await(() -> workspace.loops().stream().allMatch(loop -> loop.live().get() != null));
      assertThat(fx(() -> workspace.connections().get(0).plc().isWritable())).isFalse();
      click("disconnectCpu");
      await(() -> workspace.connections().isEmpty());
    }
  }

  @Test
  void loopsThatWereFoundFirstTakeTheirNamesWhenTheProjectComes() throws IOException {
    try (ServedPlant plant = new ServedPlant(PRACTICE)) {
      menu("connect");
      connectAll(plant);
      LoopSession own = named("DB103");
      onFx(() -> own.update(loop -> loop.withName("Gas")));
      open(project());
      awaitText("at the same address: 30. With the same parameters too: 30.");
      shot("plant-names");
      click("ok");
      await(() -> own.wiring().isPresent());
      assertThat(fx(() -> workspace.loops().size())).isEqualTo(30);
      assertThat(tree())
          .contains("  FIC102: Auto · CONT_C · DB102", " Gas *: Auto · CONT_C · DB103");
    }
  }

  @Test
  void anotherStationAndAMissingLoopAreNotPassedOver() throws IOException {
    try (ServedPlant plant = new ServedPlant(Scenarios.load("cascade"))) {
      Endpoint endpoint = plant.proxy.endpoint();
      CpuIdentity before = new CpuIdentity("", "", "", "Boiler", "S C-1");
      Path file = folder.resolve("boiler.plant");
      PlantFile.write(
          new Plant(
              Stream.of(41, 77)
                  .map(
                      db ->
                          new Plant.Member(
                              Loop.of("Loop " + db, ContC.TYPE.create(), new Location(db, 0))
                                  .withEndpoint(endpoint),
                              null,
                              null,
                              before,
                              null,
                              null,
                              null,
                              List.of()))
                  .toList(),
              List.of(),
              List.of(),
              List.of(folder.resolve("gone.trend"))),
          file);
      open(file);
      awaitText("were not found");
      click("cancel");
      click("connectCpu");
      click("ok");
      awaitText("another station answers");
      click("cancel");
      assertThat(fx(() -> workspace.connections().size())).isZero();
      click("ok");
      awaitText("another station answers");
      click("ok");
      awaitText("Loop 77: ");
      click("cancel");
      assertThat(fx(() -> workspace.loops().stream().map(LoopSession::isOnline).toList()))
          .containsExactly(true, false);
    }
  }

  @Test
  void theKeysWalkTheTreeAndLeaveTheWindowsShortcutsAlone() {
    LoopSession first = simulate("cont_c");
    LoopSession second = simulate("level");
    PlantTree tree = node("documents", PlantTree.class);
    await(() -> tree.getSelectionModel().getSelectedIndex() == 1);
    BiConsumer<EventType<KeyEvent>, KeyCode> key =
        (type, code) ->
            tree.fireEvent(new KeyEvent(type, "", "", code, false, false, false, false));
    onFx(() -> key.accept(KeyEvent.KEY_PRESSED, KeyCode.UP));
    await(() -> first.equals(workspace.selected().get()));
    // Alt may be let go before the other key of a shortcut.
    onFx(
        () -> {
          workspace.selected().set(second);
          key.accept(KeyEvent.KEY_RELEASED, KeyCode.DOWN);
        });
    WaitForAsyncUtils.waitForFxEvents();
    assertThat(loop()).isEqualTo(second);
  }

  @Test
  void simulationsAreToldApartAndComeBackWithTheirEdits() {
    simulate("cont_c");
    LoopSession second = simulate("cont_c");
    enter("field-GAIN", "0.77");
    await(() -> second.actual().get("GAIN") < 0.78);
    simulate("cascade");
    await(() -> workspace.loops().stream().allMatch(loop -> loop.live().get() != null));
    List<String> rows = tree();
    assertThat(rows.stream().map(row -> row.replaceFirst(":.*", "")))
        .containsExactly(
            "Fixed setpoint", "Fixed setpoint (2)", "Cascade", " controller", "  slave");
    pick(folder.resolve("trials.plant"));
    menu("savePlant");
    await(() -> workspace.plant().file().get() != null);
    menu("previous");
    assertThat(loop()).isEqualTo(second);
    menu("close");
    awaitText("Remove Fixed setpoint from the plant trials?");
    click("ok");
    await(() -> workspace.plant().isDirty());
    menu("closePlant");
    click("other");
    await(() -> workspace.documents().isEmpty());
    open(folder.resolve("trials.plant"));
    await(
        () ->
            workspace.loops().size() == 4
                && workspace.loops().stream().allMatch(loop -> loop.live().get() != null));
    assertThat(tree()).isEqualTo(rows);
    assertThat(fx(() -> workspace.loops().get(1).actual().get("GAIN")))
        .isCloseTo(0.77, org.assertj.core.api.Assertions.within(1e-6));
  }
}
