package loopdesk.app.ui;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import javafx.collections.transformation.SortedList;
import javafx.scene.Node;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.core.base.Texts;
import org.jspecify.annotations.Nullable;

/** A table whose rows can be sorted by any column and filtered by typing. */
public final class FilteredTable<T> extends VBox {
  private static final Texts TEXT = Texts.of("ui");

  private final TableView<T> table = Ui.styled(new TableView<>(), Styles.DENSE, Styles.STRIPED);
  private final List<Function<T, String>> searched = new ArrayList<>();
  private final HBox bar;

  public FilteredTable(String id, String name, ObservableList<T> rows) {
    super(8);
    FilteredList<T> matching = new FilteredList<>(rows);
    SortedList<T> sorted = new SortedList<>(matching);
    sorted.comparatorProperty().bind(table.comparatorProperty());
    TextField filter = new TextField();
    filter.setId(id + "Filter");
    filter.setPromptText(TEXT.get("filter"));
    filter.setAccessibleText(TEXT.get("filter"));
    Ui.onChange(
        () -> {
          String typed = filter.getText().strip().toLowerCase(Locale.ROOT);
          matching.setPredicate(
              row ->
                  searched.stream()
                      .anyMatch(text -> text.apply(row).toLowerCase(Locale.ROOT).contains(typed)));
        },
        filter.textProperty());
    table.setId(id);
    table.setAccessibleText(name);
    table.setItems(sorted);
    table.setPlaceholder(Ui.label(TEXT.get("noRows"), Styles.TEXT_MUTED));
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
    bar = Ui.row(filter, Ui.spacer());
    setVgrow(table, Priority.ALWAYS);
    setVgrow(this, Priority.ALWAYS);
    getChildren().addAll(bar, table);
  }

  public TableView<T> table() {
    return table;
  }

  /** Puts controls above the table, on the right. */
  public void addTools(Node... tools) {
    bar.getChildren().addAll(tools);
  }

  /** A column of text that does not change. */
  public void column(String title, double width, Function<T, String> text) {
    column(
        title,
        width,
        row -> new SimpleStringProperty(text.apply(row)),
        Function.identity(),
        String.CASE_INSENSITIVE_ORDER);
  }

  /** A column that follows its values, and sorts by them. */
  public <V> TableColumn<T, V> column(
      String title,
      double width,
      Function<T, ObservableValue<V>> value,
      Function<V, String> text,
      Comparator<V> order) {
    TableColumn<T, V> column = new TableColumn<>(title);
    column.setPrefWidth(width);
    column.setComparator(order);
    column.setCellValueFactory(cell -> value.apply(cell.getValue()));
    column.setCellFactory(
        each ->
            new TableCell<>() {
              private final Tooltip whole = Ui.tooltip("");

              @Override
              protected void updateItem(@Nullable V item, boolean empty) {
                super.updateItem(item, empty);
                setText(item == null ? "" : text.apply(item));
                whole.setText(getText());
                setTooltip(getText().length() * 6 > getWidth() ? whole : null);
              }
            });
    searched.add(row -> text.apply(value.apply(row).getValue()));
    table.getColumns().add(column);
    return column;
  }

  /** For a double click or Enter on a row. */
  public void onOpen(Consumer<T> open) {
    Runnable chosen =
        () -> Optional.ofNullable(table.getSelectionModel().getSelectedItem()).ifPresent(open);
    table.setRowFactory(
        view -> {
          TableRow<T> row = new TableRow<>();
          row.setOnMouseClicked(
              event -> {
                if (event.getClickCount() == 2 && !row.isEmpty()) {
                  chosen.run();
                }
              });
          return row;
        });
    table.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            event.consume();
            chosen.run();
          }
        });
  }
}
