package loopdesk.link;

import java.time.Duration;
import java.util.logging.Level;
import java.util.logging.Logger;
import loopdesk.core.plc.Plc;

/** A periodic task on a thread of its own, by the link's clock. Late calls are skipped. */
final class Ticker implements Plc.Subscription {
  private final LinkClock clock;
  private final Thread thread;
  private volatile boolean closed;

  Ticker(LinkClock clock, String name, Duration period, Runnable task) {
    this.clock = clock;
    thread = clock.start(name, () -> run(Math.max(1, period.toNanos()), task));
  }

  private void run(long period, Runnable task) {
    long due = clock.nanos();
    while (!closed) {
      long early = due - clock.nanos();
      if (early > 0) {
        clock.park(early);
        continue;
      }
      try {
        task.run();
      } catch (RuntimeException e) {
        Logger.getLogger(Ticker.class.getName()).log(Level.WARNING, "A periodic task failed", e);
      }
      due += period * Math.max(1, (clock.nanos() - due) / period);
    }
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
    clock.unpark(thread);
  }
}
