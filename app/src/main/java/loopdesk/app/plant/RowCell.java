package loopdesk.app.plant;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.control.TreeCell;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Document;
import loopdesk.app.session.LoopSession;
import loopdesk.app.tuning.Checks;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** One line of the tree. Only those in sight follow their loops. */
final class RowCell extends TreeCell<Row> {
  private final RowActions actions;
  private final FontIcon icon = new FontIcon();
  private final Label title = Ui.label("", "entry-title");
  private final Label detail = Ui.label("", "entry-detail");
  private final Tooltip whole = Ui.tooltip("");
  private final HBox link = new HBox();
  private final HBox content;
  private final ObjectProperty<@Nullable Branch> branch = new SimpleObjectProperty<>();
  private @Nullable Caption shown;

  /** {@code changes} counts up whenever the tree has been arranged. */
  RowCell(RowActions actions, ObservableValue<Number> changes) {
    this.actions = actions;
    VBox lines = new VBox(title, Ui.shownWhen(detail, detail.textProperty().isNotEmpty()));
    lines.setAlignment(Pos.CENTER_LEFT);
    lines.setMinWidth(0);
    HBox.setHgrow(lines, Priority.ALWAYS);
    Button close =
        Ui.iconButton(
            "closeDocument",
            Texts.of("shell").get("close"),
            Feather.X,
            () -> menu().stream().reduce((first, last) -> last).ifPresent(Action::run));
    close.setFocusTraversable(false);
    link.setAlignment(Pos.CENTER);
    content = Ui.styled(Ui.row(icon, lines, Ui.shownWhen(close, hoverProperty()), link), "entry");
    setPrefWidth(0);
    Tooltip.install(lines, whole);
    // Whatever is highlighted is on show, lest the user take one loop's page for another's.
    setOnMousePressed(
        event ->
            Optional.ofNullable(branch.get())
                .filter(now -> !isOnArrow(event) && event.getClickCount() == 1)
                .filter(now -> event.isPrimaryButtonDown() || now.row() instanceof Row.Open)
                .ifPresent(actions::open));
    setOnContextMenuRequested(
        event -> {
          showMenu(event.getScreenX(), event.getScreenY());
          event.consume();
        });
    ObservableValue<Document> document =
        branch.map(now -> now.row() instanceof Row.Open open ? open.document() : null);
    ObservableValue<LoopSession> loop =
        document.map(now -> now instanceof LoopSession session ? session : null);
    ObservableValue<Boolean> manual =
        loop.flatMap(LoopSession::live).map(live -> live.instance().isManual());
    ObservableValue<Boolean> writable =
        branch.map(now -> Caption.connection(now).orElse(null)).flatMap(Connection::writable);
    Ui.onChange(
        this::describe,
        document.flatMap(Document::title),
        document.flatMap(Document::detail),
        loop.flatMap(LoopSession::problem),
        loop.flatMap(Checks::stage),
        manual,
        writable);
    Ui.onChange(this::follow, changes);
  }

  private boolean isOnArrow(MouseEvent event) {
    Node arrow = getDisclosureNode();
    return arrow != null
        && arrow.isVisible()
        && arrow.getBoundsInParent().contains(event.getX(), event.getY());
  }

  private List<Action> menu() {
    return Optional.ofNullable(branch.get()).map(actions::of).orElse(List.of());
  }

  void showMenu(double x, double y) {
    new ContextMenu(menu().stream().map(Action::menuItem).toArray(MenuItem[]::new))
        .show(getScene().getWindow(), x, y);
  }

  @Override
  protected void updateItem(@Nullable Row row, boolean empty) {
    super.updateItem(row, empty);
    setGraphic(empty ? null : content);
    follow();
  }

  private void follow() {
    Branch now = !isEmpty() && getTreeItem() instanceof PlantTree.Item item ? item.branch() : null;
    branch.set(now);
    Optional<Action> offered = Optional.ofNullable(now).flatMap(actions::link);
    if (!offered.map(Action::id).equals(link.getChildren().stream().map(Node::getId).findFirst())) {
      link.getChildren().setAll(offered.stream().map(this::linkButton).toList());
    }
    Ui.show(link, offered.isPresent());
    describe();
  }

  private Node linkButton(Action action) {
    return Ui.iconButton(action.id(), action.text(), action.icon(), () -> menu().get(0).run());
  }

  private void describe() {
    Caption now = Optional.ofNullable(branch.get()).map(Caption::of).orElse(null);
    if (now != null && !now.equals(shown)) {
      icon.setIconCode(now.icon());
      title.setText(now.title());
      detail.setText(now.detail());
      whole.setText((now.title() + "\n" + now.detail()).strip());
      setAccessibleText(whole.getText());
      for (Caption.Tone tone : Caption.Tone.values()) {
        content.pseudoClassStateChanged(
            PseudoClass.getPseudoClass(tone.name().toLowerCase(Locale.ROOT)), tone == now.tone());
      }
    }
    shown = now;
  }

  @Override
  protected void layoutChildren() {
    super.layoutChildren();
    // A tree's cell gives its graphic all the width that it asks for, and cuts off the rest.
    content.resizeRelocate(
        content.getLayoutX(), 0, Math.max(0, getWidth() - content.getLayoutX() - 2), getHeight());
  }
}
