package loopdesk.app.shell;

import atlantafx.base.theme.Styles;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.plant.PlantFeature;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;

/** The left of the window: the way back to the start page, the plant, and the next step. */
final class Sidebar extends VBox {
  private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");

  Sidebar(Workspace workspace) {
    Button home =
        Ui.styled(
            Ui.button(
                "home",
                Texts.of("shell").get("start"),
                Feather.HOME,
                () -> workspace.selected().set(null)),
            Styles.FLAT,
            "home");
    home.setMaxWidth(Double.MAX_VALUE);
    Runnable follow =
        () -> home.pseudoClassStateChanged(CURRENT, workspace.selected().get() == null);
    Ui.onChange(follow, workspace.selected());
    follow.run();
    Node plant = workspace.feature(PlantFeature.class).view();
    setVgrow(plant, Priority.ALWAYS);
    getChildren().addAll(home, plant);
    getStyleClass().add("sidebar");
  }
}
