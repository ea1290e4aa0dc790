package loopdesk.app.parameters;

import atlantafx.base.theme.Styles;
import java.util.Locale;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.collections.FXCollections;
import javafx.collections.transformation.FilteredList;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Literals;
import org.jspecify.annotations.Nullable;

/** Every variable of a loop with its address, as STEP 7's data view lists them. */
public final class VariableTable extends VBox {
  private static final Texts TEXT = Texts.of("parameters");

  private final TableView<FieldModel> table = new TableView<>();
  private final Label reason = Ui.note(Finding.Severity.ERROR, "");
  private final IntegerProperty revision = new SimpleIntegerProperty();

  public VariableTable(LoopSession loop) {
    super(6);
    FilteredList<FieldModel> rows =
        new FilteredList<>(
            FXCollections.observableArrayList(
                loop.type().variables().stream()
                    .map(variable -> new FieldModel(loop, variable))
                    .toList()));
    TextField filter = new TextField();
    filter.setId("variableFilter");
    filter.setPromptText(TEXT.get("table.filter"));
    filter.setAccessibleText(TEXT.get("table.filter"));
    filter.setMinWidth(220);
    filter
        .textProperty()
        .addListener(
            (property, before, text) ->
                rows.setPredicate(
                    row ->
                        (row.variable().name() + " " + row.variable().label())
                            .toLowerCase(Locale.ROOT)
                            .contains(text.strip().toLowerCase(Locale.ROOT))));

    column("address", 115, row -> loop.loop().get().addressOf(row.variable()));
    column("offset", 60, row -> row.variable().address());
    column("name", 170, row -> row.variable().name());
    column("section", 70, row -> row.variable().section().name());
    column("type", 65, row -> row.variable().type().s7Name());
    table.getColumns().add(valueColumn());
    column("unit", 65, FieldModel::unit);
    column("initial", 95, row -> Literals.show(row.variable().type(), row.variable().initial()));
    column("meaning", 330, VariableTable::meaning);
    table.setId("variables");
    table.setItems(rows);
    table.setEditable(true);
    table.setAccessibleText(TEXT.get("tab.table"));
    table.setPlaceholder(new Label(TEXT.get("table.none")));
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
    table.getStyleClass().addAll(Styles.DENSE, Styles.STRIPED);
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, row) ->
                HelpTopic.set(
                    table,
                    row == null
                        ? HelpTopic.of(loop.type())
                        : HelpTopic.of(loop.type(), row.variable())));
    table.addEventFilter(KeyEvent.KEY_PRESSED, this::editOnEnter);
    setVgrow(table, Priority.ALWAYS);

    reason.setId("tableReason");
    Ui.shownWhen(reason, reason.textProperty().isNotEmpty());
    Label hint =
        Ui.shownWhen(
            Ui.label(TEXT.get("table.hint"), Styles.TEXT_MUTED), reason.textProperty().isEmpty());
    setPadding(new Insets(6, 8, 6, 8));
    getChildren().addAll(Ui.row(filter, hint, reason), table);
    Refresher.whileShown(
        this, loop.lifetime()::onClose, () -> revision.set(revision.get() + 1), loop.shown());
  }

  private static String meaning(FieldModel row) {
    String own = row.stateText().isEmpty() ? row.variable().label() : row.stateText();
    return row.feed().map(feed -> own + " · " + feed.words()).orElse(own);
  }

  private void column(String key, double width, Function<FieldModel, String> text) {
    table.getColumns().add(makeColumn(key, width, text));
  }

  private TableColumn<FieldModel, String> makeColumn(
      String key, double width, Function<FieldModel, String> text) {
    TableColumn<FieldModel, String> column = new TableColumn<>(TEXT.get("table." + key));
    column.setId(key);
    column.setPrefWidth(width);
    column.setSortable(false);
    column.setEditable(false);
    column.setCellValueFactory(
        cell -> Bindings.createStringBinding(() -> text.apply(cell.getValue()), revision));
    return column;
  }

  private TableColumn<FieldModel, String> valueColumn() {
    TableColumn<FieldModel, String> column =
        makeColumn("value", 125, row -> Literals.show(row.variable().type(), row.value()));
    column.setEditable(true);
    column.setCellFactory(ignored -> new ValueCell());
    return column;
  }

  private void editOnEnter(KeyEvent event) {
    if ((event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.F2)
        && table.getEditingCell() == null) {
      event.consume();
      table.getColumns().stream()
          .filter(TableColumn::isEditable)
          .findFirst()
          .ifPresent(column -> table.edit(table.getSelectionModel().getSelectedIndex(), column));
    }
  }

  /** Keeps what is being typed while the live value moves on. */
  private final class ValueCell extends TableCell<FieldModel, String> {
    @Override
    protected void updateItem(@Nullable String item, boolean empty) {
      super.updateItem(item, empty);
      setText(empty || isEditing() ? null : item);
    }

    @Override
    public void startEdit() {
      FieldModel row = getTableRow().getItem();
      if (row == null || !row.variable().kind().isEditable()) {
        return;
      }
      super.startEdit();
      TextField editor = Ui.styled(new TextField(getItem()), "value-field");
      editor.setId("cellEditor");
      editor.setOnAction(
          event -> row.enter(editor.getText()).ifPresentOrElse(reason::setText, this::finish));
      editor.setOnKeyPressed(
          event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
              finish();
            }
          });
      setText(null);
      setGraphic(editor);
      editor.requestFocus();
      editor.selectAll();
    }

    private void finish() {
      cancelEdit();
      table.requestFocus();
    }

    @Override
    public void cancelEdit() {
      super.cancelEdit();
      reason.setText("");
      setGraphic(null);
      setText(getItem());
    }
  }
}
