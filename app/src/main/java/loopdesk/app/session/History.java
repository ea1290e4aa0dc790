package loopdesk.app.session;

import java.util.List;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import loopdesk.core.db.Change;
import loopdesk.core.loop.LoopState;

/** Undo and redo: each step is the changes of one edit. */
public final class History {
  private final BooleanProperty canUndo = new SimpleBooleanProperty();
  private final BooleanProperty canRedo = new SimpleBooleanProperty();
  private final LoopState state;
  private final Consumer<List<Change>> edited;

  /** {@code edited} gets what is to be sent to the simulator. */
  History(LoopState state, Consumer<List<Change>> edited) {
    this.state = state;
    this.edited = edited;
  }

  public ObservableValue<Boolean> canUndo() {
    return canUndo;
  }

  public ObservableValue<Boolean> canRedo() {
    return canRedo;
  }

  public void undo() {
    edited.accept(state.undo());
  }

  public void redo() {
    edited.accept(state.redo());
  }

  void refresh() {
    canUndo.set(state.canUndo());
    canRedo.set(state.canRedo());
  }
}
