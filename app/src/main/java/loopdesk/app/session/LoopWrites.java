package loopdesk.app.session;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.WriteResult;

/** Takes a loop's changes through confirmation to the CPU, and reports what became of them. */
final class LoopWrites {
  private static final Texts TEXT = Texts.of("session");

  private final LoopSession loop;
  private final Workspace workspace;

  LoopWrites(LoopSession loop, Workspace workspace) {
    this.loop = loop;
    this.workspace = workspace;
  }

  void apply(String title, Map<Variable, Double> values, Consumer<List<Change>> done) {
    List<Change> changes;
    try {
      changes = Edits.check(loop.actual(), values);
    } catch (InputException refused) {
      workspace.dialogs().error(title, refused);
      done.accept(List.of());
      return;
    }
    confirmAndWrite(title, changes, done);
  }

  /**
   * Not checked like an entry: the old values may have been odd, and must come back as they were.
   */
  void revert(String title, List<Change> applied, Consumer<List<Change>> done) {
    Instance before = loop.actual().copy();
    applied.forEach(change -> before.set(change.variable(), change.from()));
    confirmAndWrite(title, Change.between(loop.actual(), before, variable -> true), done);
  }

  void confirmAndWrite(String title, List<Change> changes, Consumer<List<Change>> done) {
    if (changes.isEmpty()) {
      workspace.say(TEXT.get("write.nothing"));
    }
    if (changes.isEmpty() || !confirm(title, changes)) {
      done.accept(List.of());
      return;
    }
    if (!loop.isOnline()) {
      loop.history().record(changes);
    }
    if (loop.connected().isPresent()) {
      send(changes, done);
    } else {
      loop.perform(changes);
      done.accept(changes);
    }
  }

  private boolean confirm(String title, List<Change> changes) {
    Connection connection = loop.connection().get();
    String name = loop.loop().get().name();
    String target =
        connection == null
            ? TEXT.get("write.offline", name)
            : TEXT.get("write.target", name, loop.location(), connection.plc().name());
    return Writing.confirm(
        workspace,
        connection,
        title,
        target,
        changes,
        () -> Objects.equals(connection, loop.connection().get()));
  }

  void send(List<Change> changes, Consumer<List<Change>> done) {
    loop.connected()
        .orElseThrow()
        .write(
            loop.type(),
            loop.location(),
            changes,
            results -> done.accept(report(changes, results)),
            refused -> {
              loop.written(changes, List.of());
              workspace.dialogs().error(TEXT.get("write.failed"), refused);
              done.accept(List.of());
            });
  }

  private List<Change> report(List<Change> sent, List<WriteResult> results) {
    List<Change> confirmed =
        results.stream().filter(WriteResult::confirmed).map(WriteResult::change).toList();
    loop.written(sent, confirmed);
    Writing.report(workspace, results);
    return confirmed;
  }
}
