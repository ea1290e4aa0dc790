package loopdesk.app.session;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import loopdesk.app.ui.ChangeDialog;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Finding;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.write.Forecast;
import loopdesk.core.write.Proposed;
import loopdesk.core.write.Written;
import org.jspecify.annotations.Nullable;

/** The confirmation before a write and the report after it, whether or not a loop is open there. */
public final class Writing {
  private static final Texts TEXT = Texts.of("session");

  private Writing() {}

  /** Shows old and new, and unlocks writing if the user ticks that. */
  public static boolean confirm(
      Workspace workspace,
      Connection connection,
      String title,
      String target,
      List<Change> changes) {
    return confirm(workspace, connection, title, target, changes, () -> true);
  }

  /** The same, with what it will do to the output and what else the user should know. */
  @Internal
  public static boolean confirm(
      Workspace workspace, Connection connection, String title, String target, Proposed proposed) {
    return confirm(
        workspace,
        connection,
        title,
        target,
        new SimpleObjectProperty<>(proposed),
        new VBox(),
        () -> true);
  }

  /** Offline the connection is null. An agreement counts only if {@code stillApplies} after it. */
  static boolean confirm(
      Workspace workspace,
      @Nullable Connection connection,
      String title,
      String target,
      List<Change> changes,
      BooleanSupplier stillApplies) {
    return ask(
        workspace,
        connection,
        new ChangeDialog.Question(title, target, new SimpleObjectProperty<>(changes), new VBox()),
        stillApplies);
  }

  /** The proposal may change while the user is choosing among {@code choices}. */
  static boolean confirm(
      Workspace workspace,
      Connection connection,
      String title,
      String target,
      ObservableValue<? extends Proposed> proposed,
      Node choices,
      BooleanSupplier stillApplies) {
    VBox forecast = new VBox(4);
    VBox notes = new VBox(8);
    Runnable show =
        () -> {
          Proposed now = proposed.getValue();
          forecast
              .getChildren()
              .setAll(
                  Stream.concat(
                          now.places().stream().map(place -> Ui.note(Finding.Severity.INFO, place)),
                          forecast(now).stream())
                      .toList());
          notes
              .getChildren()
              .setAll(
                  now.notes().stream()
                      .map(note -> Ui.note(Finding.Severity.WARNING, note))
                      .toList());
        };
    proposed.addListener((property, before, now) -> show.run());
    show.run();
    return ask(
        workspace,
        connection,
        new ChangeDialog.Question(
            title, target, proposed.map(Proposed::changes), new VBox(8, forecast, choices, notes)),
        stillApplies);
  }

  private static Optional<Label> forecast(Proposed proposed) {
    Forecast forecast = proposed.forecast();
    Label note =
        Ui.note(
            forecast.jumps()
                ? Finding.Severity.ERROR
                : forecast.isKnown() ? Finding.Severity.INFO : Finding.Severity.WARNING,
            forecast.describe(proposed.port().type()));
    note.setId("forecast");
    return Optional.of(note).filter(any -> !note.getText().isEmpty());
  }

  private static boolean ask(
      Workspace workspace,
      @Nullable Connection connection,
      ChangeDialog.Question question,
      BooleanSupplier stillApplies) {
    boolean online = connection != null && connection.simulator().isEmpty();
    String unlock =
        connection == null || connection.writable().get()
            ? ""
            : TEXT.get("write.unlock", connection.plc().name());
    boolean agreed =
        ChangeDialog.confirm(
                workspace.dialogs(),
                question,
                TEXT.get(online ? "write.ok" : "write.apply"),
                unlock)
            && stillApplies.getAsBoolean();
    if (agreed && connection != null && !connection.writable().get()) {
      if (unlock.isEmpty()) {
        // It has locked behind the dialog, as it does when a test ends.
        return ask(workspace, connection, question, stillApplies);
      }
      connection.writable().set(true);
    }
    return agreed;
  }

  /** Waits for the writes; false, with a report, unless all are confirmed. */
  public static boolean send(Workspace workspace, String title, Supplier<List<WriteResult>> write) {
    List<WriteResult> results = new CopyOnWriteArrayList<>();
    return workspace.jobs().runAndWait(title, () -> results.addAll(write.get()))
        && report(workspace, new Written(results, List.of(), Optional.empty()));
  }

  /** Tells the user what became of the writes; true if all is in force. */
  @Internal
  public static boolean report(Workspace workspace, Written written) {
    List<Change> changes = written.results().stream().map(WriteResult::change).toList();
    if (written.isComplete() && written.remark().isEmpty()) {
      workspace.say(
          changes.isEmpty()
              ? TEXT.get("write.nothing")
              : TEXT.get("write.confirmed", Change.describe(changes)));
    } else {
      ChangeDialog.report(
          workspace.dialogs(),
          TEXT.get(written.isComplete() ? "write.title" : "write.failed"),
          Stream.concat(
                  written.detours().stream().filter(each -> !each.confirmed()),
                  written.results().stream())
              .toList(),
          written.remark().orElse(""));
    }
    return written.isComplete();
  }
}
