package loopdesk.link;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;

/** Keeps track of the lengths of the DBs that are being read, to notice one that is reloaded. */
final class DbLengths {
  private static final long RECHECK_NANOS = 2_000_000_000L;

  private final Map<Integer, Integer> lengths = new HashMap<>();
  private final Set<Integer> seen = new HashSet<>();
  private final Deque<Integer> due = new ArrayDeque<>();
  private long lastRound = System.nanoTime();

  /** Only DBs that exist are asked about; see {@link S7Link#lacks}. */
  synchronized void watch(List<Span> spans, List<Reading> readings) {
    for (int i = 0; i < spans.size(); i++) {
      Integer db = spans.get(i).db();
      if (spans.get(i).area() != Area.DB) {
        continue;
      }
      if (readings.get(i) instanceof Reading.Bad bad && bad.fault() == Fault.NO_SUCH_DB) {
        seen.remove(db);
        due.remove(db);
      } else if (seen.add(db)) {
        due.addFirst(db);
      }
    }
  }

  /** The DB to ask about now, if any. */
  synchronized OptionalInt next() {
    if (due.isEmpty() && System.nanoTime() - lastRound > RECHECK_NANOS) {
      due.addAll(seen);
    }
    if (due.isEmpty()) {
      return OptionalInt.empty();
    }
    lastRound = System.nanoTime();
    return OptionalInt.of(due.removeFirst());
  }

  /** For a CPU that will not tell. */
  synchronized void skipRound() {
    due.clear();
  }

  /** Takes a length, and gives the one before if that was different. */
  synchronized OptionalInt changed(int db, int length) {
    Integer before = lengths.put(db, length);
    return before == null || before == length ? OptionalInt.empty() : OptionalInt.of(before);
  }
}
