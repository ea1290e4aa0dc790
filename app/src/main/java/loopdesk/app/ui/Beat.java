package loopdesk.app.ui;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import loopdesk.core.base.Internal;

/**
 * Repeats work on the FX thread. A {@code Timeline} would wake that thread 60 times a second in
 * between. FX thread only.
 */
@Internal
public final class Beat {
  private final Executor later;
  private final Runnable work;
  private boolean running;
  private boolean due;

  public Beat(Duration period, Runnable work) {
    later =
        CompletableFuture.delayedExecutor(
            period.toNanos(), TimeUnit.NANOSECONDS, Platform::runLater);
    this.work = work;
  }

  public void start() {
    running = true;
    if (!due) {
      due = true;
      later.execute(this::strike);
    }
  }

  public void stop() {
    running = false;
  }

  private void strike() {
    due = false;
    if (running) {
      start();
      work.run();
    }
  }
}
