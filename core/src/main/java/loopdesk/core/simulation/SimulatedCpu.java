package loopdesk.core.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.DbContents;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;

/**
 * A scenario as a {@link Plc}. It starts paused, and moves by {@link #run} on a thread of its own
 * or by {@link #advance} on the caller's. Reads and writes fall between block calls, and periodic
 * tasks run at their exact simulated times at any speed.
 */
public final class SimulatedCpu implements Plc {
  /** The speed that means as fast as possible. */
  public static final double FLAT_OUT = Double.POSITIVE_INFINITY;

  private static final long MILLI = 1_000_000;
  private static final int INSTANTS_PER_LOCK = 500;
  private static final int AREA_BYTES = 2048;
  private static final Logger LOG = Logger.getLogger(SimulatedCpu.class.getName());

  /** Held by the one thread that moves the clock; taken before {@link #memory}. */
  private final ReentrantLock driver = new ReentrantLock(true);

  private final ReentrantLock memory = new ReentrantLock(true);
  private final Map<Area, byte[]> areas = new EnumMap<>(Area.class);
  private final List<Task> tasks = new CopyOnWriteArrayList<>();
  private final Pacer pacer = new Pacer(this::advanceSlice);
  private final Scenario scenario;
  private final SimulatedDbs dbs;
  private Simulation simulation;
  private volatile long clock;
  private volatile long started;
  private volatile boolean writable;
  private volatile CpuMode mode = CpuMode.RUN;

  public SimulatedCpu(Scenario scenario) {
    this.scenario = scenario;
    dbs = new SimulatedDbs(scenario);
    simulation = new Simulation(scenario);
  }

  public Scenario scenario() {
    return scenario;
  }

  /** Simulated time since the last start or restart. */
  public Duration elapsed() {
    return Duration.ofNanos(Math.max(0, clock - started));
  }

  public void run() {
    pacer.setRunning(true);
  }

  public void pause() {
    pacer.setRunning(false);
  }

  public boolean isRunning() {
    return pacer.isRunning();
  }

  /**
   * Blocks while a busy computer has left it behind real time. A client that has a clock of its own
   * can see that an answer is late, but not that it is stale.
   */
  @Internal
  public void awaitPace() {
    pacer.awaitPace();
  }

  /** Simulated seconds per real second, or {@link #FLAT_OUT}. */
  public void setSpeed(double speed) {
    pacer.setSpeed(speed);
  }

  public double speed() {
    return pacer.speed();
  }

  /** The mode switch. In STOP the processes go on, and the program is not called. */
  public void setMode(CpuMode value) {
    mode = value;
    locked(memory, () -> simulation.setStopped(value == CpuMode.STOP));
  }

  /** Moves on to the next block call. */
  public void step() {
    locked(driver, () -> advanceTo(started + simulation.due() * MILLI, () -> false));
  }

  /** Runs for a span of simulated time, as fast as possible, on the calling thread. */
  public void advance(Duration time) {
    locked(driver, () -> advanceTo(clock + time.toNanos(), () -> false));
  }

  /** Starts the scenario afresh. The CPU's clock runs on, so that recordings stay in order. */
  public void restart() {
    restart(scenario);
  }

  /** Starts afresh from a variant of the scenario that has the same blocks in the same places. */
  public void restart(Scenario variant) {
    Simulation fresh = new Simulation(variant);
    locked(
        driver,
        () ->
            locked(
                memory,
                () -> {
                  simulation = fresh;
                  dbs.loadedAll();
                  started = clock;
                  mode = CpuMode.RUN;
                }));
  }

  /** The present value of a variable such as {@code controller.PV}. */
  public double get(String name) {
    Address address = scenario.signal(name).address();
    return address.type().read(read(List.of(address.span())).get(0).orThrow(), 0, address.bit());
  }

  private long advanceSlice(long nanos, BooleanSupplier enough) {
    driver.lock();
    try {
      long before = clock;
      advanceTo(before + nanos, enough);
      return clock - before;
    } finally {
      driver.unlock();
    }
  }

