package loopdesk.link;

import java.util.concurrent.locks.LockSupport;

/**
 * The link's time, and every wait that depends on it. Only the time-out of a socket goes by the
 * system's clock regardless.
 */
interface LinkClock {
  LinkClock SYSTEM =
      new LinkClock() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public void park(long nanos) {
          LockSupport.parkNanos(nanos);
        }

        @Override
        public void unpark(Thread thread) {
          LockSupport.unpark(thread);
        }
      };

  /** For {@link #park}: until woken. */
  long INDEFINITELY = Long.MAX_VALUE / 4;

  /** Monotonic, from an arbitrary start. */
  long nanos();

  /** As {@link LockSupport#parkNanos}: it may return early. */
  void park(long nanos);

  void unpark(Thread thread);

  /** Starts a thread that does not keep the program alive. */
  default Thread start(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Waits that long, or until the thread is interrupted. */
  default void sleep(long nanos) {
    long end = nanos() + nanos;
    while (end - nanos() > 0 && !Thread.currentThread().isInterrupted()) {
      park(end - nanos());
    }
  }
}
