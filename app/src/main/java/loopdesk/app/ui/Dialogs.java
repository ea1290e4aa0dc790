package loopdesk.app.ui;

import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Stage;
import javafx.stage.Window;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFolders;
import loopdesk.core.db.Finding;
import loopdesk.core.plc.PlcException;

/** Modal questions and messages, each with a Help button. FX thread only. */
public final class Dialogs {
  private static final Texts TEXT = Texts.of("ui");
  private static final Logger LOG = Logger.getLogger(Dialogs.class.getName());

  private final Window owner;
  private final FilePicker files;
  private final Consumer<String> help;
  private Supplier<Optional<Node>> header = Optional::empty;

  public Dialogs(Window owner, FilePicker files, Consumer<String> help) {
    this.owner = owner;
    this.files = files;
    this.help = help;
  }

  public Window owner() {
    return owner;
  }

  public FilePicker files() {
    return files;
  }

  /** What must stay within reach while a dialog blocks the window; asked for each dialog. */
  @Internal
  public void setHeader(Supplier<Optional<Node>> value) {
    header = value;
  }

  /** Opens the help at a {@link HelpTopic}. */
  public void help(String topic) {
    help.accept(topic);
  }

  /** The button that does what the dialog is for. Its id is {@code ok}. */
  public static ButtonType ok(String text) {
    return new ButtonType(text, ButtonBar.ButtonData.OK_DONE);
  }

  /** Its id is {@code cancel}. */
  public static ButtonType cancel() {
    return new ButtonType(TEXT.get("cancel"), ButtonBar.ButtonData.CANCEL_CLOSE);
  }

  /** Its id is {@code cancel}. */
  public static ButtonType close() {
    return new ButtonType(TEXT.get("close"), ButtonBar.ButtonData.CANCEL_CLOSE);
  }

  /** A dialog with these buttons, a Help button and F1, for the caller to show. */
  public Dialog<ButtonType> create(
      String title, String topic, Node content, ButtonType... buttons) {
    Dialog<ButtonType> dialog = new Dialog<>();
    dialog.initOwner(front());
    // Window-modal, so that the help window stays usable.
    dialog.initModality(Modality.WINDOW_MODAL);
    dialog.setTitle(title);
    dialog.setResizable(true);
    DialogPane pane = dialog.getDialogPane();
    Theme.dress(pane.getScene());
    pane.setContent(content);
    header.get().ifPresent(pane::setHeader);
    for (ButtonType button : buttons) {
      pane.getButtonTypes().add(button);
      ButtonBar.ButtonData data = button.getButtonData();
      pane.lookupButton(button)
          .setId(
              data.isDefaultButton()
                  ? "ok"
                  : data == ButtonBar.ButtonData.CANCEL_CLOSE ? "cancel" : "other");
      ButtonBar.setButtonUniformSize(pane.lookupButton(button), false);
    }
    addHelp(pane, topic);
    return dialog;
  }

  /**
   * The newest open dialog, or else the window: a question must come up in front of what asks it.
   */
  private Window front() {
    Window front = owner;
    for (Window window : Window.getWindows()) {
      if (window instanceof Stage stage
          && stage.getModality() != Modality.NONE
          && front.equals(stage.getOwner())) {
        front = stage;
      }
    }
    return front;
  }

  /** Gives a dialog that was made elsewhere its Help button and F1. */
  public void addHelp(DialogPane pane, String topic) {
    ButtonType type = new ButtonType(TEXT.get("help"), ButtonBar.ButtonData.HELP);
    pane.getButtonTypes().add(type);
    pane.lookupButton(type).setId("help");
    // It would have the focus first, and take Enter. The keyboard has F1.
    pane.lookupButton(type).setFocusTraversable(false);
    pane.lookupButton(type)
        .addEventFilter(
            ActionEvent.ACTION,
            event -> {
              event.consume();
              help(topic);
            });
    pane.addEventHandler(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.F1) {
            event.consume();
            help(HelpTopic.at(pane.getScene().getFocusOwner(), topic));
          }
        });
  }

  /**
   * Shows a form until the user cancels or {@code accept} succeeds. If that throws an {@link
   * InputException}, the form stays open and shows the reason.
   */
  public boolean form(String title, String topic, Node content, String okText, Runnable accept) {
    Label problem = Ui.note(Finding.Severity.ERROR, "");
    problem.setId("formProblem");
    problem.setMaxWidth(480);
    Ui.show(problem, false);
    ButtonType ok = ok(okText);
    Dialog<ButtonType> dialog = create(title, topic, new VBox(10, content, problem), ok, cancel());
    dialog
        .getDialogPane()
        .lookupButton(ok)
        .addEventFilter(
            ActionEvent.ACTION,
            event -> {
              try {
                accept.run();
              } catch (InputException refused) {
                event.consume();
                problem.setText(refused.getMessage());
                Ui.show(problem, true);
                dialog.getDialogPane().getScene().getWindow().sizeToScene();
              }
            });
    return dialog.showAndWait().filter(ok::equals).isPresent();
  }

  /** Asks a question; true if the user chooses {@code okText}. */
  public boolean confirm(String title, String topic, String question, String okText) {
    ButtonType ok = ok(okText);
    return create(title, topic, message(question), ok, cancel())
        .showAndWait()
        .filter(ok::equals)
        .isPresent();
  }

  /** The answers to "save first?". */
  public enum Unsaved {
    SAVE,
    DISCARD,
    CANCEL
  }

  public Unsaved askUnsaved(String topic, String question) {
    ButtonType save = ok(TEXT.get("save"));
    ButtonType discard = new ButtonType(TEXT.get("discard"), ButtonBar.ButtonData.OTHER);
    return create(TEXT.get("unsaved"), topic, message(question), save, discard, cancel())
        .showAndWait()
        .map(
            answer ->
                answer.equals(save)
                    ? Unsaved.SAVE
                    : answer.equals(discard) ? Unsaved.DISCARD : Unsaved.CANCEL)
        .orElse(Unsaved.CANCEL);
  }

  /** Shows a message without waiting for it to be closed. */
  public void inform(String title, String topic, String text) {
    create(title, topic, message(text), close()).show();
  }

  /** Shows why something failed, without waiting. */
  public void error(String title, Throwable failure) {
    Label note = Ui.note(Finding.Severity.ERROR, explain(failure));
    note.setId("errorMessage");
    note.setPrefWidth(480);
    create(title, failure instanceof PlcException ? "online" : HelpTopic.CONTENTS, note, close())
        .show();
  }

  /** The message to show for a failure. One that we did not expect also goes to the log. */
  public static String explain(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    if (cause instanceof InputException || cause instanceof JobException) {
      return String.valueOf(cause.getMessage());
    }
    LOG.log(Level.SEVERE, "Unexpected failure", cause);
    return TEXT.get("unexpected", cause, UserFolders.current().state());
  }

  private static Label message(String text) {
    Label label = Ui.paragraph(text);
    label.setId("message");
    label.setPrefWidth(460);
    return label;
  }
}
