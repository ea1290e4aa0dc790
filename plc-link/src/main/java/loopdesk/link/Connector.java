package loopdesk.link;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Stations;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a link connected, to the station that it first reached and to no other, and holds the lock
 * on writing, which closes whenever the connection does.
 */
final class Connector implements AutoCloseable {
  private static final Texts TEXT = Texts.of("link");
  private static final long FIRST_PAUSE_NANOS = 250_000_000L;
  private static final long LONGEST_PAUSE_NANOS = 10_000_000_000L;
  private static final CpuIdentity NOBODY = new CpuIdentity("", "", "", "", "");

  /** Work on the connection. It must not call the link again. */
  interface Exchange<T> {
    T on(Wire wire) throws IOException;
  }

  private final Endpoint endpoint;
  private final String password;
  private final Handshake handshake;
  private final LinkClock clock;
  private final Turns turns;
  private volatile @Nullable Session session;
  private volatile CpuIdentity identity = NOBODY;
  private volatile Reading.Bad whyDown = new Reading.Bad(Fault.LINK_LOST, "");
  private volatile boolean writable;
  private volatile boolean writableForTests;
  private volatile boolean ended;
  private volatile boolean loggedIn;
  private long pause = FIRST_PAUSE_NANOS;
  private long nextAttempt;

  Connector(Handshake handshake, String password, Turns turns) {
    this.handshake = handshake;
    this.password = password;
    endpoint = handshake.endpoint();
    clock = handshake.clock();
    this.turns = turns;
    nextAttempt = clock.nanos();
  }

  void open() {
    enter(handshake.insist());
  }

  private void enter(Session fresh) {
    try {
      // Not held by the cap: a loop may be waiting to be put back.
      try (Turns.Claim claim = turns.claim(Priority.WRITE)) {
        Wire wire = new Wire(fresh, claim);
        // The name comes first, so that a stranger is not given the password.
        if (!password.isEmpty() && !identity.equals(NOBODY)) {
          refuseStranger(StatusLists.identity(wire));
        }
        logIn(wire);
        refuseCp(recognise(StatusLists.identity(wire)));
      }
      adopt(fresh);
    } catch (IOException e) {
      throw new PlcException(Fault.LINK_LOST, TEXT.get("noSession", endpoint), e);
    } finally {
      if (!fresh.equals(session)) {
        fresh.close();
      }
    }
  }

  private synchronized void adopt(Session fresh) {
    setWritable(false);
    session = ended ? null : fresh;
  }

  private void logIn(Wire wire) throws IOException {
    try {
      if (!password.isEmpty()) {
        wire.ask(UserData.SECURITY, UserData.ENTER_PASSWORD, UserData.scramble(password));
        loggedIn = true;
      }
    } catch (PlcException e) {
      // Any other refusal means that the CPU has no password.
      if (e.fault() == Fault.PROTECTED || e.fault() == Fault.BUSY) {
        throw e;
      }
    }
  }

  /** Takes what the CPU now says of itself. If it is another station, the link ends for good. */
  CpuIdentity recognise(CpuIdentity now) {
    refuseStranger(now);
    if (Stations.withholds(identity, now)) {
      throw new PlcException(
          Fault.REFUSED, TEXT.get("nameless", endpoint, Stations.describe(identity)));
    }
    identity = now;
    return now;
  }

  private void refuseCp(CpuIdentity module) {
    Family family = Family.of(module);
    if (family.isCp()) {
      throw new PlcException(
          Fault.WRONG_RACK_OR_SLOT,
          TEXT.get("isCp", endpoint.rack(), endpoint.slot(), module.orderCode())
              + " "
              + TEXT.get("slotOf." + family));
    }
  }

  private void refuseStranger(CpuIdentity now) {
    CpuIdentity before = identity;
    if (Stations.differ(before, now)) {
      identity = now;
      end(
          Fault.OTHER_STATION,
          TEXT.get("otherStation", endpoint, Stations.describe(now), Stations.describe(before)));
      throw down(null);
    }
  }

  /** Connects again if the link is down and the pause is over. For one thread only. */
  void reconnectIfDue() {
    if (session != null || ended || clock.nanos() - nextAttempt < 0) {
      return;
    }
    try {
      enter(handshake.open());
      pause = FIRST_PAUSE_NANOS;
    } catch (PlcException e) {
      // Rack and slot were right a moment ago, so a dropped attempt does not blame them.
      explain(
          e.fault() == Fault.WRONG_RACK_OR_SLOT
              ? TEXT.get("dropped", endpoint)
              : String.valueOf(e.getMessage()));
      pause = Math.min(LONGEST_PAUSE_NANOS, 2 * pause);
    }
    nextAttempt = clock.nanos() + pause;
  }

  private synchronized void explain(String cause) {
    if (!ended) {
      whyDown = new Reading.Bad(Fault.LINK_LOST, TEXT.get("reconnecting", cause));
    }
  }

  /** Work stays on the connection on which it began, so nothing is carried over a reconnect. */
  <T> T use(Priority rank, Exchange<T> exchange) {
    Session now = session;
    if (now == null) {
      throw down(null);
    }
    try (Turns.Claim claim = turns.claim(rank)) {
      return exchange.on(new Wire(now, claim));
    } catch (IOException e) {
      lose(now, now.fail(e));
      throw down(e);
    }
  }

  private synchronized void lose(Session lost, IOException cause) {
    if (lost.equals(session)) {
      explain(
          TEXT.get(
              cause instanceof SocketTimeoutException
                  ? "silent"
                  : cause instanceof ProtocolException ? "garbled" : "dropped",
              endpoint));
      drop();
    }
  }

  private synchronized void end(Fault fault, String reason) {
    if (!ended) {
      ended = true;
      whyDown = new Reading.Bad(fault, reason);
      drop();
    }
  }

  private void drop() {
    writable = false;
    writableForTests = false;
    MokaSocket.close(session);
    session = null;
    turns.wakeAll();
  }

  private PlcException down(@Nullable IOException cause) {
    Reading.Bad why = whyDown;
    return new PlcException(why.fault(), why.reason(), cause);
  }

  /** Whether a failure is the link's as a whole, and not the CPU's answer to one request. */
  static boolean isDown(PlcException e) {
    return e.fault() == Fault.LINK_LOST || e.fault() == Fault.OTHER_STATION;
  }

  /** Whether the CPU has taken a password. */
  boolean isLoggedIn() {
    return loggedIn;
  }

  boolean isUp() {
    return session != null;
  }

  CpuIdentity identity() {
    return identity;
  }

  boolean isWritable(Priority rank) {
    return rank == Priority.TEST ? writableForTests : writable;
  }

  synchronized void setWritable(boolean value) {
    writable = value && isUp();
    writableForTests = writable;
  }

  /** Locks, but lets a running test put its loop back. It checks its own DB before each stage. */
  synchronized void lockNewWrites() {
    writable = false;
  }

  void requireUnlocked(Priority rank) {
    if (!isWritable(rank)) {
      throw whyDown.fault() == Fault.OTHER_STATION
          ? down(null)
          : new PlcException(Fault.READ_ONLY, Texts.of("plc").get("readOnly"));
    }
  }

  @Override
  public void close() {
    end(Fault.LINK_LOST, TEXT.get("closed"));
  }
}
