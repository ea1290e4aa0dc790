package loopdesk.link;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;

/**
 * Says when to ask for the length of a DB that is being read, to notice one that is reloaded. Block
 * info costs an S7-300 more than two reads, so it is asked for rarely.
 */
final class DbLengths {
  private static final long SECOND = 1_000_000_000L;
  private static final long LEAST_GAP = SECOND;
  private static final long IN_USE = 5 * SECOND;
  private static final long IN_BACKGROUND = 60 * SECOND;

  private final LinkClock clock;
  private final Map<Integer, Integer> lengths = new HashMap<>();
  private final Map<Integer, Watched> watched = new LinkedHashMap<>();
  private long quietUntil;

  private static final class Watched {
    long askedAt;

    /** Since it was asked about; a DB that is no longer read is no longer asked about. */
    boolean read;

    boolean inUse;

    Watched(long askedAt) {
      this.askedAt = askedAt;
    }

    long overdue(long now) {
      return now - askedAt - (inUse ? IN_USE : IN_BACKGROUND);
    }
  }

  DbLengths(LinkClock clock) {
    this.clock = clock;
    quietUntil = clock.nanos();
  }

  /** Only DBs that exist are asked about; see {@link Dbs#lacks}. */
  synchronized void watch(Priority rank, List<Span> spans, List<Reading> readings) {
    for (int i = 0; i < spans.size(); i++) {
      if (spans.get(i).area() != Area.DB) {
        continue;
      }
      if (readings.get(i) instanceof Reading.Bad bad && bad.fault() == Fault.NO_SUCH_DB) {
        watched.remove(spans.get(i).db());
      } else {
        Watched db =
            watched.computeIfAbsent(
                spans.get(i).db(), number -> new Watched(clock.nanos() - IN_BACKGROUND));
        db.read = true;
        db.inUse |= rank != Priority.BACKGROUND;
      }
    }
  }

  /** Whether a DB was there when it was last read, and has been read since it was asked about. */
  synchronized boolean exists(int number) {
    Watched db = watched.get(number);
    return db != null && db.read;
  }

  /** The DB to ask about now, if any: the one that is most overdue. */
  synchronized OptionalInt next() {
    long now = clock.nanos();
    if (now - quietUntil < 0) {
      return OptionalInt.empty();
    }
    return watched.entrySet().stream()
        .filter(entry -> entry.getValue().read && entry.getValue().overdue(now) >= 0)
        .max(Comparator.comparingLong(entry -> entry.getValue().overdue(now)))
        .stream()
        .mapToInt(Map.Entry::getKey)
        .findFirst();
  }

  /** Notes a question, whoever put it and whatever came of it. */
  synchronized void asked(int number) {
    long now = clock.nanos();
    quietUntil = now + LEAST_GAP;
    watched.computeIfPresent(number, (key, before) -> new Watched(now));
  }

  /** While the link is down anything may happen, so each DB is due as soon as it is read again. */
  synchronized void forgetChecks() {
    watched.clear();
  }

  /** Takes a length, and gives the one before if that was different. */
  synchronized OptionalInt changed(int db, int length) {
    Integer before = lengths.put(db, length);
    return before == null || before == length ? OptionalInt.empty() : OptionalInt.of(before);
  }
}
