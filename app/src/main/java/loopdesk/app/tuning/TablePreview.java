package loopdesk.app.tuning;

import atlantafx.base.theme.Styles;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Job;
import loopdesk.app.ui.Ui;
import loopdesk.app.ui.ValueField;
import loopdesk.core.base.CodePages;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.table.DateOrder;
import loopdesk.core.table.DecimalMark;
import loopdesk.core.table.Heading;
import loopdesk.core.table.Row;
import loopdesk.core.table.Separator;
import loopdesk.core.table.Table;
import loopdesk.core.table.TableFormat;
import loopdesk.core.table.TimeScale;
import loopdesk.core.table.Trace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * Says how a table was read. Its cells, and the means to correct that, take turns with its picture.
 */
final class TablePreview extends VBox {
  private static final Texts TEXT = Texts.of("tune");
  private static final int MOST_COLUMNS = 60;

  /** Reads the table in a given way; it may be asked again. */
  interface Source {
    Table read(TableFormat format, Progress progress);
  }

  /** Null while the table cannot be read. */
  final ObjectProperty<@Nullable Trace> trace = new SimpleObjectProperty<>();

  private final Workspace workspace;
  private final Source source;
  private final FlowPane controls = new FlowPane(12, 6);
  private final ComboBox<Optional<String>> sheet =
      choice("sheet", Stream.<String>empty(), name -> name);
  private final ComboBox<Optional<Charset>> charset =
      choice(
          "encoding",
          Stream.concat(
              Stream.of(
                  StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE),
              CodePages.ofWindows().stream()),
          Charset::name);
  private final ComboBox<Optional<Separator>> separator =
      choice("separator", Stream.of(Separator.values()), Separator::label);
  private final ComboBox<Optional<DecimalMark>> decimal =
      choice("decimal", Stream.of(DecimalMark.values()), DecimalMark::label);
  private final ValueField header = field("header");
  private final ValueField time = field("time");
  private final ComboBox<Optional<TimeScale>> scale =
      choice("timeUnit", Stream.of(TimeScale.values()), TimeScale::label);
  private final ComboBox<Optional<DateOrder>> order =
      choice("dateOrder", Stream.of(DateOrder.values()), DateOrder::label);
  private final ValueField period = field("period");
  private final VBox notes = new VBox(4);
  private final ToggleButton asTable =
      new ToggleButton(TEXT.get("tab.table"), new FontIcon(Feather.GRID));
  private final TableView<Row> rows = Ui.styled(new TableView<>(), Styles.DENSE, Styles.STRIPED);
  private @Nullable Job job;

  private record Read(Table table, @Nullable Trace trace, String problem) {}

  TablePreview(Workspace workspace, Source source, Node picture, Node... besides) {
    super(8);
    this.workspace = workspace;
    this.source = source;
    rows.setId("tableRows");
    rows.setAccessibleText(TEXT.get("tab.table"));
    rows.setPlaceholder(new Label());
    setVgrow(rows, Priority.ALWAYS);
    VBox cells = HelpTopic.set(new VBox(8, controls, rows), "import");
    asTable.setId("showTable");
    asTable.setMinWidth(USE_PREF_SIZE);
    HBox.setHgrow(notes, Priority.ALWAYS);
    HBox head = Ui.row(notes, asTable);
    head.getChildren().addAll(besides);
    head.setAlignment(Pos.TOP_LEFT);
    Stream.of(picture, cells).forEach(part -> setVgrow(part, Priority.ALWAYS));
    getChildren()
        .addAll(
            head,
            Ui.shownWhen(picture, asTable.selectedProperty().not()),
            Ui.shownWhen(cells, asTable.selectedProperty()));
    Ui.onChange(
        this::read,
        sheet.valueProperty(),
        charset.valueProperty(),
        separator.valueProperty(),
        decimal.valueProperty(),
        scale.valueProperty(),
        order.valueProperty());
    offer(sheet, false);
    read();
  }

  private <T extends Control> T labelled(String key, T control) {
    control.setId(key);
    Ui.describe(control, TEXT.get("read." + key));
    controls
        .getChildren()
        .add(new VBox(1, Ui.label(TEXT.get("read." + key), "tile-title"), control));
    return control;
  }

  private <T> ComboBox<Optional<T>> choice(String key, Stream<T> values, Function<T, String> name) {
    ComboBox<Optional<T>> box =
        Ui.optionalChoice(key, TEXT.get("automatic"), values.toList(), name);
    box.setPrefWidth(132);
    return labelled(key, box);
  }

