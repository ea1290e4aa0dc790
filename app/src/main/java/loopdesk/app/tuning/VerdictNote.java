package loopdesk.app.tuning;

import javafx.scene.Node;
import loopdesk.app.ui.Ui;
import loopdesk.core.db.Finding;
import loopdesk.core.tuning.Verdict;

/** A verdict with the one thing to do next. */
final class VerdictNote {
  private VerdictNote() {}

  static Node of(String id, Verdict verdict, String summary) {
    Node note =
        Ui.note(
            switch (verdict) {
              case GOOD -> Finding.Severity.INFO;
              case DOUBTFUL -> Finding.Severity.WARNING;
              case REFUSED -> Finding.Severity.ERROR;
            },
            summary);
    note.setId(id);
    note.setStyle("-fx-font-weight: bold");
    return note;
  }
}
