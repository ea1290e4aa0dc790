package loopdesk.app.shell;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Document;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The list of what is open, under a way back to the start page. */
final class Sidebar extends VBox {
  private static final Texts TEXT = Texts.of("shell");
  private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");

  private final Workspace workspace;
  private final ListView<Document> list = new ListView<>();

  Sidebar(Workspace workspace) {
    this.workspace = workspace;
    Button home =
        Ui.styled(
            Ui.button(
                "home", TEXT.get("start"), Feather.HOME, () -> workspace.selected().set(null)),
            Styles.FLAT,
            "home");
    home.setMaxWidth(Double.MAX_VALUE);
    list.setId("documents");
    list.setAccessibleText(TEXT.get("documents"));
    list.setPlaceholder(
        Ui.paragraph(TEXT.get("documents.none"), Styles.TEXT_SUBTLE, "placeholder-text"));
    list.setCellFactory(view -> new Entry());
    Runnable follow =
        () -> {
          Document selected = workspace.selected().get();
          list.getSelectionModel().clearSelection();
          if (selected != null) {
            list.getSelectionModel().select(list.getItems().indexOf(selected));
          }
          home.pseudoClassStateChanged(CURRENT, selected == null);
        };
    // Only the user's own clicks and keys select: the list's selection also moves when items go.
    Runnable choose =
        () ->
            Optional.ofNullable(list.getSelectionModel().getSelectedItem())
                .ifPresent(workspace.selected()::set);
    list.setOnMousePressed(event -> choose.run());
    list.setOnKeyReleased(event -> choose.run());
    list.setItems(workspace.documents());
    workspace.selected().addListener((property, before, now) -> follow.run());
    workspace
        .documents()
        .addListener((ListChangeListener<Document>) change -> Platform.runLater(follow));
    follow.run();
    setVgrow(list, Priority.ALWAYS);
    getChildren().addAll(home, list);
    getStyleClass().add("sidebar");
  }

  private final class Entry extends ListCell<Document> {
    private final FontIcon icon = new FontIcon();
    private final Label title = Ui.label("", "entry-title");
    private final Label detail = Ui.label("", "entry-detail");
    private final HBox content;

    Entry() {
      VBox lines = new VBox(title, Ui.shownWhen(detail, detail.textProperty().isNotEmpty()));
      lines.setAlignment(Pos.CENTER_LEFT);
      lines.setMinWidth(0);
      HBox.setHgrow(lines, Priority.ALWAYS);
      Button close =
          Ui.iconButton(
              "closeDocument", TEXT.get("close"), Feather.X, () -> workspace.close(getItem()));
      close.setFocusTraversable(false);
      content = Ui.row(icon, lines, Ui.shownWhen(close, hoverProperty()));
      setPrefWidth(0);
      title.textProperty().bind(itemProperty().flatMap(Document::title).orElse(""));
      detail.textProperty().bind(itemProperty().flatMap(Document::detail).orElse(""));
      icon.iconCodeProperty().bind(itemProperty().flatMap(Sidebar::icon).orElse(Feather.FILE));
      accessibleTextProperty().bind(title.textProperty());
      title.setTooltip(Ui.tooltip(""));
      title.getTooltip().textProperty().bind(title.textProperty());
    }

    @Override
    protected void updateItem(@Nullable Document document, boolean empty) {
      super.updateItem(document, empty);
      setGraphic(empty ? null : content);
    }
  }

  private static ObservableValue<Feather> icon(Document document) {
    return document instanceof LoopSession loop
        ? Bindings.createObjectBinding(loop::icon, loop.connection())
        : new SimpleObjectProperty<>(document.icon());
  }
}
