package loopdesk.core.write;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import loopdesk.core.base.Internal;

/** Keeps Ctrl-C, SIGTERM and log-off from ending the program while a loop is half changed. */
@Internal
public final class ExitGuard implements AutoCloseable {
  /** Enough for a way back on the slowest block. It usually takes a second or two. */
  private static final long PATIENCE_SECONDS = 3600;

  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook;

  /** When the program is told to end, it runs {@code hurry} and waits for this to be closed. */
  public ExitGuard(Runnable hurry) {
    hook =
        new Thread(
            () -> {
              hurry.run();
              try {
                finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "exit guard");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Lets work that is short run to its end. */
  public static <T> T finishing(Supplier<T> work) {
    try (ExitGuard unused = new ExitGuard(() -> {})) {
      return work.get();
    }
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyEnding) {
      // The hook is running, and has just been told.
    }
  }
}
