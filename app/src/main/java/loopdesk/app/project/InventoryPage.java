package loopdesk.app.project;

import atlantafx.base.theme.Styles;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Page;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.FilteredTable;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.CodePages;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.generic.Generic;
import loopdesk.core.loop.Loop;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import loopdesk.core.step7.Project;
import loopdesk.core.step7.Symbol;
import loopdesk.core.step7.SymbolTable;
import loopdesk.core.wiring.LoopWiring;
import org.kordamp.ikonli.feather.Feather;

/** The controllers and symbols of a project, a source or a backup, which is only ever read. */
final class InventoryPage implements Page {
  private static final Texts TEXT = Texts.of("project");

  private final Workspace workspace;
  private final Path file;
  private final VBox lists = new VBox(8);
  private Contents contents;
  private final SourceLoops loops;

  /** What a file holds. */
  record Contents(Inventory inventory, Map<Found, LoopWiring> wiring, boolean project) {
    static Contents read(Path file, Narrowing wanted, Progress progress) {
      Inventory inventory = Sources.browse(file, wanted, progress);
      return new Contents(
          inventory,
          Sources.wiring(file, wanted.charset(), inventory.controllers(), progress),
          Project.isOne(file));
    }
  }

  InventoryPage(Workspace workspace, Path file, Contents contents) {
    this.workspace = workspace;
    this.file = file;
    this.contents = contents;
    loops = new SourceLoops(workspace, file, contents);
  }

  /** A project's loops are listed with it. */
  void show() {
    if (contents.project) {
      loops.listAll();
    }
    workspace.show(this);
  }

  boolean isProject(Path other) {
    return contents.project && file.equals(other);
  }

  @Override
  public ObservableValue<String> title() {
    return new SimpleStringProperty(UserFiles.baseName(file));
  }

  @Override
  public Feather icon() {
    return Feather.FOLDER;
  }

  @Override
  public Optional<Path> file() {
    return Optional.of(file);
  }

  @Override
  public Node content() {
    VBox content = Ui.page(UserFiles.baseName(file), "step7");
    if (!UserFiles.extension(file).matches("bin|backup|xls[xm]")) {
      content.getChildren().add(codePage());
    }
    content.getChildren().add(lists);
    VBox.setVgrow(lists, Priority.ALWAYS);
    fill();
    return content;
  }

  private Node codePage() {
    ComboBox<Optional<Charset>> choice =
        Ui.optionalChoice(
            "codePage", TEXT.get("codePage.own"), CodePages.ofWindows(), Charset::name);
    choice.setAccessibleText(TEXT.get("codePage"));
    Ui.onChange(
        () -> {
          Optional<Charset> chosen = choice.getValue();
          workspace
              .jobs()
              .run(
                  Texts.of("session").get("open.title", file.getFileName()),
                  progress ->
                      Contents.read(
                          file, Narrowing.NONE.withCharset(chosen.orElse(null)), progress),
                  read -> {
                    if (chosen.equals(choice.getValue())) {
                      replace(read);
                    }
                  });
        },
        choice.valueProperty());
    return Ui.row(new Label(TEXT.get("codePage")), choice);
  }

  private void replace(Contents read) {
    workspace.symbols().removeAll(Set.copyOf(contents.inventory.symbols()));
    workspace.symbols().addAll(read.inventory.symbols());
    contents = read;
    loops.replace(read);
    fill();
  }

  private void fill() {
    Inventory inventory = contents.inventory;
    FilteredTable<Found> list = Controllers.table(inventory);
    ObservableList<Found> chosen = list.table().getSelectionModel().getSelectedItems();
    Button open =
        Ui.styled(
            Ui.button("openControllers", TEXT.get("open"), Feather.EDIT, () -> open(chosen)),
            Styles.ACCENT);
    Button all =
        Ui.button(
            "openAll",
            TEXT.get("openAll"),
            Feather.LIST,
            () -> {
              open(list.table().getItems());
              workspace.feature(ProjectFeature.class).showOverview();
            });
    Button compare =
        Ui.button(
            "compareControllers",
            TEXT.get("compare.short"),
            Feather.GIT_PULL_REQUEST,
            () -> ComparePage.show(workspace, open(chosen)));
    Stream.of(open, compare)
        .forEach(button -> button.disableProperty().bind(Bindings.isEmpty(chosen)));
    Ui.show(all, !contents.project);
    list.addTools(compare, all, open);
    list.onOpen(found -> open(List.of(found)));
    lists.getChildren().clear();
    if (!SymbolTable.isOne(file)) {
      lists.getChildren().add(Controllers.summary(inventory));
    }
    if (inventory.hasUnsupported()) {
      lists
          .getChildren()
          .add(Ui.button("asGeneric", TEXT.get("asGeneric"), Feather.PLUS, this::addGeneric));
    }
    if (!inventory.controllers().isEmpty()) {
      lists.getChildren().add(list);
    }
    if (!inventory.symbols().isEmpty()) {
      lists
          .getChildren()
          .addAll(
              Ui.label(TEXT.get("symbols", inventory.symbols().size()), "card-title"),
              symbols(inventory.symbols()));
    }
  }

  private void addGeneric() {
    workspace
        .storage()
        .addUnsaved(
            Loop.of(
                UserFiles.baseName(file), Generic.TYPE.create(), Loop.usualLocation(Generic.TYPE)),
            null);
  }

  private static Node symbols(List<Symbol> symbols) {
    FilteredTable<Symbol> list =
        new FilteredTable<>(
            "symbols", TEXT.get("column.symbol"), FXCollections.observableArrayList(symbols));
    list.column(TEXT.get("column.symbol"), 240, Symbol::name);
    list.column(TEXT.get("column.address"), 110, Symbol::address);
    list.column(TEXT.get("column.type"), 110, Symbol::type);
    list.column(TEXT.get("column.comment"), 400, Symbol::comment);
    return list;
  }

  private List<LoopSession> open(List<Found> controllers) {
    List<LoopSession> open = loops.open(controllers);
    open.stream().findFirst().ifPresent(workspace::show);
    return open;
  }
}
