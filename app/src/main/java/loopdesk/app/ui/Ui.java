package loopdesk.app.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.control.cell.CheckBoxListCell;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import loopdesk.core.db.Finding;
import org.controlsfx.control.CheckListView;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Small controls, made the same way on every screen. */
public final class Ui {
  private Ui() {}

  public static Button button(String id, String text, @Nullable Feather icon, Runnable action) {
    Button button = new Button(text, icon == null ? null : new FontIcon(icon));
    button.setId(id);
    button.setMnemonicParsing(false);
    button.setMinWidth(Region.USE_PREF_SIZE);
    button.setOnAction(event -> action.run());
    return button;
  }

  /** A flat button that shows only its icon; the name is its tooltip and its accessible text. */
  public static Button iconButton(String id, String name, Feather icon, Runnable action) {
    Button button = styled(button(id, "", icon, action), Styles.BUTTON_ICON, Styles.FLAT);
    describe(button, name);
    return button;
  }

  /** Gives a control its accessible name, and the same text as a tooltip. */
  public static <T extends Control> T describe(T control, String name) {
    control.setAccessibleText(name);
    control.setTooltip(tooltip(name));
    return control;
  }

  public static Tooltip tooltip(String text) {
    Tooltip tooltip = new Tooltip(text);
    tooltip.setWrapText(true);
    tooltip.setMaxWidth(420);
    tooltip.setShowDelay(javafx.util.Duration.millis(500));
    tooltip.setShowDuration(javafx.util.Duration.seconds(30));
    return tooltip;
  }

  public static Label label(String text, String... styles) {
    return styled(new Label(text), styles);
  }

  /** A label that wraps, and is never cut short. */
  public static Label paragraph(String text, String... styles) {
    Label label = label(text, styles);
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return label;
  }

  /** A wrapping line with the icon of its severity. */
  public static Label note(Finding.Severity severity, String text) {
    Label label = paragraph(text, "note", severity.name().toLowerCase(Locale.ROOT));
    label.setGraphic(new FontIcon(icon(severity)));
    return label;
  }

  public static Feather icon(Finding.Severity severity) {
    return switch (severity) {
      case ERROR -> Feather.X_OCTAGON;
      case WARNING -> Feather.ALERT_TRIANGLE;
      case INFO -> Feather.INFO;
    };
  }

  /** A titled box. */
  public static VBox card(String title, Node... content) {
    VBox card = styled(new VBox(label(title, "card-title")), "panel");
    card.getChildren().addAll(content);
    return card;
  }

  /** The frame of a page: its heading, and its parts one below the other. */
  public static VBox page(String title, String topic, Node... parts) {
    VBox page = styled(new VBox(label(title, "page-title")), "page");
    page.getChildren().addAll(parts);
    return HelpTopic.set(page, topic);
  }

  /** Controls side by side, centred vertically. */
  public static HBox row(Node... content) {
    HBox row = new HBox(8, content);
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  /** Takes up the spare width of a row. */
  public static Region spacer() {
    Region spacer = new Region();
    HBox.setHgrow(spacer, Priority.ALWAYS);
    return spacer;
  }

  /** Two columns, for {@link #addField}. */
  public static GridPane form() {
    GridPane form = new GridPane();
    form.setHgap(12);
    form.setVgap(8);
    return form;
  }

  /** Adds a row to a form; the label is also the field's accessible name. */
  public static void addField(GridPane form, String name, Node field) {
    Label label = new Label(name);
    label.setLabelFor(field);
    label.setMinWidth(Region.USE_PREF_SIZE);
    field.setAccessibleText(name);
    form.addRow(form.getRowCount(), label, field);
  }

  /** Adds a text field to a form. */
  public static TextField addText(GridPane form, String id, String name, String text) {
    TextField field = new TextField(text);
    field.setId(id);
    addField(form, name, field);
    return field;
  }

  /** A list to choose from, with its first item chosen. */
  public static <T> ComboBox<T> choice(String id, List<T> items, Function<T, String> name) {
    ComboBox<T> box = new ComboBox<>(FXCollections.observableArrayList(items));
    box.setId(id);
    box.setConverter(naming(name));
    box.getSelectionModel().selectFirst();
    return box;
  }

  /** A list to choose from that starts with, and at, the choice of none. */
  public static <T> ComboBox<Optional<T>> optionalChoice(
      String id, String none, List<T> items, Function<T, String> name) {
    return choice(
        id,
        Stream.concat(Stream.of(Optional.<T>empty()), items.stream().map(Optional::of)).toList(),
        item -> item.map(name).orElse(none));
  }

  /** A list with a box beside each item, all ticked. */
  public static <T> CheckListView<T> checkList(List<T> items, Function<T, String> name) {
    CheckListView<T> list = new CheckListView<>(FXCollections.observableArrayList(items));
    list.setCellFactory(view -> new CheckBoxListCell<>(list::getItemBooleanProperty, naming(name)));
    list.getCheckModel().checkAll();
    return list;
  }

  public static CheckBox checkBox(String id, String text) {
    CheckBox box = new CheckBox(text);
    box.setId(id);
    box.setMnemonicParsing(false);
    box.setWrapText(true);
    box.setMinHeight(Region.USE_PREF_SIZE);
    return box;
  }

  /** Calls the listener after each change of any of the values. */
  public static void onChange(Runnable listener, ObservableValue<?>... values) {
    for (ObservableValue<?> value : values) {
      value.addListener((property, before, now) -> listener.run());
    }
  }

  /** Scrolls vertically only. */
  public static ScrollPane scrolling(Node content) {
    ScrollPane pane = new ScrollPane(content);
    pane.setFitToWidth(true);
    return pane;
  }

  /** A scrolling column of fixed width, to stand beside a chart. */
  public static ScrollPane sideColumn(Region content) {
    ScrollPane pane = styled(scrolling(content), "side-column");
    pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    return pane;
  }

  /** Tabs that cannot be closed; each one's id is {@code tab-ID}. */
  public static Tab tab(String id, String title, Node content) {
    Tab tab = new Tab(title, content);
    tab.setId("tab-" + id);
    tab.setClosable(false);
    return tab;
  }

  /** Shows a node, and gives it room, only while the condition holds. */
  public static <T extends Node> T shownWhen(T node, ObservableValue<Boolean> condition) {
    node.visibleProperty().bind(condition);
    node.managedProperty().bind(node.visibleProperty());
    return node;
  }

  /** Shows or hides a node, with the room that it takes. */
  public static void show(Node node, boolean shown) {
    node.setVisible(shown);
    node.setManaged(shown);
  }

  public static <T extends Node> T styled(T node, String... styles) {
    node.getStyleClass().addAll(styles);
    return node;
  }

  /** Names the items of a choice or combo box. */
  public static <T> StringConverter<T> naming(Function<T, String> name) {
    return new StringConverter<>() {
      @Override
      public String toString(@Nullable T item) {
        return item == null ? "" : name.apply(item);
      }

      @Override
      public T fromString(String text) {
        throw new UnsupportedOperationException("The list is not editable");
      }
    };
  }
}
