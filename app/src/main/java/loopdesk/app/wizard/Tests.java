package loopdesk.app.wizard;

import java.util.List;
import java.util.stream.Collectors;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;

/** A window's tests that are running, or whose end the user has yet to see. FX thread only. */
final class Tests {
  private static final Texts TEXT = Texts.of("wizard");

  /** Oldest first. It also reports a change when one of them ends. */
  final ObservableList<LoopTest> listed =
      FXCollections.observableArrayList(test -> new javafx.beans.Observable[] {test.result()});

  private final Workspace workspace;

  private Tests(Workspace workspace) {
    this.workspace = workspace;
    // One question for all, so that none is aborted for a window that stays open.
    workspace.lifetime().guard(() -> mayEnd(List.copyOf(listed)));
  }

  static Tests of(Workspace workspace) {
    return workspace.lifetime().attachment(Tests.class, () -> new Tests(workspace));
  }

  static String names(List<LoopTest> tests) {
    return tests.stream()
        .map(test -> test.loop.loop().get().name())
        .collect(Collectors.joining(", "));
  }

  List<LoopTest> running() {
    return listed.stream().filter(LoopTest::isRunning).toList();
  }

  void abortAll() {
    running().forEach(LoopTest::abort);
  }

  /**
   * Before their pages close: asks, aborts those that run, and waits for their way back. False if
   * the user objects, or if a loop was not put back and he has yet to see that; it is then shown.
   */
  boolean mayEnd(List<LoopTest> tests) {
    List<LoopTest> unseen = tests.stream().filter(listed::contains).toList();
    List<LoopTest> running = unseen.stream().filter(LoopTest::isRunning).toList();
    if (!running.isEmpty()) {
      if (!confirmAbort(running)) {
        return false;
      }
      running.forEach(LoopTest::abandon);
      if (!awaitEnd(running)) {
        return false;
      }
    }
    List<LoopTest> left = unseen.stream().filter(LoopTest::leavesSomething).toList();
    left.stream().findFirst().ifPresent(test -> TuningWizard.show(test.loop));
    return left.isEmpty();
  }

  /** Without a "Cancel", which could be read either way, and in German is the word for abort. */
  private boolean confirmAbort(List<LoopTest> tests) {
    Label text = Ui.paragraph(TEXT.get("abort.question", names(tests)));
    text.setPrefWidth(460);
    ButtonType abort = Dialogs.ok(TEXT.get("abort.ok"));
    ButtonType stay = new ButtonType(TEXT.get("abort.no"), ButtonBar.ButtonData.CANCEL_CLOSE);
    return workspace
        .dialogs()
        .create(TEXT.get("title"), "wizard#safety", text, abort, stay)
        .showAndWait()
        .filter(abort::equals)
        .isPresent();
  }

  /** False if the user stops waiting. */
  private boolean awaitEnd(List<LoopTest> tests) {
    if (tests.stream().anyMatch(LoopTest::isRunning)) {
      Label text = Ui.paragraph(TEXT.get("abort.waiting", names(tests)));
      text.setPrefWidth(460);
      Dialog<ButtonType> dialog =
          workspace
              .dialogs()
              .create(
                  TEXT.get("title"),
                  "wizard#safety",
                  text,
                  new ButtonType(TEXT.get("abort.stopWaiting"), ButtonBar.ButtonData.CANCEL_CLOSE));
      for (LoopTest test : tests) {
        Ui.onChange(
            () -> {
              if (tests.stream().noneMatch(LoopTest::isRunning)) {
                dialog.close();
              }
            },
            test.result());
      }
      dialog.showAndWait();
    }
    return tests.stream().noneMatch(LoopTest::isRunning);
  }
}
