package loopdesk.app.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import loopdesk.core.plc.WriteResult;

/** Shows old and new values, and asks before they are applied. */
public final class ChangeDialog {
  private static final Texts TEXT = Texts.of("ui");

  /**
   * What is asked. The changes may follow a choice that is among the details, which stand below
   * them.
   */
  @Internal
  public record Question(
      String title, String target, ObservableValue<List<Change>> changes, Node details) {}

  private ChangeDialog() {}

  /**
   * Asks for confirmation.
   *
   * @param unlock for a CPU that is read-only, the text of a box that must be ticked first; else
   *     empty
   */
  public static boolean confirm(
      Dialogs dialogs,
      String title,
      String target,
      List<Change> changes,
      String okText,
      String unlock) {
    return confirm(
        dialogs,
        new Question(title, target, new SimpleObjectProperty<>(changes), new VBox()),
        okText,
        unlock);
  }

  private static GridPane table(List<Change> changes) {
    GridPane table = table("name", "", "old", "", "new");
    for (Change change : changes) {
      S7Type type = change.variable().type();
      table.addRow(
          table.getRowCount(),
          new Label(change.variable().label()),
          Ui.label(change.variable().name(), "s7-name"),
          new Label(Literals.show(type, change.from())),
          new Label("→"),
          Ui.label(Literals.show(type, change.to()), Styles.TEXT_BOLD));
    }
    return table;
  }

  /** Like the other, with more to say. */
  @Internal
  public static boolean confirm(Dialogs dialogs, Question question, String okText, String unlock) {
    ScrollPane changes = scrolling(table(question.changes.getValue()));
    VBox content =
        new VBox(12, Ui.paragraph(question.target, Styles.TEXT_BOLD), changes, question.details);
    content.setPrefWidth(560);
    ButtonType ok = Dialogs.ok(okText);
    Dialog<ButtonType> dialog =
        dialogs.create(question.title, "online#writing", content, ok, Dialogs.cancel());
    question.changes.addListener((property, before, now) -> changes.setContent(table(now)));
    // A choice among the details can add lines to them.
    content.addEventFilter(
        ActionEvent.ACTION, event -> Platform.runLater(() -> fit(dialog, changes)));
    if (!unlock.isEmpty()) {
      CheckBox box = new CheckBox(unlock);
      box.setId("unlockBox");
      box.setMnemonicParsing(false);
      box.setWrapText(true);
      content
          .getChildren()
          .addAll(Ui.note(Finding.Severity.WARNING, TEXT.get("change.locked")), box);
      dialog.getDialogPane().lookupButton(ok).disableProperty().bind(box.selectedProperty().not());
    }
    return dialog.showAndWait().filter(ok::equals).isPresent();
  }

  private static void fit(Dialog<ButtonType> dialog, ScrollPane changes) {
    DialogPane pane = dialog.getDialogPane();
    pane.applyCss();
    changes.setMinHeight(Math.min(changes.getMaxHeight(), changes.getContent().prefHeight(-1) + 2));
    pane.setMinHeight(Region.USE_PREF_SIZE);
    pane.getScene().getWindow().sizeToScene();
  }

  /** Shows what became of each write, without waiting. */
  public static void report(Dialogs dialogs, String title, List<WriteResult> results) {
    report(dialogs, title, results, "");
  }

  /** The same, below a remark on the state of the loop, unless that is empty. */
  @Internal
  public static void report(
      Dialogs dialogs, String title, List<WriteResult> results, String remark) {
    VBox list = new VBox(10);
    list.setId("writeResults");
    if (!remark.isEmpty()) {
      list.getChildren().add(Ui.note(Finding.Severity.WARNING, remark));
    }
    for (WriteResult result : results) {
      String line =
          result.change()
              + ": "
              + result.outcome().label()
              + (result.detail().isEmpty() ? "" : "\n" + result.detail());
      list.getChildren()
          .add(Ui.note(result.confirmed() ? Finding.Severity.INFO : Finding.Severity.ERROR, line));
    }
    list.setPrefWidth(520);
    dialogs
        .create(title, "online", results.size() > 6 ? scrolling(list) : list, Dialogs.close())
        .show();
  }

  private static GridPane table(String... headings) {
    GridPane table = Ui.form();
    table.setId("changes");
    table.addRow(
        0,
        Stream.of(headings)
            .map(key -> Ui.label(key.isEmpty() ? "" : TEXT.get("change." + key), Styles.TEXT_MUTED))
            .toArray(Node[]::new));
    return table;
  }

  private static ScrollPane scrolling(Node content) {
    ScrollPane pane = Ui.scrolling(content);
    pane.setMaxHeight(360);
    return pane;
  }
}
