package loopdesk.app.session;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.write.WritePlan;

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
    Map<Variable, Double> held = loop.loop().get().placement().rounded(values);
    change(title, now -> Change.targets(Edits.check(now, held)), UnaryOperator.identity(), done);
  }

  /**
   * Not checked like an entry: old values may have been odd, and pending ones have been checked.
   */
  void set(String title, Map<Variable, Double> values, Consumer<List<Change>> done) {
    change(title, now -> values, UnaryOperator.identity(), done);
  }

  /** The manual value is taken from the output when it is sent, however long the user thinks. */
  void switchMode(String title, boolean manual) {
    Operation operation = loop.type().operation();
    change(
        title,
        now -> {
          Map<Variable, Double> values = operation.switchTo(now, manual);
          values
              .keySet()
              .removeIf(
                  variable -> operation.isOperators(variable) && !operation.isSwitch(variable));
          return values;
        },
        plan -> manual ? plan.intoManual() : plan,
        changes -> {});
  }

  private void change(
      String title,
      Function<Instance, Map<Variable, Double>> values,
      UnaryOperator<WritePlan> routed,
      Consumer<List<Change>> done) {
    Connection connection = loop.connection().get();
    if (connection == null) {
      done.accept(changeOffline(title, values));
      return;
    }
    LoopPort port = loop.port().orElseThrow();
    Instance before = loop.actual().copy();
    new PlannedWrite(
            workspace,
            connection,
            title,
            loop.loop().get().name(),
            () -> routed.apply(WritePlan.of(port, values)).putInForce())
        .onlyWhile(() -> connection.equals(loop.connection().get()))
        .start(
            results -> {
              List<Change> confirmed = landed(before, results);
              if (!loop.isOnline()) {
                loop.note(confirmed);
              }
              done.accept(confirmed);
            });
  }

  private List<Change> changeOffline(
      String title, Function<Instance, Map<Variable, Double>> values) {
    List<Change> changes;
    try {
      changes = Change.to(loop.actual(), values.apply(loop.actual()));
    } catch (InputException refused) {
      workspace.dialogs().error(title, refused);
      return List.of();
    }
    if (changes.isEmpty()) {
      workspace.say(TEXT.get("write.nothing"));
      return changes;
    }
    String target = TEXT.get("write.offline", loop.loop().get().name());
    if (!Writing.confirm(
        workspace, null, title, target, changes, () -> loop.connection().get() == null)) {
      return List.of();
    }
    loop.make(changes);
    return changes;
  }

  /** For the simulator, where an edit is written as it is typed. */
  void sendAtOnce(List<Change> changes) {
    Instance before = loop.actual().copy();
    LoopPort port = loop.port().orElseThrow();
    loop.connected()
        .orElseThrow()
        .write(
            writer -> writer.run(WritePlan.of(port, Change.targets(changes))),
            written -> {
              loop.written(changes, effects(before, confirmed(written.results())));
              Writing.report(workspace, written);
            },
            refused -> {
              loop.written(changes, List.of());
              workspace.dialogs().error(TEXT.get("write.failed"), refused);
            });
  }

  private List<Change> landed(Instance before, List<WriteResult> results) {
    loop.learn(results);
    List<Change> confirmed = effects(before, confirmed(results));
    loop.written(effects(before, results.stream().map(WriteResult::change).toList()), confirmed);
    return confirmed;
  }

  private static List<Change> effects(Instance before, List<Change> sent) {
    return ControllerProfile.find(before.type())
        .map(profile -> profile.commands().delivery().effects(before, sent))
        .orElse(sent);
  }

  private static List<Change> confirmed(List<WriteResult> results) {
    return results.stream().filter(WriteResult::confirmed).map(WriteResult::change).toList();
  }
}
