package loopdesk.core.simulation;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import org.jspecify.annotations.Nullable;

/** Moves a simulated clock along with the real one, on a thread that lives only while running. */
final class Pacer {
  /** How long one turn may take, and so how soon a pause or a new speed takes hold. */
  private static final long SLICE_NANOS = 10_000_000;

  private static final long SHORTEST_REST_NANOS = 5_000_000;
  private static final long LONGEST_REST_NANOS = 25_000_000;

  private static final long LONGEST_STRIDE_NANOS = 3_600_000_000_000L;

  /** The clock that is moved. */
  interface Clock {
    /** Advances by up to this much, stopping early once told enough; gives the distance gone. */
    long advance(long nanos, BooleanSupplier enough);
  }

  private final Clock clock;
  private volatile double speed = 1;

  /** The real time at which the latest finished turn began. */
  private volatile long reached;

  private volatile @Nullable Thread thread;

  Pacer(Clock clock) {
    this.clock = clock;
  }

  double speed() {
    return speed;
  }

  void setSpeed(double value) {
    if (!(value > 0)) {
      throw new InputException(Texts.of("simulation").get("speed", value));
    }
    speed = value;
  }

  boolean isRunning() {
    return thread != null;
  }

  synchronized void setRunning(boolean running) {
    if (!running) {
      thread = null;
    } else if (thread == null) {
      Thread fresh = new Thread(this::keepPace, "simulator");
      fresh.setDaemon(true);
      reached = System.nanoTime();
      thread = fresh;
      fresh.start();
    }
  }

  /** Waits, for a second at most, until the clock is no more than a few turns behind real time. */
  void awaitPace() {
    long asked = System.nanoTime();
    while (isRunning()
        && asked - reached > 3 * SLICE_NANOS
        && System.nanoTime() - asked < 100 * SLICE_NANOS) {
      LockSupport.parkNanos(SLICE_NANOS / 10);
    }
  }

  /**
   * Waking up costs more than simulating, and only real time has to pass evenly. From ten times
   * that, rests get shorter again, so that little happens between the stages of a write.
   */
  private long restNanos() {
    double rest = speed <= 1 ? 0 : LONGEST_REST_NANOS * Math.min(1, 10 / speed);
    return Math.max(SHORTEST_REST_NANOS, (long) rest);
  }

  private void keepPace() {
    long last = System.nanoTime();
    double owed = 0;
    while (Thread.currentThread().equals(thread)) {
      long now = System.nanoTime();
      // A machine that cannot keep up runs slower; it does not pile up a debt.
      owed =
          Math.min(
              owed + (now - last + 1) * speed,
              Math.min(speed * 100 * SLICE_NANOS, LONGEST_STRIDE_NANOS));
      last = now;
      owed -= (double) clock.advance((long) owed, () -> System.nanoTime() - now > SLICE_NANOS);
      reached = now;
      if (owed < 1 && speed < SimulatedCpu.FLAT_OUT) {
        LockSupport.parkNanos(restNanos());
      }
    }
  }
}