  private void advanceTo(long end, BooleanSupplier enough) {
    do {
      long stop = end;
      for (Task task : tasks) {
        stop = Math.min(stop, Math.max(clock, task.due));
      }
      long millis = (stop - started) / MILLI;
      memory.lock();
      try {
        for (int i = 0; i < INSTANTS_PER_LOCK && simulation.due() <= millis; i++) {
          simulation.runUntil(simulation.due());
        }
        clock =
            simulation.due() <= millis
                ? Math.max(clock, started + (simulation.due() - 1) * MILLI)
                : stop;
      } finally {
        memory.unlock();
      }
      tasks.forEach(Task::runIfDue);
    } while (clock < end && !enough.getAsBoolean());
  }

  @Override
  public String name() {
    return Texts.of("simulation").get("cpuName", scenario.title());
  }

  @Override
  public CpuIdentity identity() {
    return new CpuIdentity("Loopdesk simulator", "", "", scenario.title(), "");
  }

  @Override
  public CpuMode mode() {
    return mode;
  }

  @Override
  public List<Reading> read(List<Span> spans) {
    List<Reading> readings = new ArrayList<>(spans.size());
    locked(memory, () -> spans.forEach(span -> readings.add(read(span))));
    return readings;
  }

  private Reading read(Span span) {
    if (span.area() == Area.DB && !simulation.dbs().containsKey(span.db())) {
      return Reading.Bad.noSuchDb(span);
    }
    byte[] bytes = bytes(span);
    return span.offset() < 0 || span.length() < 0 || span.length() > bytes.length - span.offset()
        ? Reading.Bad.outOfRange(span)
        : new Reading.Good(Arrays.copyOfRange(bytes, span.offset(), span.end()));
  }

  private byte[] bytes(Span span) {
    return span.area() == Area.DB
        ? simulation.dbs().getOrDefault(span.db(), new byte[0])
        : areas.computeIfAbsent(span.area(), area -> new byte[AREA_BYTES]);
  }

  @Override
  public OptionalInt dbLength(int db) {
    return dbs.length(db);
  }

  @Internal
  @Override
  public Optional<String> dbVersion(int db) {
    return dbs.version(db);
  }

  @Internal
  @Override
  public DbContents contents(int db) {
    return dbs.contents(db);
  }

  /** When a DB was last loaded, by the wall clock. No two loads share a millisecond. */
  @Internal
  public Instant loadedAt(int db) {
    return dbs.loadedAt(db);
  }

  /** As a download from STEP 7: the DB keeps its length, and gets its types' initial values. */
  @Internal
  public void reload(int db) {
    locked(
        memory,
        () -> {
          simulation.reload(db);
          dbs.loaded(db);
        });
  }

  @Override
  public void write(Address address, double value) {
    edit(address.span(), bytes -> address.type().write(bytes, 0, address.bit(), value));
  }

  /** Lets the caller change a copy of a span, and stores it, all between two block calls. */
  public void edit(Span span, Consumer<byte[]> change) {
    if (!writable) {
      throw new PlcException(Fault.READ_ONLY, Texts.of("plc").get("readOnly"));
    }
    locked(
        memory,
        () -> {
          byte[] bytes = read(span).orThrow();
          change.accept(bytes);
          System.arraycopy(bytes, 0, bytes(span), span.offset(), bytes.length);
        });
  }

  @Internal
  @Override
  public boolean isSimulated() {
    return true;
  }

  @Override
  public boolean isWritable() {
    return writable;
  }

  @Override
  public void setWritable(boolean value) {
    writable = value;
  }

  @Override
  public long nanos() {
    return clock;
  }

  @Override
  public Subscription every(Duration period, Runnable work) {
    Task task = new Task(Math.max(MILLI, period.toNanos()), work, clock);
    tasks.add(task);
    return () -> tasks.remove(task);
  }

  @Override
  public void await(Duration time) {
    long end = clock + time.toNanos();
    while (clock < end
        && isRunning()
        && !driver.isHeldByCurrentThread()
        && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(2 * MILLI);
    }
  }

  @Override
  public void close() {
    pause();
    tasks.clear();
  }

  private static void locked(Lock lock, Runnable work) {
    lock.lock();
    try {
      work.run();
    } finally {
      lock.unlock();
    }
  }

  private final class Task {
    private final long period;
    private final Runnable work;
    private long due;

    Task(long period, Runnable work, long first) {
      this.period = period;
      this.work = work;
      due = first;
    }

    void runIfDue() {
      if (due <= clock) {
        due += period * (1 + (clock - due) / period);
        try {
          work.run();
        } catch (RuntimeException e) {
          LOG.log(Level.WARNING, "A periodic task failed", e);
        }
      }
    }
  }
}
