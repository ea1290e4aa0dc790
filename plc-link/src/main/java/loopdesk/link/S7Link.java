package loopdesk.link;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Reload;
import loopdesk.core.plc.Span;
import org.jspecify.annotations.Nullable;

/**
 * A real CPU, over one connection. After any transport error the connection is dropped, writing is
 * locked again, and a background thread reconnects with back-off; until then every call fails at
 * once. Nothing is ever sent twice.
 */
public final class S7Link implements Plc {
  private static final Texts TEXT = Texts.of("link");
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final long FIRST_PAUSE_NANOS = 250_000_000L;
  private static final long LONGEST_PAUSE_NANOS = 10_000_000_000L;
  private static final int PLANS_KEPT = 8;

  /** Work on the connection. */
  interface Exchange<T> {
    T on(Wire wire) throws IOException;
  }

  private final Endpoint endpoint;
  private final String password;
  private final Duration patience;
  private final ReentrantLock turn = new ReentrantLock(true);
  private final Deque<ReadPlan> plans = new ArrayDeque<>();
  private final DbLengths lengths = new DbLengths();
  private final List<Ticker> tickers = new CopyOnWriteArrayList<>();
  private final List<Consumer<Reload>> listeners = new CopyOnWriteArrayList<>();
  private volatile @Nullable Wire wire;
  private volatile CpuIdentity identity = new CpuIdentity("", "", "", "", "");
  private volatile String whyDown = "";
  private volatile boolean writable;
  private volatile boolean closed;
  private long pause = FIRST_PAUSE_NANOS;
  private long nextAttempt = System.nanoTime();

  private S7Link(Endpoint endpoint, String password, Duration patience) {
    this.endpoint = endpoint;
    this.password = password;
    this.patience = patience;
  }

  /**
   * Connects, read-only. Blocks.
   *
   * @param password the CPU's session password, or empty; kept in memory only, for reconnecting
   * @throws PlcException naming the likely cause
   */
  public static S7Link connect(Endpoint endpoint, String password) {
    return connect(endpoint, password, PATIENCE);
  }

  static S7Link connect(Endpoint endpoint, String password, Duration patience) {
    if (password.length() > 8) {
      throw new InputException(TEXT.get("longPassword"));
    }
    S7Link link = new S7Link(endpoint, password, patience);
    link.open();
    link.tickers.add(new Ticker("link keeper", Duration.ofMillis(100), link::keep));
    return link;
  }

  private void open() {
    Wire fresh = null;
    try {
      fresh = Wire.open(endpoint, patience);
      logIn(fresh);
      identity = StatusLists.identity(fresh);
      writable = false;
      wire = fresh;
    } catch (IOException e) {
      throw new PlcException(Fault.LINK_LOST, TEXT.get("noSession", endpoint), e);
    } finally {
      if (fresh != null && (closed || !fresh.equals(wire))) {
        fresh.close();
      }
    }
  }

  private void logIn(Wire fresh) throws IOException {
    try {
      if (!password.isEmpty()) {
        fresh.ask(UserData.SECURITY, UserData.ENTER_PASSWORD, UserData.scramble(password));
      }
    } catch (PlcException e) {
      // Any other refusal means that the CPU has no password.
      if (e.fault() == Fault.PROTECTED) {
        throw e;
      }
    }
  }

  private void keep() {
    if (wire != null) {
      lengths.next().ifPresent(db -> askLength(db));
    } else if (System.nanoTime() - nextAttempt >= 0) {
      try {
        open();
        pause = FIRST_PAUSE_NANOS;
      } catch (PlcException e) {
        // Rack and slot were right a moment ago, so a dropped attempt does not blame them.
        whyDown =
            TEXT.get(
                "reconnecting",
                e.fault() == Fault.WRONG_RACK_OR_SLOT
                    ? TEXT.get("dropped", endpoint)
                    : String.valueOf(e.getMessage()));
        pause = Math.min(LONGEST_PAUSE_NANOS, 2 * pause);
      }
      nextAttempt = System.nanoTime() + pause;
    }
  }

  <T> T use(Exchange<T> exchange) {
    turn.lock();
    try {
      return exchangeOn(wire, exchange);
    } finally {
      turn.unlock();
    }
  }

