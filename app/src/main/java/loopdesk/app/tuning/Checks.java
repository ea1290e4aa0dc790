package loopdesk.app.tuning;

import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.value.ObservableValue;
import loopdesk.app.session.LoopSession;
import loopdesk.core.base.Internal;
import loopdesk.core.check.Watch;
import org.jspecify.annotations.Nullable;

/** What became of the parameters that were last put on a loop. FX thread only. */
@Internal
public final class Checks {
  /** How far a loop has come since. */
  public enum Stage {
    NONE,
    /** For a setpoint step that allows a verdict. */
    WAITING,
    CHECKED,
    /** A report with the verdict has been saved. */
    REPORTED
  }

  private final LoopSession loop;
  private final ReadOnlyObjectWrapper<Stage> stage = new ReadOnlyObjectWrapper<>(Stage.NONE);
  private @Nullable Check check;
  private @Nullable CheckPage page;

  private Checks(LoopSession loop) {
    this.loop = loop;
    loop.lifetime().watch(loop.connection(), () -> current().ifPresent(Check::follow));
    loop.lifetime().onClose(() -> current().ifPresent(Check::close));
  }

  static Checks of(LoopSession loop) {
    return loop.lifetime().attachment(Checks.class, () -> new Checks(loop));
  }

  public static ObservableValue<Stage> stage(LoopSession loop) {
    return of(loop).stage.getReadOnlyProperty();
  }

  /**
   * Opens the check. Where nothing has been applied, as after a self-tuner's test, it starts one
   * that measures the present parameters without a prediction.
   */
  public static void show(LoopSession loop) {
    Checks checks = of(loop);
    if (checks.check == null && suits(loop)) {
      checks.start(null);
    }
    checks.current().ifPresent(check -> loop.workspace().show(checks.pageOf(check)));
  }

  public static boolean isShown(LoopSession loop) {
    CheckPage open = of(loop).page;
    return open != null && open.equals(loop.workspace().selected().get());
  }

  /** Asks for a file, and saves what has been measured so far. Does nothing at {@code NONE}. */
  public static void saveReport(LoopSession loop) {
    of(loop).current().ifPresent(Check::saveReport);
  }

  /** Whether there is a check to show, or one can be started. */
  static boolean suits(LoopSession loop) {
    return of(loop).check != null || (loop.connected().isPresent() && Watch.suits(loop.type()));
  }

  Optional<Check> current() {
    return Optional.ofNullable(check);
  }

  /** In place of any earlier one. The loop must be connected. */
  void start(@Nullable Applied applied) {
    drop();
    Check started = new Check(loop, applied);
    if (applied != null) {
      loop.ties().retuned();
    }
    check = started;
    stage.bind(started.stage);
    loop.workspace().list(pageOf(started));
  }

  /** Ends a check that has no verdict yet. */
  void giveUp() {
    if (stage.get() == Stage.WAITING) {
      drop();
    }
  }

  private void drop() {
    current().ifPresent(Check::close);
    check = null;
    stage.unbind();
    stage.set(Stage.NONE);
    Optional.ofNullable(page).ifPresent(loop.workspace()::close);
  }

  private CheckPage pageOf(Check shown) {
    if (page == null) {
      page =
          new CheckPage(
              shown,
              () -> {
                page = null;
                giveUp();
              });
    }
    return page;
  }
}
