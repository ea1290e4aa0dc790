package loopdesk.link;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.DbContents;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.LinkLoad;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Reload;
import loopdesk.core.plc.Span;

/**
 * A real CPU, over one connection that its users share by {@link Priority}. After any transport
 * error the connection is dropped, writing is locked again, and a background thread reconnects with
 * back-off; until then every call fails at once. If another station answers, it stays that way. No
 * write is ever sent twice.
 */
public final class S7Link implements Plc {
  private static final Texts TEXT = Texts.of("link");
  static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final int PLANS_KEPT = 8;

  private final Endpoint endpoint;
  private final LinkClock clock;
  private final Turns turns;
  private final Connector connector;
  private final Dbs dbs;
  private final Deque<ReadPlan> plans = new ArrayDeque<>();
  private final List<Ticker> tickers = new CopyOnWriteArrayList<>();

  private S7Link(Handshake handshake, String password) {
    endpoint = handshake.endpoint();
    clock = handshake.clock();
    turns = new Turns(clock);
    connector = new Connector(handshake, password, turns);
    dbs = new Dbs(connector, clock);
  }

  /**
   * Connects, read-only. Blocks.
   *
   * @param password the CPU's session password, or empty; kept in memory only, for reconnecting
   * @throws PlcException naming the likely cause
   */
  public static S7Link connect(Endpoint endpoint, String password) {
    return connect(endpoint, password, PATIENCE, LinkClock.SYSTEM);
  }

  static S7Link connect(Endpoint endpoint, String password, Duration patience, LinkClock clock) {
    S7Link link = once(new Handshake(endpoint, patience, clock, null), password);
    link.tickers.add(new Ticker(clock, "link keeper", Duration.ofMillis(100), link::keep));
    return link;
  }

  /** A link that sends nothing of its own accord, and so does not reconnect. */
  static S7Link once(Handshake handshake, String password) {
    if (password.length() > 8) {
      throw new InputException(TEXT.get("longPassword"));
    }
    S7Link link = new S7Link(handshake, password);
    link.connector.open();
    return link;
  }

  boolean isLoggedIn() {
    return connector.isLoggedIn();
  }

  private void keep() {
    dbs.checkIfDue();
    connector.reconnectIfDue();
  }

  <T> T use(Priority rank, Connector.Exchange<T> exchange) {
    return connector.use(rank, exchange);
  }

  Dbs dbs() {
    return dbs;
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  @Override
  public String name() {
    return endpoint.toString();
  }

  @Internal
  @Override
  public Plc at(Priority priority) {
    return new RankedLink(this, priority);
  }

  @Internal
  @Override
  public Optional<LinkLoad> load() {
    return Optional.of(turns.load());
  }

  /**
   * Holds everything but tests and writes to this many requests a second. Does not block.
   *
   * @param requestsPerSecond or {@link LinkLoad#NO_CAP}
   */
  @Internal
  public void setCap(int requestsPerSecond) {
    turns.setCap(LinkLoad.checkedCap(requestsPerSecond));
  }

  @Override
  public CpuIdentity identity() {
    return connector.identity();
  }

  @Internal
  @Override
  public CpuIdentity station() {
    return station(Priority.SHOWN);
  }

  CpuIdentity station(Priority rank) {
    return connector.recognise(use(rank, wire -> StatusLists.station(wire, identity())));
  }

  @Override
  public CpuMode mode() {
    return mode(Priority.SHOWN);
  }

  CpuMode mode(Priority rank) {
    try {
      return use(rank, StatusLists::mode);
    } catch (PlcException e) {
      return CpuMode.UNKNOWN;
    }
  }

  @Override
  public List<Reading> read(List<Span> spans) {
    return read(Priority.SHOWN, spans);
  }

  List<Reading> read(Priority rank, List<Span> spans) {
    List<Reading> readings;
    try {
      readings = use(rank, wire -> plan(spans, wire.pdu()).read(wire::read));
      dbs.watch(rank, spans, readings);
    } catch (PlcException e) {
      readings =
          Collections.nCopies(
              spans.size(), new Reading.Bad(e.fault(), String.valueOf(e.getMessage())));
    }
    return readings.stream().allMatch(Reading.Good.class::isInstance)
        ? readings
        : explained(spans, readings);
  }

  private List<Reading> explained(List<Span> spans, List<Reading> readings) {
    Family family = Family.of(identity());
    return IntStream.range(0, spans.size())
        .mapToObj(
            i ->
                readings.get(i) instanceof Reading.Bad bad
                    ? family.explain(bad, spans.get(i))
                    : readings.get(i))
        .toList();
  }

  private ReadPlan plan(List<Span> spans, int pdu) {
    synchronized (plans) {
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
  }

  @Override
  public OptionalInt dbLength(int db) {
    return at(Priority.SHOWN).dbLength(db);
  }

  @Internal
  @Override
  public Optional<String> dbVersion(int db) {
    return at(Priority.SHOWN).dbVersion(db);
  }

  @Internal
  @Override
  public DbContents contents(int db) {
    return dbs.contents(Priority.SHOWN, db);
  }

  @Override
  public Subscription onReload(Consumer<Reload> listener) {
    return dbs.onReload(listener);
  }

  @Override
  public void write(Address address, double value) {
    send(Priority.WRITE, address, value);
  }

  void send(Priority rank, Address address, double value) {
    connector.requireUnlocked(rank);
    if (address.area() == Area.PERIPHERAL) {
      // A write to this area would go to the output of the same number.
      throw new PlcException(Fault.REFUSED, TEXT.get("peripheral", address));
    }
    if (!Items.isAddressable(address.span())) {
      Reading.Bad.outOfRange(address.span()).orThrow();
    }
    use(
        rank,
        wire -> {
          // Again, in case writing was locked while this call waited for its turn.
          wire.write(address, value, () -> connector.requireUnlocked(rank));
          return true;
        });
  }

  @Override
  public boolean isWritable() {
    return isWritable(Priority.SHOWN);
  }

  boolean isWritable(Priority rank) {
    return connector.isWritable(rank);
  }

  @Override
  public void setWritable(boolean value) {
    connector.setWritable(value);
  }

  @Override
  public long nanos() {
    return clock.nanos();
  }

  @Override
  public Subscription every(Duration period, Runnable task) {
    tickers.removeIf(Ticker::isClosed);
    Ticker ticker = new Ticker(clock, "poll " + endpoint, period, task);
    tickers.add(ticker);
    return ticker;
  }

  @Override
  public void await(Duration time) {
    clock.sleep(time.toNanos());
  }

  @Override
  public void close() {
    tickers.forEach(Ticker::close);
    connector.close();
  }
}
