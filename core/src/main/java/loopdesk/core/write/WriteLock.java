package loopdesk.core.write;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicBoolean;
import loopdesk.core.base.Internal;
import loopdesk.core.plc.Plc;

/** Locks writing again after it has lain unused. Thread-safe. */
@Internal
public final class WriteLock {
  public static final Duration IDLE = Duration.ofMinutes(10);

  private final Plc plc;
  private final InstantSource wall;
  private long usedAt;
  private Instant usedOn = Instant.MIN;
  private int users;
  private boolean unlocked;

  /** The wall clock counts the time that the computer has slept, which the CPU's may not. */
  public WriteLock(Plc plc, InstantSource wall) {
    this.plc = plc;
    this.wall = wall;
  }

  /** Keeps it from locking until the result is closed, and starts the idle time anew then. */
  public synchronized Plc.Subscription use() {
    users++;
    AtomicBoolean open = new AtomicBoolean(true);
    return () -> {
      if (open.getAndSet(false)) {
        used();
      }
    };
  }

  private synchronized void used() {
    users--;
    restart();
  }

  private void restart() {
    usedAt = plc.nanos();
    usedOn = wall.instant();
  }

  public synchronized boolean isInUse() {
    return users > 0;
  }

  /** To be called now and then. True if it has just locked. */
  public synchronized boolean lockIfIdle() {
    if (plc.isWritable() && !unlocked) {
      restart();
    }
    unlocked = plc.isWritable();
    boolean idle =
        unlocked
            && users == 0
            && (plc.nanos() - usedAt >= IDLE.toNanos()
                || Duration.between(usedOn, wall.instant()).compareTo(IDLE) >= 0);
    if (idle) {
      plc.setWritable(false);
      unlocked = false;
    }
    return idle;
  }
}