  private <T> T exchangeOn(@Nullable Wire now, Exchange<T> exchange) {
    try {
      if (now == null || closed) {
        throw new PlcException(Fault.LINK_LOST, closed ? TEXT.get("closed") : whyDown);
      }
      return exchange.on(now);
    } catch (IOException e) {
      String cause =
          e instanceof SocketTimeoutException
              ? "silent"
              : e instanceof ProtocolException ? "garbled" : "dropped";
      whyDown = TEXT.get("reconnecting", TEXT.get(cause, endpoint));
      writable = false;
      requireNonNull(now).close();
      wire = null;
      throw new PlcException(Fault.LINK_LOST, whyDown, e);
    }
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  @Override
  public String name() {
    return endpoint.toString();
  }

  @Override
  public CpuIdentity identity() {
    return identity;
  }

  @Override
  public CpuMode mode() {
    try {
      return use(StatusLists::mode);
    } catch (PlcException e) {
      return CpuMode.UNKNOWN;
    }
  }

  @Override
  public List<Reading> read(List<Span> spans) {
    try {
      List<Reading> readings = use(now -> plan(spans, now.pdu()).read(now::read));
      lengths.watch(spans, readings);
      return readings;
    } catch (PlcException e) {
      return Collections.nCopies(
          spans.size(), new Reading.Bad(e.fault(), String.valueOf(e.getMessage())));
    }
  }

  private ReadPlan plan(List<Span> spans, int pdu) {
    for (ReadPlan plan : plans) {
      if (plan.isFor(spans, pdu)) {
        return plan;
      }
    }
    if (plans.size() == PLANS_KEPT) {
      plans.removeLast();
    }
    plans.addFirst(new ReadPlan(spans, pdu, true));
    return plans.getFirst();
  }

  @Override
  public OptionalInt dbLength(int db) {
    return lacks(db) ? OptionalInt.empty() : askLength(db);
  }

  /**
   * Whether a DB is missing. To be asked before its block info: for a missing one, Snap7's server
   * sends a malformed answer, which would cost the connection.
   */
  boolean lacks(int db) {
    try {
      return use(now -> now.read(List.of(Span.inDb(db, 0, 1)))).get(0) instanceof Reading.Bad bad
          && bad.fault() == Fault.NO_SUCH_DB;
    } catch (PlcException unanswered) {
      return false;
    }
  }

  private OptionalInt askLength(int db) {
    int length;
    try {
      length = use(now -> Blocks.info(now, db)).length();
    } catch (PlcException e) {
      if (e.fault() != Fault.NO_SUCH_DB) {
        lengths.skipRound();
      }
      return OptionalInt.empty();
    }
    lengths
        .changed(db, length)
        .ifPresent(
            before -> {
              writable = false;
              listeners.forEach(listener -> listener.accept(new Reload(db, before, length)));
            });
    return OptionalInt.of(length);
  }

  @Override
  public Subscription onReload(Consumer<Reload> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  @Override
  public void write(Address address, double value) {
    requireUnlocked();
    if (!Items.isAddressable(address.span())) {
      Reading.Bad.outOfRange(address.span()).orThrow();
    }
    use(
        now -> {
          // Again, in case the link was lost and made anew while this call waited for its turn.
          requireUnlocked();
          now.write(address, value);
          return true;
        });
  }

  private void requireUnlocked() {
    if (!writable) {
      throw new PlcException(Fault.READ_ONLY, Texts.of("plc").get("readOnly"));
    }
  }

  @Override
  public boolean isWritable() {
    return writable;
  }

  @Override
  public void setWritable(boolean value) {
    writable = value && wire != null;
  }

  @Override
  public long nanos() {
    return System.nanoTime();
  }

  @Override
  public Subscription every(Duration period, Runnable task) {
    tickers.removeIf(Ticker::isClosed);
    Ticker ticker = new Ticker("poll " + endpoint, period, task);
    tickers.add(ticker);
    return ticker;
  }

  @Override
  public void await(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed = true;
    tickers.forEach(Ticker::close);
    Optional.ofNullable(wire).ifPresent(Wire::close);
  }
}
