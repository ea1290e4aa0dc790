package loopdesk.installer;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import loopdesk.app.Main;

/** Opens the window for a few seconds, so that the classes of a start can be listed. */
public final class FirstFrame {
  private FirstFrame() {}

  public static void main(String[] args) {
    CompletableFuture.delayedExecutor(12, TimeUnit.SECONDS).execute(() -> System.exit(0));
    Main.main(args);
  }
}
