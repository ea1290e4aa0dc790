package loopdesk.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import org.jspecify.annotations.Nullable;

/**
 * A connection has one upload open at a time. A large DB takes many seconds, so its upload is ended
 * for one of higher rank, and begun again afterwards.
 */
final class Uploads {
  private record Waiter(Thread thread, Priority rank) {}

  private final Connector connector;
  private final LinkClock clock;
  private final List<Waiter> waiters = new ArrayList<>();
  private @Nullable Waiter uploading;

  Uploads(Connector connector, LinkClock clock) {
    this.connector = connector;
    this.clock = clock;
  }

  /** Tries twice, since some S7-400s refuse the first upload of a connection. */
  BlockImage upload(Priority rank, int db) {
    try {
      return whole(rank, db);
    } catch (PlcException e) {
      if (e.fault() != Fault.REFUSED && e.fault() != Fault.BUSY) {
        throw e;
      }
      return whole(rank, db);
    }
  }

  private BlockImage whole(Priority rank, int db) {
    Optional<BlockImage> image = Optional.empty();
    while (image.isEmpty()) {
      enter(new Waiter(Thread.currentThread(), rank));
      try {
        image = connector.use(rank, wire -> Blocks.upload(wire, db, () -> isOutranked(rank)));
      } finally {
        leave();
      }
    }
    return image.get();
  }

  private void enter(Waiter waiter) {
    synchronized (this) {
      waiters.add(waiter);
    }
    boolean interrupted = false;
    while (!tryEnter(waiter)) {
      interrupted |= Thread.interrupted();
      clock.park(LinkClock.INDEFINITELY);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean tryEnter(Waiter waiter) {
    if (uploading != null || isOutranked(waiter.rank)) {
      return false;
    }
    waiters.remove(waiter);
    uploading = waiter;
    return true;
  }

  private synchronized boolean isOutranked(Priority rank) {
    return waiters.stream().anyMatch(other -> other.rank.compareTo(rank) < 0);
  }

  private synchronized void leave() {
    uploading = null;
    waiters.forEach(waiter -> clock.unpark(waiter.thread));
  }
}
