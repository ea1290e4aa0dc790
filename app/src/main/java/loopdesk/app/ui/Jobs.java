package loopdesk.app.ui;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Progress;

/**
 * Runs I/O and long work off the FX thread. Start jobs from the FX thread; results come back on it.
 */
public final class Jobs implements AutoCloseable {
  private final ExecutorService pool = Executors.newCachedThreadPool(daemons("job"));
  private final ObservableList<Job> running = FXCollections.observableArrayList();
  private final BiConsumer<String, Throwable> report;

  public Jobs(BiConsumer<String, Throwable> report) {
    this.report = report;
  }

  /** Threads that do not keep the program alive. */
  public static ThreadFactory daemons(String name) {
    return work -> {
      Thread thread = new Thread(work, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** The jobs that the status bar shows. */
  public ObservableList<Job> running() {
    return running;
  }

  /** For background work that needs no progress, result or error dialog. */
  public Executor executor() {
    return pool;
  }

  /** Runs work; a failure is shown in a dialog under the title. A cancelled job calls nothing. */
  public <T> Job run(String title, Function<Progress, T> work, Consumer<T> done) {
    return run(title, work, done, failure -> report.accept(title, failure));
  }

  /** Runs work, and leaves a failure to the caller; see {@link Dialogs#explain}. */
  public <T> Job run(
      String title, Function<Progress, T> work, Consumer<T> done, Consumer<Throwable> failed) {
    Job job = new Job(title);
    running.add(job);
    pool.execute(
        () -> {
          Runnable outcome;
          try {
            T result = work.apply(job::report);
            outcome = () -> done.accept(result);
          } catch (CancellationException cancelled) {
            outcome = () -> {};
          } catch (RuntimeException | OutOfMemoryError | LinkageError failure) {
            outcome = () -> failed.accept(failure);
          }
          Runnable finish = outcome;
          Platform.runLater(
              () -> {
                running.remove(job);
                job.finish(pool.isShutdown() ? () -> {} : finish);
              });
        });
    return job;
  }

  /**
   * Runs work whose outcome decides what happens next, such as saving before closing. The window
   * goes on painting meanwhile. False if it failed, which is shown in a dialog.
   */
  public boolean runAndWait(String title, Runnable work) {
    Object key = new Object();
    Job job =
        run(
            title,
            progress -> {
              work.run();
              return true;
            },
            done -> Platform.exitNestedEventLoop(key, true),
            failure -> {
              report.accept(title, failure);
              Platform.exitNestedEventLoop(key, false);
            });
    return (Boolean) Platform.enterNestedEventLoop(key) && !job.active().get();
  }

  /** Runs something on the FX thread once no job is running, unless the window closes first. */
  public void whenIdle(Runnable next) {
    CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS, Platform::runLater)
        .execute(
            () -> {
              if (!pool.isShutdown()) {
                (running.isEmpty() ? next : (Runnable) () -> whenIdle(next)).run();
              }
            });
  }

  /** Has {@link #close} wait for a thread of someone else's, too, which is about to end. */
  @Internal
  public void finish(ExecutorService ending) {
    pool.execute(
        () -> {
          try {
            ending.awaitTermination(1, TimeUnit.MINUTES);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
  }

  /** Cancels the jobs, and gives those that cannot be cancelled a moment to finish. */
  @Override
  public void close() {
    running.forEach(Job::cancel);
    pool.shutdown();
    try {
      pool.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
