package loopdesk.app.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import loopdesk.app.health.Surveys;
import loopdesk.app.session.LoopSession;
import loopdesk.core.Shared;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.trend.Archive;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OnlineScreensTest extends OnlineWindowTest {
  private static ServedPlant serve(String scenario) throws IOException {
    ServedPlant plant = new ServedPlant(Scenarios.load(scenario));
    plant.cpu.run();
    return plant;
  }

  private Path madeImage() throws IOException {
    Instance made = ContC.TYPE.create();
    Map.of("MAN_ON", 0.0, "SP_INT", 600.0, "GAIN", 0.05, "TI", 250_000.0, "TD", 100_000.0)
        .forEach(made::set);
    return Files.write(folder.resolve("made.bin"), made.toBytes());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theMainJobWritesGainAndManOnAndNothingElse(boolean fromARealPlant) throws IOException {
    Path file = fromARealPlant ? Shared.file("samples/step7/plant_cont_c.bin") : madeImage();
    Instance image = Instance.of(ContC.TYPE, Files.readAllBytes(file));
    try (ServedPlant plant =
        new ServedPlant(ServedPlant.holding(Map.of(new Location(50, 46), image)))) {
      plant.cpu.run();
      doTheMainJob(file, plant.proxy.endpoint().port());
      assertThat(plant.proxy.writes()).containsExactlyInAnyOrder("50.66+4", "50.46.1");
      menu("journal");
      awaitText("DB50.DBD66");
      awaitText("DB50.DBX46.1");
      shot("journal");
    }
  }

  @Test
  void aWrongSlotOrDbLeavesTheDialogOpenWithTheCause() throws IOException {
    try (ServedPlant plant = serve("cont_c")) {
      int port = plant.proxy.endpoint().port();
      click("start-connect");
      fill("slot", "5");
      dial(port, "41", "0");
      await(() -> find("formProblem").isPresent());
      assertThat(text("formProblem")).contains("slot");
      shot("connect");
      fill("slot", "2");
      dial(port, "77", "0");
      awaitText("DB77 does not exist");
      dial(port, "41", "");
      awaitText("ONLINE read-only");
      assertThat(fx(() -> workspace.connections().size())).isOne();
      assertThat(plant.proxy.writes()).isEmpty();
    }
  }

  @Test
  void aLostLinkShowsLeavesAGapAndLocksWriting() throws IOException {
    try (ServedPlant plant = serve("cont_c")) {
      LoopSession loop = connect(plant, 41);
      click("unlock");
      click("ok");
      awaitText("missed");
      plant.proxy.setCut(true);
      await(() -> find("linkProblem").isPresent());
      awaitText("ONLINE read-only");
      sleep(1000);
      shot("online-lost");
      plant.proxy.setCut(false);
      await(() -> find("linkProblem").isEmpty());
      Archive live = liveArchive(loop);
      ServedPlant.eventually(
          () ->
              live.gaps(0, 0, Long.MAX_VALUE).stream().anyMatch(gap -> gap.to() < Long.MAX_VALUE));
    }
  }

  @Test
  void allLoopsOfACpuAreFoundRecordedBackedUpAndRestored() throws IOException {
    try (ServedPlant plant = serve("blending")) {
      menu("connect");
      dial(plant.proxy.endpoint().port(), "", "");
      awaitText("DB43");
      shot("discovery");
      click("ok");
      await(() -> workspace.loops().size() == 3 && find("overview").isPresent());
      shot("overview");
      Path file = folder.resolve("plant.backup");
      pick(file);
      menu("backup");
      awaitText("Loops backed up: 3");
      double gain = plant.cpu.get("controller.GAIN");
      plant.cpu.setWritable(true);
      plant.cpu.write(new Location(41, 0).address(ContC.GAIN), 9);
      pick(file);
      menu("restore");
      awaitText("1 of 3");
      shot("restore");
      click("ok");
      unlockAndWrite();
      awaitText("Written and read back");
      assertThat(plant.cpu.get("controller.GAIN")).isEqualTo(gain);
      assertThat(plant.proxy.writes()).containsExactly("41.20+4");
      menu("recordSeveral");
      click("ok");
      awaitText("DB43.LMN");
      shot("trend-several");
    }
  }

  /** Only simulated types can be served, and a compound one is found as its parts. */
  static Stream<BlockType> plantTypes() {
    return Catalog.types(BlockDefinition.Family.PLC).stream()
        .filter(
            type ->
                type.parts().isEmpty() && type.hasAddresses() && Catalog.of(type).isSimulated());
  }

  @ParameterizedTest
  @MethodSource("plantTypes")
  void everyServedTypeIsRecognisedRecordedAndShownOnline(BlockType type) throws IOException {
    Instance instance = type.create();

    try (ServedPlant plant =
        new ServedPlant(ServedPlant.holding(Map.of(new Location(7, 0), instance)))) {
      LoopSession loop = connect(plant, 7);
      assertThat(loop.type()).isEqualTo(type);
      await(
          () -> find("legendTime").filter(time -> !((Label) time).getText().isEmpty()).isPresent());
      TabPane tabs = node("loopTabs", TabPane.class);
      fx(() -> List.copyOf(tabs.getTabs()))
          .forEach(tab -> onFx(() -> tabs.getSelectionModel().select(tab)));
      if (fx(() -> find("wizard").isPresent())) {
        click("wizard");
        node("wizard-next", Node.class);
        // A motor valve gets no output step on a CPU.
        assertThat(fx(() -> find("option-OUTPUT").filter(Node::isDisabled).isPresent()))
            .isEqualTo(type.name().matches("T?CONT_S"));
        click("wizard-next");
        assertThat(text("limit-time")).isNotBlank();
        shot("wizard-" + type);
      }
      assertThat(plant.proxy.writes()).isEmpty();
    }
  }

  @Test
  void theOverviewSortsAndFilters250Loops() throws IOException {
    Map<Location, Instance> loops = new LinkedHashMap<>();
    for (int db = 1; db <= 250; db++) {
      Instance instance = ContC.TYPE.create();
      instance.set("SP_INT", 1000 - db);
      loops.put(new Location(db, 0), instance);
    }
    try (ServedPlant plant = new ServedPlant(ServedPlant.holding(loops))) {
      menu("connect");
      dial(plant.proxy.endpoint().port(), "", "");
      awaitText("250 DBs");
      click("ok");
      TableView<?> table = node("overview", TableView.class);
      await(() -> table.getItems().size() == 250);
      clickOn("Setpoint");
      await(
          () ->
              ((Surveys.Row) table.getItems().get(0)).session().orElseThrow().location().db()
                  == 250);
      fill("overviewFilter", "db24");
      await(() -> table.getItems().size() == 11);
    }
  }
}
