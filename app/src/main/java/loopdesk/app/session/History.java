package loopdesk.app.session;

import java.util.List;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import loopdesk.core.db.Change;

/** Undo and redo: each step is the changes of one edit. */
public final class History {
  private static final int LIMIT = 1000;

  private final ObservableList<List<Change>> done = FXCollections.observableArrayList();
  private final ObservableList<List<Change>> undone = FXCollections.observableArrayList();
  private final BooleanBinding canUndo = Bindings.isNotEmpty(done);
  private final BooleanBinding canRedo = Bindings.isNotEmpty(undone);
  private final Consumer<List<Change>> perform;

  History(Consumer<List<Change>> perform) {
    this.perform = perform;
  }

  public ObservableValue<Boolean> canUndo() {
    return canUndo;
  }

  public ObservableValue<Boolean> canRedo() {
    return canRedo;
  }

  public void undo() {
    move(done, undone);
  }

  public void redo() {
    move(undone, done);
  }

  void record(List<Change> changes) {
    if (done.size() == LIMIT) {
      done.remove(0);
    }
    done.add(changes);
    undone.clear();
  }

  void clear() {
    done.clear();
    undone.clear();
  }

  private void move(List<List<Change>> from, List<List<Change>> to) {
    if (!from.isEmpty()) {
      List<Change> reversed = from.remove(from.size() - 1).stream().map(Change::reversed).toList();
      to.add(reversed);
      perform.accept(reversed);
    }
  }
}
