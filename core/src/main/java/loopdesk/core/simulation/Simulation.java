package loopdesk.core.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.block.Block;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.process.Processes;

/**
 * The cyclic scheduler: calls a scenario's blocks at their rates. Single-threaded; stepping
 * allocates nothing.
 *
 * <p>At each instant, the processes first advance to it under the inputs that were held, then the
 * events fire, then the other blocks are called in their order.
 */
public final class Simulation {
  private static final Texts TEXT = Texts.of("simulation");
  private static final long DEFAULT_PERIOD_MILLIS = 100;

  private final Scenario scenario;
  private final Map<Integer, byte[]> dbs = new TreeMap<>();
  private final Call[] processes;
  private final Call[] program;
  private final Timed[] events;
  private long nextEvent;
  private long due;
  private boolean stopped;

  public Simulation(Scenario scenario) {
    this.scenario = scenario;
    scenario.blocks().forEach(this::load);
    long fastest =
        scenario.blocks().stream()
            .filter(block -> !isProcess(block))
            .mapToLong(block -> period(block, DEFAULT_PERIOD_MILLIS))
            .min()
            .orElse(DEFAULT_PERIOD_MILLIS);
    processes = calls(true, fastest);
    program = calls(false, fastest);
    events =
        scenario.events().stream()
            .map(event -> new Timed(event, port(event.name())))
            .toArray(Timed[]::new);
  }

  private void load(Scenario.Placed block) {
    byte[] image = block.instance().toBytes();
    int end = block.location().offset() + image.length;
    byte[] db = dbs.getOrDefault(block.location().db(), new byte[0]);
    db = Arrays.copyOf(db, Math.max(db.length, end));
    System.arraycopy(image, 0, db, block.location().offset(), image.length);
    dbs.put(block.location().db(), db);
  }

  private static boolean isProcess(Scenario.Placed block) {
    return Processes.isProcess(block.instance().type());
  }

  private static long period(Scenario.Placed block, long fallback) {
    return Math.max(
        1,
        Optional.ofNullable(block.every())
            .or(() -> isProcess(block) ? Optional.empty() : interval(block.instance()))
            .map(Duration::toMillis)
            .orElse(fallback));
  }

  private static Optional<Duration> interval(Instance db) {
    return code(db.copy()).interval().or(db::cycle);
  }

  /** A block that is not simulated does nothing, and holds what its wires bring. */
  private static Block code(Instance db) {
    return Catalog.of(db.type()).isSimulated() ? Catalog.of(db.type()).bind(db) : () -> {};
  }

  private Call[] calls(boolean process, long fastest) {
    List<Call> calls = new ArrayList<>();
    for (Scenario.Placed placed : scenario.blocks()) {
      if (isProcess(placed) == process) {
        Instance instance = instance(placed);
        long period = period(placed, fastest);
        if (process) {
          instance.type().role(Role.CYCLE).ifPresent(cycle -> instance.set(cycle, (double) period));
        }
        Block block = code(instance);
        block.calledEvery(period / 1000.0);
        block.start();
        calls.add(new Call(block, links(placed), period, process ? period : 0));
      }
    }
    return calls.toArray(Call[]::new);
  }

  private Link[] links(Scenario.Placed target) {
    Set<String> fed = new HashSet<>();
    return scenario.wires().stream()
        .filter(wire -> scenario.signal(wire.to()).block().equals(target))
        .map(
            wire ->
                Link.of(
                    port(wire.from()),
                    port(wire.to()),
                    wire,
                    !fed.add(scenario.signal(wire.to()).name())))
        .toArray(Link[]::new);
  }

  private Port port(String name) {
    Scenario.Signal signal = scenario.signal(name);
    return new Port(instance(signal.block()), signal.variable());
  }

  /** The live instance of one of the scenario's blocks. */
  public Instance instance(Scenario.Placed block) {
    byte[] db =
        Objects.requireNonNull(
            dbs.get(block.location().db()), () -> TEXT.get("unknownSignal", block.name()));
    return Instance.over(block.instance().type(), db, block.location().offset());
  }

  public double get(String name) {
    return port(name).get();
  }

  /** Stores a value unchecked, as a program would. */
  public void set(String name, double value) {
    port(name).set(value);
  }

  /** The live bytes of the DBs, by number. */
  Map<Integer, byte[]> dbs() {
    return dbs;
  }

  /** Puts the instances of a DB back to the initial values of their types. */
  void reload(int db) {
    for (Scenario.Placed block : scenario.blocks()) {
      if (block.location().db() == db) {
        byte[] image = block.instance().type().create().toBytes();
        System.arraycopy(
            image, 0, Objects.requireNonNull(dbs.get(db)), block.location().offset(), image.length);
      }
    }
  }

  /** As a CPU in STOP: the processes go on, and the program is not called. */
  void setStopped(boolean value) {
    if (stopped && !value) {
      Stream.of(program).forEach(call -> call.block.warmRestart());
    }
    stopped = value;
  }

  /** The time of the next instant at which something happens, in ms from the start. */
  long due() {
    return due;
  }

  /** Runs everything that is due up to and at this time, in ms from the start. */
  public void runUntil(long millis) {
    while (due <= millis) {
      long now = due;
      long next = Long.MAX_VALUE;
      for (Call call : processes) {
        next = Math.min(next, call.runIfDue(now, true));
      }
      if (nextEvent <= now) {
        nextEvent = Long.MAX_VALUE;
        for (Timed event : events) {
          nextEvent = Math.min(nextEvent, event.fireIfDue(now));
        }
      }
      for (Call call : program) {
        next = Math.min(next, call.runIfDue(now, !stopped));
      }
      due = next;
    }
  }

  private record Port(Instance instance, Variable variable) {
    double get() {
      return instance.get(variable);
    }

    void set(double value) {
      instance.set(variable, value);
    }
  }

  /** A plain link, from REAL to REAL as it is, needs no conversion. */
  private record Link(
      Port from, Port to, double factor, double offset, boolean adds, boolean plain) {
    static Link of(Port from, Port to, Scenario.Wire wire, boolean adds) {
      boolean reals = from.variable.type() == S7Type.REAL && to.variable.type() == S7Type.REAL;
      return new Link(
          from,
          to,
          wire.factor(),
          wire.offset(),
          adds,
          reals && !adds && wire.factor() == 1 && wire.offset() == 0);
    }

    void copy() {
      if (plain) {
        to.instance.setReal(to.variable, from.instance.real(from.variable));
      } else {
        to.set(from.get() * factor + offset + (adds ? to.get() : 0));
      }
    }
  }

  private static final class Timed {
    private final Scenario.Event event;
    private final Port port;
    private long due;

    Timed(Scenario.Event event, Port port) {
      this.event = event;
      this.port = port;
      due = event.at().toMillis();
    }

    long fireIfDue(long now) {
      if (due <= now) {
        port.set(event.value());
        due = event.every().isZero() ? Long.MAX_VALUE : due + event.every().toMillis();
      }
      return due;
    }
  }

  private static final class Call {
    private final Block block;
    private final Link[] links;
    private final long period;
    private long due;

    Call(Block block, Link[] links, long period, long first) {
      this.block = block;
      this.links = links;
      this.period = period;
      due = first;
    }

    long runIfDue(long now, boolean enabled) {
      if (due == now) {
        due += period;
        if (enabled) {
          for (Link link : links) {
            link.copy();
          }
          block.call();
        }
      }
      return due;
    }
  }
}
