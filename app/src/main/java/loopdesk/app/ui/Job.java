package loopdesk.app.ui;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;

/** One piece of background work, as the FX thread sees it. */
public final class Job {
  private final String title;
  private final ReadOnlyDoubleWrapper progress = new ReadOnlyDoubleWrapper(-1);
  private final ReadOnlyStringWrapper step = new ReadOnlyStringWrapper("");
  private final ReadOnlyBooleanWrapper active = new ReadOnlyBooleanWrapper(true);
  private final ReadOnlyBooleanWrapper cancellable = new ReadOnlyBooleanWrapper();
  private final AtomicReference<@Nullable Runnable> update = new AtomicReference<>();
  private volatile boolean cancelled;

  Job(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** From 0 to 1, or negative if unknown. */
  public ReadOnlyDoubleProperty progress() {
    return progress.getReadOnlyProperty();
  }

  public ReadOnlyStringProperty step() {
    return step.getReadOnlyProperty();
  }

  /** True until it has ended in any way. */
  public ReadOnlyBooleanProperty active() {
    return active.getReadOnlyProperty();
  }

  /** True once the work has reported progress, which is where it can be stopped. */
  public ReadOnlyBooleanProperty cancellable() {
    return cancellable.getReadOnlyProperty();
  }

  /** Stops the work at its next report, and drops its result. */
  public void cancel() {
    cancelled = true;
    active.set(false);
  }

  void report(double fraction, String text) {
    if (cancelled) {
      throw new CancellationException();
    }
    Runnable show =
        () -> {
          progress.set(fraction);
          step.set(text);
          cancellable.set(true);
        };
    if (update.getAndSet(show) == null) {
      Platform.runLater(() -> Objects.requireNonNull(update.getAndSet(null)).run());
    }
  }

  void finish(Runnable outcome) {
    active.set(false);
    if (!cancelled) {
      outcome.run();
    }
  }
}
