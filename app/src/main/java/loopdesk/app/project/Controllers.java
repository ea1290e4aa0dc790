package loopdesk.app.project;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.SelectionMode;
import javafx.scene.layout.VBox;
import loopdesk.app.ui.FilteredTable;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;

/** The table of the controllers that were found in a project, a file or a CPU. */
public final class Controllers {
  private static final Texts TEXT = Texts.of("project");

  static final Comparator<Location> BY_PLACE =
      Comparator.comparingInt(Location::db).thenComparingInt(Location::offset);

  private Controllers() {}

  /** Several rows can be selected, and the first is. */
  public static FilteredTable<Found> table(Inventory inventory) {
    List<Found> all = inventory.controllers();
    FilteredTable<Found> list =
        new FilteredTable<>(
            "controllers", TEXT.get("controllers"), FXCollections.observableArrayList(all));
    BiConsumer<String, Function<Found, String>> ifAny =
        (key, text) -> {
          if (all.stream().map(text).anyMatch(each -> !each.isEmpty())) {
            list.column(TEXT.get("column." + key), 150, text);
          }
        };
    ifAny.accept("program", Found::program);
    list.column(
        TEXT.get("column.place"),
        100,
        found -> new SimpleObjectProperty<>(found.toLoop()),
        Loop::place,
        Comparator.comparing(Loop::location, BY_PLACE));
    list.column(TEXT.get("column.type"), 100, found -> found.type().name());
    ifAny.accept("symbol", Found::symbol);
    ifAny.accept("path", Found::path);
    ifAny.accept("comment", Found::comment);
    list.column(TEXT.get("column.certainty"), 220, found -> found.certainty().label());
    list.table().getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    list.table().getSelectionModel().selectFirst();
    return list;
  }

  /** What was looked at, and what limited the search. */
  public static Node summary(Inventory inventory) {
    VBox lines = new VBox(4, Ui.paragraph(inventory.summary(), Styles.TEXT_MUTED));
    inventory
        .notes()
        .forEach(note -> lines.getChildren().add(Ui.note(Finding.Severity.INFO, note)));
    return lines;
  }
}
