package loopdesk.app.plant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.LongProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.core.base.Texts;

/** The tree of what is open. Rows keep their place and their folding while others come and go. */
final class PlantTree extends TreeView<Row> {
  /** A row that knows what is beneath it now. */
  static final class Item extends TreeItem<Row> {
    private Branch branch;

    Item(Branch branch) {
      super(branch.row());
      this.branch = branch;
      setExpanded(true);
    }

    Branch branch() {
      return branch;
    }
  }

  private final Workspace workspace;
  private final LongProperty arranged = new SimpleLongProperty();
  private Map<Row, Item> items = Map.of();

  PlantTree(Workspace workspace) {
    super(new TreeItem<>());
    this.workspace = workspace;
    RowActions actions = new RowActions(workspace);
    setId("documents");
    setAccessibleText(Texts.of("shell").get("documents"));
    setShowRoot(false);
    setFixedCellSize(36);
    setCellFactory(view -> new RowCell(actions, arranged));
    HelpTopic.set(this, "plant#the-tree");
    // Only the user's own keys select: the tree's selection also moves when rows go.
    addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            chosen().ifPresent(actions::open);
          } else if (event.getCode().isNavigationKey() && !event.isAltDown()) {
            Platform.runLater(
                () ->
                    chosen()
                        .filter(branch -> branch.row() instanceof Row.Open)
                        .ifPresent(actions::open));
          }
        });
    setOnContextMenuRequested(
        event ->
            lookupAll(".tree-cell:selected").stream()
                .filter(RowCell.class::isInstance)
                .findFirst()
                .ifPresent(
                    cell -> ((RowCell) cell).showMenu(event.getScreenX(), event.getScreenY())));
    Refresher.whileShown(
        this, workspace.lifetime()::onClose, this::arrange, workspace.plant().revision());
    Refresher.whileShown(this, workspace.lifetime()::onClose, this::reveal, workspace.selected());
  }

  private Optional<Branch> chosen() {
    return getSelectionModel().getSelectedItem() instanceof Item item
        ? Optional.of(item.branch)
        : Optional.empty();
  }

  private void arrange() {
    Map<Row, Item> before = items;
    items = new HashMap<>();
    Map<TreeItem<Row>, List<Item>> wanted = new LinkedHashMap<>();
    collect(getRoot(), Outline.of(workspace), before, wanted);
    wanted.entrySet().removeIf(each -> each.getKey().getChildren().equals(each.getValue()));
    // An item that moves must have left its old place before it takes the new one.
    before.values().stream()
        .filter(item -> !items.containsKey(item.getValue()))
        .forEach(item -> item.getChildren().clear());
    wanted.keySet().forEach(parent -> parent.getChildren().clear());
    wanted.forEach((parent, children) -> parent.getChildren().setAll(children));
    if (!wanted.isEmpty()) {
      select();
    }
    arranged.set(arranged.get() + 1);
  }

  private void collect(
      TreeItem<Row> parent,
      List<Branch> branches,
      Map<Row, Item> before,
      Map<TreeItem<Row>, List<Item>> wanted) {
    List<Item> children = new ArrayList<>();
    wanted.put(parent, children);
    for (Branch branch : branches) {
      Item item = Objects.requireNonNullElseGet(before.get(branch.row()), () -> new Item(branch));
      item.branch = branch;
      items.put(branch.row(), item);
      children.add(item);
      collect(item, branch.children(), before, wanted);
    }
  }

  private void select() {
    Optional<Item> current =
        items.values().stream()
            .filter(
                item ->
                    item.getValue() instanceof Row.Open open
                        && open.document().equals(workspace.selected().get()))
            .findFirst();
    getSelectionModel().clearSelection();
    current.ifPresent(getSelectionModel()::select);
  }

  /** Unfolds the way to what is on show, and scrolls only if it is out of sight. */
  private void reveal() {
    arrange();
    select();
    int row = getSelectionModel().getSelectedIndex();
    if (row >= 0 && lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
      layout();
      IndexedCell<?> first = flow.getFirstVisibleCell();
      IndexedCell<?> last = flow.getLastVisibleCell();
      if (first != null && last != null && (row < first.getIndex() || row > last.getIndex())) {
        scrollTo(Math.max(0, row - 2));
      }
    }
  }
}
