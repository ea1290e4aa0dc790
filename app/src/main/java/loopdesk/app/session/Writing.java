package loopdesk.app.session;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import loopdesk.app.ui.ChangeDialog;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.plc.WriteResult;
import org.jspecify.annotations.Nullable;

/** The confirmation before a write and the report after it, whether or not a loop is open there. */
public final class Writing {
  private static final Texts TEXT = Texts.of("session");

  private Writing() {}

  /** The usual confirmation, which unlocks writing if the user ticks that. */
  public static boolean confirm(
      Workspace workspace,
      Connection connection,
      String title,
      String target,
      List<Change> changes) {
    return confirm(workspace, connection, title, target, changes, () -> true);
  }

  /** Offline the connection is null. An agreement counts only if {@code stillApplies} after it. */
  static boolean confirm(
      Workspace workspace,
      @Nullable Connection connection,
      String title,
      String target,
      List<Change> changes,
      BooleanSupplier stillApplies) {
    boolean online = connection != null && connection.simulator().isEmpty();
    String unlock =
        connection == null || connection.writable().get()
            ? ""
            : TEXT.get("write.unlock", connection.plc().name());
    boolean agreed =
        ChangeDialog.confirm(
                workspace.dialogs(),
                title,
                target,
                changes,
                TEXT.get(online ? "write.ok" : "write.apply"),
                unlock)
            && stillApplies.getAsBoolean();
    if (agreed && connection != null && !unlock.isEmpty()) {
      connection.writable().set(true);
    }
    return agreed;
  }

  /** Waits for the writes; false, with a report, unless all are confirmed. */
  public static boolean send(Workspace workspace, String title, Supplier<List<WriteResult>> write) {
    List<WriteResult> results = new CopyOnWriteArrayList<>();
    return workspace.jobs().runAndWait(title, () -> results.addAll(write.get()))
        && report(workspace, results);
  }

  /** Tells the user what became of the writes; true if all are confirmed. */
  static boolean report(Workspace workspace, List<WriteResult> results) {
    boolean confirmed = results.stream().allMatch(WriteResult::confirmed);
    if (confirmed) {
      workspace.say(
          TEXT.get(
              "write.confirmed",
              results.stream()
                  .map(result -> result.change().toString())
                  .collect(Collectors.joining("; "))));
    } else {
      ChangeDialog.report(workspace.dialogs(), TEXT.get("write.failed"), results);
    }
    return confirmed;
  }
}
