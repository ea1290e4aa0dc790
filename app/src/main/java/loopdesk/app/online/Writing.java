package loopdesk.app.online;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.ChangeDialog;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.plc.WriteResult;

/** Confirms and sends changes to a place in a CPU, whether or not a loop is open there. */
final class Writing {
  private Writing() {}

  /** The usual confirmation, which unlocks writing if the user ticks that. */
  static boolean confirm(
      Workspace workspace,
      Connection connection,
      String title,
      String target,
      List<Change> changes) {
    Texts session = Texts.of("session");
    String unlock =
        connection.writable().get() ? "" : session.get("write.unlock", connection.plc().name());
    boolean agreed =
        ChangeDialog.confirm(
            workspace.dialogs(), title, target, changes, session.get("write.ok"), unlock);
    if (agreed && !unlock.isEmpty()) {
      connection.writable().set(true);
    }
    return agreed;
  }

  /** Waits for the writes; false, with a report, unless all are confirmed. */
  static boolean send(Workspace workspace, String title, Supplier<List<WriteResult>> write) {
    List<WriteResult> results = new CopyOnWriteArrayList<>();
    if (!workspace.jobs().runAndWait(title, () -> results.addAll(write.get()))) {
      return false;
    }
    boolean confirmed = results.stream().allMatch(WriteResult::confirmed);
    if (confirmed) {
      workspace.say(
          Texts.of("session")
              .get(
                  "write.confirmed",
                  results.stream()
                      .map(result -> result.change().toString())
                      .collect(Collectors.joining("; "))));
    } else {
      ChangeDialog.report(workspace.dialogs(), Texts.of("session").get("write.failed"), results);
    }
    return confirmed;
  }
}