  private ValueField field(String key) {
    ValueField field = labelled(key, ValueField.ofText(this::read));
    field.setPrefWidth(112);
    field.setPromptText(TEXT.get("automatic"));
    return field;
  }

  private static void offer(Control control, boolean offered) {
    control.getParent().setVisible(offered);
    control.getParent().setManaged(offered);
  }

  /** A workbook has sheets, and neither an encoding nor a separator. */
  private void offerSheets(List<String> names) {
    if (sheet.getItems().size() == 1 && !names.isEmpty()) {
      names.forEach(name -> sheet.getItems().add(Optional.of(name)));
      offer(sheet, true);
      offer(charset, false);
      offer(separator, false);
    }
  }

  private TableFormat format() {
    int line = header.getText().isBlank() ? 0 : Entries.of(header, Entries::whole);
    return new TableFormat(
        charset.getValue().orElse(null),
        separator.getValue().orElse(null),
        decimal.getValue().orElse(null),
        header.getText().isBlank() ? 0 : line <= 0 ? TableFormat.NO_HEADER : line,
        order.getValue().orElse(null),
        time.getText().strip(),
        scale.getValue().orElse(null),
        Entries.of(period, Entries::duration).toNanos() / 1e9,
        sheet.getValue().orElse(""));
  }

  ObservableValue<Boolean> showsCells() {
    return asTable.selectedProperty();
  }

  private void read() {
    Optional.ofNullable(job).ifPresent(Job::cancel);
    trace.set(null);
    try {
      TableFormat format = format();
      job =
          workspace
              .jobs()
              .run(
                  TEXT.get("reading"),
                  progress -> {
                    Table table = source.read(format, progress);
                    try {
                      return new Read(table, table.trace(), "");
                    } catch (InputException noTime) {
                      return new Read(table, null, String.valueOf(noTime.getMessage()));
                    }
                  },
                  this::show,
                  this::fail);
    } catch (InputException refused) {
      fail(refused);
    }
  }

  private void fail(Throwable failure) {
    asTable.setSelected(true);
    rows.getColumns().clear();
    notes.getChildren().setAll(Ui.note(Finding.Severity.ERROR, Dialogs.explain(failure)));
  }

  private void show(Read read) {
    Table table = read.table;
    Trace found = read.trace;
    List<Heading> times = found == null ? List.of() : found.timeColumns();
    Object line = table.headerLine() == 0 ? "–" : table.headerLine();
    String timeText =
        times.isEmpty()
            ? "–"
            : times.stream().map(Heading::name).collect(Collectors.joining(" + "))
                + (found == null || found.timeScale() == null
                    ? ""
                    : " (" + found.timeScale().label() + ")");
    offerSheets(table.sheets());
    Label summary =
        Ui.note(
            Finding.Severity.INFO,
            table.sheets().isEmpty()
                ? TEXT.get(
                    "read.summary",
                    table.rowCount(),
                    table.charset().name(),
                    table.separator().label(),
                    table.decimal().label(),
                    line,
                    timeText)
                : TEXT.get("read.sheetSummary", table.rowCount(), table.sheet(), line, timeText));
    summary.setId("readSummary");
    notes.getChildren().setAll(summary);
    if (found == null) {
      asTable.setSelected(true);
      notes.getChildren().add(Ui.note(Finding.Severity.ERROR, read.problem));
    } else {
      found
          .notes()
          .forEach(note -> notes.getChildren().add(Ui.note(Finding.Severity.WARNING, note)));
    }
    rows.getColumns().clear();
    addColumn(TEXT.get("read.line"), row -> Integer.toString(row.line()));
    table.headings().stream()
        .limit(MOST_COLUMNS)
        .forEach(
            heading ->
                addColumn(
                    heading.number() + "  " + heading.label(),
                    row -> row.cell(heading.number() - 1)));
    rows.getItems().setAll(table.firstRows());
    trace.set(found);
  }

  private void addColumn(String title, Function<Row, String> cell) {
    TableColumn<Row, String> column = new TableColumn<>(title);
    column.setSortable(false);
    column.setPrefWidth(rows.getColumns().isEmpty() ? 70 : Math.max(170, 8 * title.length() + 30));
    column.setCellValueFactory(row -> new SimpleStringProperty(cell.apply(row.getValue())));
    rows.getColumns().add(column);
  }
}
