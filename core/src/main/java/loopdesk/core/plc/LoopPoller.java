package loopdesk.core.plc;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import loopdesk.core.base.Internal;

/**
 * Reads open loops for the screen: those on show often, and the hidden ones as slowly as the link
 * asks for. Call {@link #pollShown} and {@link #pollHidden} once a {@link #PERIOD}, each on a
 * thread of its own. Thread-safe.
 *
 * @param <L> a loop, as the caller knows it
 */
@Internal
public final class LoopPoller<L> {
  public static final Duration PERIOD = Duration.ofMillis(200);

  private static final long MODE_NANOS = 1_000_000_000L;
  private static final long LEAST_REST_NANOS = 1_000_000_000L;

  /** The hidden loops rest this many times as long as they took, waits for the link included. */
  private static final int REST = 4;

  /** Takes readings, one at a time and never an older after a newer. It must not block. */
  public interface Receiver<L> {
    void receive(L loop, Reading reading, long nanos);
  }

  private record Target<L>(L loop, Placement place) {}

  private record Targets<L>(List<Target<L>> shown, List<Target<L>> hidden) {}

  private final Plc plc;
  private final Receiver<L> receiver;
  private final AtomicLong restsEnded = new AtomicLong();
  private final AtomicLong polls = new AtomicLong();

  /** For each loop, the poll that gave its newest reading. */
  private final Map<L, Long> newest = new HashMap<>();

  private volatile Targets<L> targets = new Targets<>(List.of(), List.of());
  private volatile CpuMode mode = CpuMode.UNKNOWN;
  private volatile long modeDue;
  private volatile long hiddenDue;
  private boolean down;

  public LoopPoller(Plc plc, Receiver<L> receiver) {
    this.plc = plc;
    this.receiver = receiver;
    modeDue = plc.nanos();
    hiddenDue = modeDue;
  }

  /** Does not block. A simulator has no link to spare, so all its loops count as on show. */
  public synchronized void watch(List<L> loops, Function<L, Placement> place, Predicate<L> onShow) {
    Map<Boolean, List<Target<L>>> split =
        loops.stream()
            .map(loop -> new Target<>(loop, place.apply(loop)))
            .collect(Collectors.partitioningBy(each -> isSimulator() || onShow.test(each.loop)));
    targets =
        new Targets<>(split.getOrDefault(true, List.of()), split.getOrDefault(false, List.of()));
    newest.keySet().retainAll(loops);
    if (!newest.keySet().containsAll(loops)) {
      endRest();
    }
  }

  private boolean isSimulator() {
    return plc.load().isEmpty();
  }

  /** As last seen by {@link #pollShown}. */
  public CpuMode mode() {
    return mode;
  }

  /** Blocks. */
  public void pollShown() {
    poll(Priority.SHOWN, targets.shown);
    if (isSimulator() || plc.nanos() - modeDue >= 0) {
      modeDue = plc.nanos() + MODE_NANOS;
      mode = plc.at(Priority.SHOWN).mode();
    }
  }

  /** Blocks, unless the hidden loops are resting. */
  public void pollHidden() {
    long start = plc.nanos();
    long ended = restsEnded.get();
    if (start - hiddenDue >= 0) {
      poll(Priority.BACKGROUND, targets.hidden);
      rest(start, ended);
    }
  }

  private synchronized void rest(long start, long endedBefore) {
    long end = plc.nanos();
    if (restsEnded.get() == endedBefore) {
      hiddenDue = end + Math.max(LEAST_REST_NANOS, REST * (end - start));
    }
  }

  /** After a write: reads the loops on show now, and ends the rest of the others. Blocks. */
  public void refresh() {
    poll(Priority.WRITE, targets.shown);
    endRest();
  }

  private synchronized void endRest() {
    restsEnded.incrementAndGet();
    hiddenDue = plc.nanos();
  }

  private void poll(Priority rank, List<Target<L>> loops) {
    if (loops.isEmpty()) {
      return;
    }
    long poll = polls.incrementAndGet();
    List<Reading> readings =
        Placement.readAll(plc.at(rank), loops.stream().map(Target::place).toList());
    long nanos = plc.nanos();
    synchronized (this) {
      for (int i = 0; i < loops.size(); i++) {
        if (newest.merge(loops.get(i).loop, poll, Math::max) == poll) {
          receiver.receive(loops.get(i).loop, readings.get(i), nanos);
        }
      }
      // Hidden loops must not look alive on a link that is down, nor dead on one that is back.
      boolean downNow = readings.get(0) instanceof Reading.Bad bad && isDown(bad.fault());
      if (downNow != down) {
        down = downNow;
        endRest();
      }
    }
  }

  private static boolean isDown(Fault fault) {
    return fault == Fault.LINK_LOST || fault == Fault.OTHER_STATION;
  }
}
