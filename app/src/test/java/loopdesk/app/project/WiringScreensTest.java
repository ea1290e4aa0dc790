package loopdesk.app.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import loopdesk.app.online.OnlineWindowTest;
import loopdesk.app.session.LoopSession;
import loopdesk.core.block.ContC;
import loopdesk.core.plc.Location;
import loopdesk.core.step7.WiredProject;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;
import org.kordamp.ikonli.javafx.FontIcon;

class WiringScreensTest extends OnlineWindowTest {
  private List<String> marks(String... names) {
    return Stream.of(names)
        .map(name -> fx(() -> find("wired-" + name).map(mark -> ((Label) mark).getGraphic())))
        .map(icon -> icon.map(shown -> ((FontIcon) shown).getIconLiteral()).orElse("none"))
        .toList();
  }

  @Test
  void wiredInputsAreMarkedOfflineAndOnlineButNotAtAnotherPlace() throws IOException {
    open(WiredProject.write(folder.resolve("oven")));
    TableView<?> list = node("controllers", TableView.class);
    onFx(() -> list.getSelectionModel().clearAndSelect(1));
    click("openControllers");
    LoopSession loop = loop();
    awaitText("called from OB1");
    assertThat(marks("CYCLE", "GAIN", "SP_INT", "MAN_ON", "MAN", "PV_IN", "TD"))
        .doesNotHaveDuplicates()
        .endsWith("none");
    enter("field-GAIN", "3");
    assertThat(text("overwritten-GAIN")).contains("Panel.pid.gain", "Change it at DB15.DBD4");
    click("showWiring");
    awaitText("Called from OB1: OB1@16 > FB110@");
    awaitText("passes through FC105");
    shot("wiring");
    type(KeyCode.ESCAPE);

    try (ServedPlant plant =
        new ServedPlant(ServedPlant.holding(Map.of(new Location(50, 4), ContC.TYPE.create())))) {
      click("goOnline");
      dial(plant.proxy.endpoint().port(), "50", "4");
      await(() -> loop.live().get() != null);
      assertThat(marks("GAIN")).doesNotContain("none");
      onFx(() -> workspace.disconnect(loop));
    }

    TabPane tabs = node("loopTabs", TabPane.class);
    onFx(
        () ->
            tabs.getTabs().stream()
                .filter(tab -> tab.getId().contains("diagram"))
                .forEach(tabs.getSelectionModel()::select));
    Button derivative = node("diagram-TD", Button.class);
    Button integral = node("diagram-TI", Button.class);
    await(() -> integral.lookupAll(".wiring-mark").size() == 1);
    Button gain = node("diagram-GAIN", Button.class);
    assertThat(fx(() -> gain.lookupAll(".wiring-mark"))).hasSize(1);
    shot("wired-diagram");
    assertThat(fx(integral.getTooltip()::getText)).contains("DB15.DBW8");
    assertThat(fx(() -> derivative.lookupAll(".wiring-mark"))).isEmpty();

    onFx(() -> loop.update(now -> now.withLocation(new Location(51, 4))));
    await(() -> integral.lookupAll(".wiring-mark").isEmpty());
    await(() -> !screenText().contains("called from OB1"));
  }
}
