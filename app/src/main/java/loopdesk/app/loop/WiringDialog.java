package loopdesk.app.loop;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.geometry.VPos;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Ui;
import loopdesk.app.ui.WiringMark;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.wiring.Feed;
import loopdesk.core.wiring.LoopWiring;
import org.kordamp.ikonli.feather.Feather;

/** All that the project tells of a loop's wiring: its calls, its inputs, and what was not read. */
final class WiringDialog {
  private static final Texts TEXT = Texts.of("wiring");

  private WiringDialog() {}

  static void show(LoopSession loop, LoopWiring wiring) {
    VBox content = new VBox(8);
    content.setPadding(new Insets(0, 12, 0, 0));
    wiring
        .callsInWords()
        .forEach(call -> content.getChildren().add(wrapped(call, Styles.TEXT_BOLD)));
    wiring.notes().forEach(note -> content.getChildren().add(Ui.note(Finding.Severity.INFO, note)));
    content.getChildren().add(inputs(wiring.inputs()));
    ScrollPane scroll = new ScrollPane(content);
    scroll.setId("wiringList");
    scroll.setFitToWidth(true);
    scroll.setFocusTraversable(true);
    scroll.setAccessibleText(TEXT.get("title"));
    scroll.setPrefSize(860, 470);
    VBox page =
        new VBox(
            8,
            scroll,
            wrapped(TEXT.get("caveat"), Styles.TEXT_MUTED),
            Ui.button(
                "editBindings",
                Texts.of("binding").get("dialog.title") + "…",
                Feather.ANCHOR,
                () -> BindingsDialog.show(loop)));
    page.setPrefWidth(860);
    loop.workspace().dialogs().create(TEXT.get("title"), "wiring", page, Dialogs.close()).show();
  }

  private static GridPane inputs(List<Feed> feeds) {
    GridPane grid = new GridPane();
    grid.setHgap(14);
    grid.setVgap(4);
    for (Feed feed : feeds) {
      Label type = Ui.label(feed.type().label());
      WiringMark.show(type, Optional.of(feed));
      Label name = Ui.label(feed.variable().name(), Styles.TEXT_BOLD);
      for (Label fixed : List.of(name, type)) {
        fixed.setMinWidth(Region.USE_PREF_SIZE);
        GridPane.setValignment(fixed, VPos.TOP);
      }
      grid.addRow(grid.getRowCount(), name, type, wrapped(feed.words()));
    }
    return grid;
  }

  private static Label wrapped(String text, String... styles) {
    Label label = Ui.label(text, styles);
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return label;
  }
}
