package loopdesk.app.shell;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.plant.PlantFeature;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.javafx.FontIcon;

/** What the user can begin with: the path, single jobs, the recent files and the examples. */
final class StartPage extends ScrollPane {
  private static final Texts TEXT = Texts.of("shell");

  private final ObservableValue<List<Path>> recent;

  StartPage(Workspace workspace, List<Action> actions) {
    HBox cards = Ui.styled(new HBox(), "start-cards");
    actions.stream()
        .filter(action -> !action.startText().isEmpty())
        .map(StartPage::card)
        .forEach(cards.getChildren()::add);
    FlowPane files = Ui.styled(new FlowPane(), "recent-files");
    HBox recentRow = Ui.row(Ui.label(TEXT.get("recent"), "start-heading"), files);
    HBox.setHgrow(files, Priority.ALWAYS);
    recent = workspace.storage().recent();
    Runnable listRecent =
        () -> {
          files
              .getChildren()
              .setAll(
                  recent.getValue().stream().limit(6).map(file -> link(workspace, file)).toList());
          Ui.show(recentRow, !files.getChildren().isEmpty());
        };
    recent.addListener((property, before, now) -> listRecent.run());
    listRecent.run();
    HBox heading =
        Ui.row(
            Ui.label("Loopdesk", "start-title"), Ui.label(TEXT.get("tagline"), Styles.TEXT_MUTED));
    heading.setAlignment(Pos.BASELINE_LEFT);
    heading.setSpacing(14);
    setContent(
        Ui.styled(
            new VBox(
                heading,
                workspace.feature(PlantFeature.class).steps(),
                Ui.label(TEXT.get("otherWork"), "start-heading"),
                cards,
                recentRow,
                Ui.label(TEXT.get("examples"), "start-heading"),
                new Gallery(workspace),
                Ui.paragraph(TEXT.get("disclaimer"), Styles.TEXT_SUBTLE, Styles.TEXT_SMALL)),
            "start-page"));
    setFitToWidth(true);
    setId("startPage");
  }

  private static Node card(Action action) {
    Label title = Ui.paragraph(action.text().replace("…", ""), "card-title");
    title.setGraphic(new FontIcon(action.icon()));
    Button card =
        new CardButton(
            "start-" + action.id(),
            action.text(),
            action::run,
            title,
            Ui.paragraph(action.startText(), "card-text"));
    card.setPrefWidth(1);
    HBox.setHgrow(card, Priority.ALWAYS);
    return card;
  }

  private static Node link(Workspace workspace, Path file) {
    Hyperlink link =
        Ui.describe(new Hyperlink(String.valueOf(file.getFileName())), file.toString());
    link.setMnemonicParsing(false);
    link.setOnAction(event -> workspace.open(file));
    return link;
  }
}
