package loopdesk.app.ui;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.jspecify.annotations.Nullable;

/**
 * Computes off the FX thread for input that may change faster than that. One computation runs at a
 * time, only the newest waiting one follows it, and each result comes back on the FX thread.
 */
public final class Latest {
  private final Executor executor;
  private final BooleanProperty busy = new SimpleBooleanProperty();
  private @Nullable Runnable waiting;

  public Latest(Jobs jobs) {
    executor = jobs.executor();
  }

  public ReadOnlyBooleanProperty busy() {
    return busy;
  }

  public <T> void run(Supplier<T> work, Consumer<T> done, Consumer<Throwable> failed) {
    Runnable start =
        () -> {
          var unused =
              CompletableFuture.supplyAsync(work, executor)
                  .whenCompleteAsync(
                      (result, failure) -> {
                        try {
                          if (failure == null) {
                            done.accept(result);
                          } else {
                            failed.accept(failure);
                          }
                        } catch (RuntimeException fault) {
                          // A future would swallow it.
                          Thread.currentThread()
                              .getUncaughtExceptionHandler()
                              .uncaughtException(Thread.currentThread(), fault);
                        }
                        next();
                      },
                      Platform::runLater);
        };
    waiting = start;
    if (!busy.get()) {
      next();
    }
  }

  private void next() {
    Runnable due = waiting;
    waiting = null;
    busy.set(due != null);
    if (due != null) {
      due.run();
    }
  }
}
