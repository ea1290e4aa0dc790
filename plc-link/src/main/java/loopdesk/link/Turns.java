package loopdesk.link;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import loopdesk.core.plc.LinkLoad;
import loopdesk.core.plc.Priority;
import org.jspecify.annotations.Nullable;

/**
 * Decides whose request is sent next: by rank, and in rotation within a rank. Work of several
 * requests queues again for each, so nobody waits for more than the one request under way.
 *
 * <p>Tests and writes are urgent: the cap never holds them. Nobody may fill the link, though, or
 * the screen would freeze and an upload stay open until the CPU gives up on it. So after {@link
 * #MOST_PASSED} turns in a row an urgent rank lets one other request by, and among the others the
 * longest wait is served when it has been passed that often.
 */
final class Turns {
  private static final int MOST_PASSED = 10;

  /**
   * A test's requests come in bursts. The others hold back this long, so as not to slip between.
   */
  private static final long GRACE_NANOS = 2_000_000;

  private final LinkClock clock;
  private final LoadMeter meter;

  /** From the longest wait to the shortest. */
  private final List<Claim> claims = new ArrayList<>();

  private @Nullable Claim sending;

  /** A CPU keeps the rest of only one long user-data answer, so nobody else may ask meanwhile. */
  private @Nullable Claim conversing;

  private int passed;
  private int urgentRun;
  private Priority runRank = Priority.SHOWN;
  private int cap = LinkLoad.NO_CAP;
  private long capFreeAt;
  private long graceEndsAt;

  Turns(LinkClock clock) {
    this.clock = clock;
    capFreeAt = clock.nanos();
    graceEndsAt = capFreeAt;
    meter = new LoadMeter(capFreeAt);
  }

  /** Begins work on the calling thread, which must have no other claim. */
  synchronized Claim claim(Priority rank) {
    Claim claim = new Claim(rank);
    claims.add(claim);
    return claim;
  }

  synchronized void setCap(int requestsPerSecond) {
    cap = requestsPerSecond;
    capFreeAt = clock.nanos();
    wakeNext();
  }

  synchronized LinkLoad load() {
    return meter.load(clock.nanos(), cap);
  }

  /** Has all who wait look again whether their wait is in vain. */
  synchronized void wakeAll() {
    claims.forEach(claim -> clock.unpark(claim.thread));
  }

  private void wakeNext() {
    Claim next = sending == null ? next() : null;
    if (next != null && !next.thread.equals(Thread.currentThread())) {
      clock.unpark(next.thread);
    }
  }

  private @Nullable Claim next() {
    Claim best = null;
    Claim bestOther = null;
    for (Claim claim : claims) {
      if (!claim.isShutOut()) {
        best = better(best, claim);
        bestOther = isUrgent(claim.rank()) ? bestOther : better(bestOther, claim);
      }
    }
    boolean othersDue = urgentRun >= MOST_PASSED && best != null && best.rank() == runRank;
    if (bestOther != null && (bestOther.equals(best) || (othersDue && capWait() == 0))) {
      return passed < MOST_PASSED ? bestOther : longestWaiting();
    }
    return best;
  }

  private static Claim better(@Nullable Claim earlier, Claim later) {
    return earlier == null || later.rank().compareTo(earlier.rank()) < 0 ? later : earlier;
  }

  private Claim longestWaiting() {
    return claims.stream()
        .filter(claim -> !claim.isShutOut() && !isUrgent(claim.rank()))
        .findFirst()
        .orElseThrow();
  }

  private long capWait() {
    return Math.max(0, capFreeAt - clock.nanos());
  }

  private void count(Claim served) {
    Priority rank = served.rank();
    boolean othersWait = claims.stream().anyMatch(claim -> !isUrgent(claim.rank()));
    urgentRun = !isUrgent(rank) || !othersWait ? 0 : rank == runRank ? urgentRun + 1 : 1;
    runRank = rank;
    if (!isUrgent(rank)) {
      passed = served.equals(longestWaiting()) ? 0 : passed + 1;
      capFreeAt = clock.nanos() + (cap == LinkLoad.NO_CAP ? 0 : 1_000_000_000L / cap);
    }
  }

  private static boolean isUrgent(Priority rank) {
    return rank.compareTo(Priority.WRITE) <= 0;
  }

  /**
   * One piece of work. It keeps lower ranks back between its requests too, so it must not block.
   */
  final class Claim implements AutoCloseable {
    private final Thread thread = Thread.currentThread();
    private final Priority own;
    private boolean userData;
    private long sentAt;
    private long took;

    private Claim(Priority own) {
      this.own = own;
    }

    private boolean isShutOut() {
      return userData && conversing != null && !equals(conversing);
    }

    /** Who shuts out a higher rank finishes at that rank. */
    private Priority rank() {
      Priority rank = own;
      if (equals(conversing)) {
        for (Claim other : claims) {
          rank = other.isShutOut() && other.own.compareTo(rank) < 0 ? other.own : rank;
        }
      }
      return rank;
    }

    /**
     * Waits for the turn. An interrupt does not end the wait, and is kept: the way back from a test
     * may well run on a thread that has been interrupted.
     *
     * @return false if the wait has become pointless
     */
    boolean take(boolean isUserData, BooleanSupplier pointless) {
      boolean interrupted = false;
      try {
        while (!pointless.getAsBoolean()) {
          long wait = tryTake(isUserData);
          if (wait == 0) {
            return true;
          }
          interrupted |= Thread.interrupted();
          clock.park(wait);
        }
        return false;
      } finally {
        if (interrupted) {
          thread.interrupt();
        }
      }
    }

    /** Gives 0 with the turn, or else how long to wait. */
    private long tryTake(boolean isUserData) {
      synchronized (Turns.this) {
        userData = isUserData;
        if (sending != null || !equals(next())) {
          wakeNext();
          return LinkClock.INDEFINITELY;
        }
        long wait = isUrgent(rank()) ? 0 : Math.max(capWait(), graceEndsAt - clock.nanos());
        if (wait > 0) {
          return wait;
        }
        count(this);
        sending = this;
        conversing = isUserData ? this : conversing;
        sentAt = clock.nanos();
        return 0;
      }
    }

    /** Ends the turn, when the answer is in. */
    void give() {
      synchronized (Turns.this) {
        took = clock.nanos() - sentAt;
        meter.add(sentAt, sentAt + took);
        if (own == Priority.TEST) {
          graceEndsAt = clock.nanos() + (urgentRun < MOST_PASSED ? GRACE_NANOS : 0);
        }
        sending = null;
        claims.remove(this);
        claims.add(this);
        wakeNext();
      }
    }

    /** How long the last turn lasted. */
    long took() {
      return took;
    }

    /** Says that the last part of a user-data answer is in. */
    void endConversation() {
      synchronized (Turns.this) {
        userData = false;
        conversing = equals(conversing) ? null : conversing;
        wakeNext();
      }
    }

    @Override
    public void close() {
      synchronized (Turns.this) {
        claims.remove(this);
        endConversation();
      }
    }
  }
}
