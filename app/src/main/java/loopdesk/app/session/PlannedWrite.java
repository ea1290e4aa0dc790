package loopdesk.app.session;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.write.Mismatch;
import loopdesk.core.write.Route;
import loopdesk.core.write.WritePlan;
import org.jspecify.annotations.Nullable;

/**
 * One write from the window: plan it, ask, send, and report. Where the loop has changed while the
 * user was thinking, it plans and asks again. FX thread only.
 */
@Internal
public final class PlannedWrite {
  private static final Texts TEXT = Texts.of("session");

  private final Workspace workspace;
  private final Connection connection;
  private final String title;
  private final String loopName;
  private final Supplier<WritePlan> planner;
  private BooleanSupplier stillApplies = () -> true;

  /** {@code planner} is called off the FX thread. */
  public PlannedWrite(
      Workspace workspace,
      Connection connection,
      String title,
      String loopName,
      Supplier<WritePlan> planner) {
    this.workspace = workspace;
    this.connection = connection;
    this.title = title;
    this.loopName = loopName;
    this.planner = planner;
  }

  /** An agreement counts only if this holds after it. */
  PlannedWrite onlyWhile(BooleanSupplier condition) {
    stillApplies = condition;
    return this;
  }

  /** {@code done} gets the results; none if it was cancelled or refused. */
  public void start(Consumer<List<WriteResult>> done) {
    ask("", done);
  }

  private void ask(String news, Consumer<List<WriteResult>> done) {
    AtomicReference<@Nullable WritePlan> made = new AtomicReference<>();
    workspace.jobs().runAndWait(title, () -> made.set(planner.get()));
    Optional<WritePlan> agreed =
        Optional.ofNullable(made.get())
            .filter(this::hasChanges)
            .flatMap(plan -> choose(plan, news));
    if (agreed.isEmpty()) {
      done.accept(List.of());
      return;
    }
    connection.write(
        writer -> writer.run(agreed.get()),
        written -> {
          done.accept(written.results());
          Writing.report(workspace, written);
        },
        refused -> {
          if (refused instanceof Mismatch mismatch && mismatch.reason() == Mismatch.Reason.VALUE) {
            ask(TEXT.get("write.again", String.valueOf(refused.getMessage())), done);
          } else {
            workspace.dialogs().error(TEXT.get("write.failed"), refused);
            done.accept(List.of());
          }
        });
  }

  private boolean hasChanges(WritePlan plan) {
    if (plan.changes().isEmpty()) {
      workspace.say(TEXT.get("write.nothing"));
    }
    return !plan.changes().isEmpty();
  }

  private Optional<WritePlan> choose(WritePlan plan, String news) {
    ObjectProperty<WritePlan> chosen = new SimpleObjectProperty<>(plan);
    VBox above = new VBox(8);
    if (!news.isEmpty()) {
      above.getChildren().add(Ui.note(Finding.Severity.WARNING, news));
    }
    plan.bumpless()
        .ifPresent(
            other -> {
              CheckBox box =
                  Ui.checkBox(
                      "bumpless",
                      TEXT.get(
                          other.staysInManual()
                              ? "write.intoManual"
                              : other.route() == Route.INTO_MANUAL
                                  ? "write.hold"
                                  : "write.bumpless"));
              box.selectedProperty()
                  .addListener((property, before, on) -> chosen.set(on ? other : plan));
              above.getChildren().add(box);
            });
    String place = plan.port().location().toString();
    String cpu = connection.plc().name();
    String target =
        loopName.equals(place)
            ? TEXT.get("write.place", place, cpu)
            : TEXT.get("write.target", loopName, place, cpu);
    return Writing.confirm(workspace, connection, title, target, chosen, above, stillApplies)
        ? Optional.of(chosen.get())
        : Optional.empty();
  }
}
