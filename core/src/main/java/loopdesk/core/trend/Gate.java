package loopdesk.core.trend;

import java.util.ArrayDeque;
import java.util.Deque;

/** Lets frames through round a trigger's events, and holds the latest ones back for the next. */
final class Gate {
  private record Held(long time, Runnable store) {}

  private final Trigger trigger;
  private final Deque<Held> held = new ArrayDeque<>();
  private double before = Double.NaN;
  private long openUntil = Long.MIN_VALUE;

  Gate(Trigger trigger) {
    this.trigger = trigger;
  }

  /** Takes the trigger signal's next value; true if that starts a capture. */
  boolean opensAt(long time, double value) {
    boolean fires = trigger.fires(before, value);
    boolean opens = fires && !isOpen(time) && !trigger.fires(before, before);
    before = value;
    openUntil = fires ? time + trigger.post().toNanos() / 1000 : openUntil;
    return opens;
  }

  boolean isOpen(long time) {
    return time <= openUntil;
  }

  /** Stores a frame now, or later if an event follows soon enough. False if it was held back. */
  boolean pass(long time, Runnable store) {
    held.add(new Held(time, store));
    while (!held.isEmpty() && held.getFirst().time < time - trigger.pre().toNanos() / 1000) {
      held.removeFirst();
    }
    while (isOpen(time) && !held.isEmpty()) {
      held.removeFirst().store.run();
    }
    return isOpen(time);
  }
}
