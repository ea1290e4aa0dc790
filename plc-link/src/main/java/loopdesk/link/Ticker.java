package loopdesk.link;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import loopdesk.core.plc.Plc;

/** A periodic task on a thread of its own, by the monotonic clock. Late calls are skipped. */
final class Ticker implements Plc.Subscription {
  private final Thread thread;
  private volatile boolean closed;

  Ticker(String name, Duration period, Runnable task) {
    thread = new Thread(() -> run(Math.max(1, period.toNanos()), task), name);
    thread.setDaemon(true);
    thread.start();
  }

  private void run(long period, Runnable task) {
    long due = System.nanoTime();
    while (!closed) {
      long early = due - System.nanoTime();
      if (early > 0) {
        LockSupport.parkNanos(early);
        continue;
      }
      try {
        task.run();
      } catch (RuntimeException e) {
        Logger.getLogger(Ticker.class.getName()).log(Level.WARNING, "A periodic task failed", e);
      }
      due += period * Math.max(1, (System.nanoTime() - due) / period);
    }
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
  }
}
