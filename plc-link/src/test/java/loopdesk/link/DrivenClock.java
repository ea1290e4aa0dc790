package loopdesk.link;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * A link's clock that moves only when a test says so. It wakes one sleeper at a time, and moves on
 * when all threads that it started are asleep again, so a run takes no real time for its waits and
 * does not depend on how busy the computer is.
 *
 * <p>A proxy that sleeps on this clock before it answers counts as the thread that waits for the
 * answer. While it does so, only threads of this clock may use the link.
 */
public final class DrivenClock implements LinkClock, AutoCloseable {
  private static final long STUCK_NANOS = Duration.ofSeconds(60).toNanos();

  private final Map<Thread, Long> asleep = new LinkedHashMap<>();
  private final Set<Thread> wokenEarly = new HashSet<>();
  private final Thread driver = Thread.currentThread();
  private volatile long now;
  private int threads;
  private boolean closed;

  @Override
  public long nanos() {
    return now;
  }

  @Override
  public synchronized void park(long nanos) {
    Thread self = Thread.currentThread();
    if (wokenEarly.remove(self) || nanos <= 0) {
      return;
    }
    if (closed) {
      now += Math.min(nanos, STUCK_NANOS);
      return;
    }
    if (self.equals(driver)) {
      throw new AssertionError("The thread that moves the clock waits for it; use start");
    }
    asleep.put(self, now + nanos);
    notifyAll();
    try {
      while (asleep.containsKey(self)) {
        wait();
      }
    } catch (InterruptedException e) {
      asleep.remove(self);
      self.interrupt();
    }
  }

  @Override
  public synchronized void unpark(Thread thread) {
    if (asleep.remove(thread) == null) {
      wokenEarly.add(thread);
    }
    notifyAll();
  }

  @Override
  public synchronized Thread start(String name, Runnable work) {
    threads++;
    return LinkClock.super.start(
        name,
        () -> {
          try {
            work.run();
          } finally {
            ended();
          }
        });
  }

  private synchronized void ended() {
    threads--;
    notifyAll();
  }

  /** Does work that waits on this clock, and gives its result or throws what it threw. */
  public <T> T finish(Supplier<T> work) {
    CompletableFuture<T> result = CompletableFuture.supplyAsync(work, task -> start("user", task));
    advanceUntil(result::isDone);
    try {
      return result.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Waits until all of this clock's threads are asleep, unless one of them is asking. */
  void awaitRest() {
    if (Thread.currentThread().equals(driver)) {
      settle();
    }
  }

  /** Runs all that falls due in this time. */
  public void advance(Duration time) {
    advance(time, () -> false);
  }

  /**
   * Runs until something holds, which is asked whenever all is at rest. Fails after ten minutes.
   */
  public void advanceUntil(BooleanSupplier condition) {
    if (!advance(Duration.ofMinutes(10), condition)) {
      throw new AssertionError("It did not come about in ten minutes of the link's time");
    }
  }

  private boolean advance(Duration time, BooleanSupplier enough) {
    long end = now + time.toNanos();
    settle();
    while (!enough.getAsBoolean()) {
      if (!wakeNext(end)) {
        return false;
      }
    }
    return true;
  }

  private synchronized boolean wakeNext(long end) {
    settle();
    Map.Entry<Thread, Long> next =
        asleep.entrySet().stream()
            .filter(entry -> entry.getValue() <= end)
            .min(Map.Entry.comparingByValue())
            .orElse(null);
    now = next == null ? end : next.getValue();
    if (next != null) {
      unpark(next.getKey());
      settle();
    }
    return next != null;
  }

  private synchronized void settle() {
    long start = System.nanoTime();
    try {
      while (asleep.size() < threads) {
        if (System.nanoTime() - start > STUCK_NANOS) {
          throw new AssertionError("A thread waits for something other than the link's clock");
        }
        wait(1000);
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Lets all sleepers go, so that their threads can end. Close the link first. */
  @Override
  public synchronized void close() {
    closed = true;
    asleep.clear();
    notifyAll();
  }
}
