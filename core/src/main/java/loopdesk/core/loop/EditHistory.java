package loopdesk.core.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import loopdesk.core.db.Change;

/** Undo and redo: each step is the changes of one edit. */
final class EditHistory {
  private static final int LIMIT = 1000;

  /** An edit of the offline copy stays one, also while the loop is on a CPU. */
  record Edit(boolean offline, List<Change> changes) {}

  private final List<Edit> done = new ArrayList<>();
  private final List<Edit> undone = new ArrayList<>();

  boolean canUndo() {
    return !done.isEmpty();
  }

  boolean canRedo() {
    return !undone.isEmpty();
  }

  boolean hasOfflineEdits() {
    return done.stream().anyMatch(Edit::offline);
  }

  void record(Edit edit) {
    if (done.size() == LIMIT) {
      done.remove(0);
    }
    done.add(edit);
    undone.clear();
  }

  /** The edit that takes the last one back. */
  Optional<Edit> undo() {
    return move(done, undone);
  }

  Optional<Edit> redo() {
    return move(undone, done);
  }

  void forgetOnline() {
    done.removeIf(edit -> !edit.offline);
    undone.removeIf(edit -> !edit.offline);
  }

  private static Optional<Edit> move(List<Edit> from, List<Edit> to) {
    if (from.isEmpty()) {
      return Optional.empty();
    }
    Edit last = from.remove(from.size() - 1);
    Edit reversed = new Edit(last.offline, last.changes.stream().map(Change::reversed).toList());
    to.add(reversed);
    return Optional.of(reversed);
  }
}
