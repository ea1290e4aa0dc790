package loopdesk.app.session;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyLongProperty;
import javafx.beans.property.ReadOnlyLongWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import loopdesk.app.ui.Jobs;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.guided.TestRun;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.write.Aftermath;
import loopdesk.core.write.ExitGuard;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.WriteLock;
import loopdesk.core.write.Written;
import loopdesk.link.S7Link;

/** One CPU, real or simulated, and the open loops that are on it. It closes with its last loop. */
public final class Connection {
  private final Plc plc;
  private final PlanWriter writer;
  private final WriteLock lock;
  private final Set<TestRun> tests = ConcurrentHashMap.newKeySet();
  private final ReadOnlyLongWrapper leftBehind = new ReadOnlyLongWrapper();
  private final Consumer<String> say;
  private final Monitor monitor;
  private final Lifetime lifetime = new Lifetime();
  private final ExecutorService writes = Executors.newSingleThreadExecutor(Jobs.daemons("writer"));
  private final ObservableList<LoopSession> loops = FXCollections.observableArrayList();
  private final BooleanProperty writable = new SimpleBooleanProperty();
  private final ReadOnlyObjectWrapper<CpuMode> mode = new ReadOnlyObjectWrapper<>(CpuMode.UNKNOWN);
  private final ReadOnlyLongWrapper sweeps = new ReadOnlyLongWrapper();

  Connection(Plc plc, PlanWriter writer, Consumer<String> say) {
    this.say = say;
    lock = new WriteLock(plc, InstantSource.system());
    this.plc = plc;
    this.writer = writer;
    monitor = new Monitor(plc, this::receive);
    writable.set(plc.isWritable());
    // A lock that the link has made itself may spare a running test.
    writable.addListener(
        (property, before, now) -> {
          if (now != plc.isWritable()) {
            plc.setWritable(now);
          }
        });
    loops.addListener((ListChangeListener<LoopSession>) change -> monitor.watch(loops));
  }

  public Plc plc() {
    return plc;
  }

  /**
   * For work that writes from a thread of its own.
   *
   * @deprecated a front to {@link #planWriter}
   */
  @Deprecated
  public SafeWriter writer() {
    return new SafeWriter(writer.journal());
  }

  /** For work that writes from a thread of its own. Screens use {@link LoopSession#apply}. */
  @Internal
  public PlanWriter planWriter() {
    return writer;
  }

  /** Present only if the CPU is at the other end of a link, to search it and to cap its load. */
  @Internal
  public Optional<S7Link> link() {
    return plc instanceof S7Link link ? Optional.of(link) : Optional.empty();
  }

  /** Counts up when a test or a write has left a restore point. */
  @Internal
  public ReadOnlyLongProperty leftBehind() {
    return leftBehind.getReadOnlyProperty();
  }

  /**
   * Looks after a running test. Writing stays unlocked for one that writes, and closing the
   * connection or ending the program aborts the test and waits for its way back.
   */
  @Internal
  public void accompany(TestRun test, boolean writing) {
    Plc.Subscription use = writing ? lock.use() : () -> {};
    Optional<ExitGuard> guard =
        plc.isSimulated() ? Optional.empty() : Optional.of(new ExitGuard(test::abort));
    tests.add(test);
    var unused =
        test.result()
            .whenComplete(
                (ended, failure) -> {
                  tests.remove(test);
                  use.close();
                  guard.ifPresent(ExitGuard::close);
                });
  }

  /** For a write from a thread of its own. Until the result is closed, nothing locks halfway. */
  @Internal
  public Plc.Subscription beginWriting() {
    return lock.use();
  }

  /** Whether a test or a write is under way, which locking would leave half done. */
  @Internal
  public boolean isWriting() {
    return lock.isInUse();
  }

  /** Present only if the CPU is our own simulator, to run and pause it and see its scenario. */
  public Optional<SimulatedCpu> simulator() {
    return plc instanceof SimulatedCpu cpu ? Optional.of(cpu) : Optional.empty();
  }

  /** Its loops. A simulator has one for every block, those of the process included. */
  public ObservableList<LoopSession> loops() {
    return loops;
  }

  public Optional<LoopSession> loopAt(Location location) {
    return loops.stream().filter(loop -> loop.location().equals(location)).findFirst();
  }

  /** Set it only on the user's deliberate act. */
  public BooleanProperty writable() {
    return writable;
  }

  public ReadOnlyObjectProperty<CpuMode> mode() {
    return mode.getReadOnlyProperty();
  }

  /** Counts up after each poll, once all loops have their new values. */
  public ReadOnlyLongProperty sweeps() {
    return sweeps.getReadOnlyProperty();
  }

  public Lifetime lifetime() {
    return lifetime;
  }

  /** Writes in the order asked, and calls back on the FX thread once the loops show the result. */
  void write(
      Function<PlanWriter, Written> work,
      Consumer<Written> done,
      Consumer<RuntimeException> refused) {
    Plc.Subscription use = lock.use();
    writes.execute(
        () -> {
          try (use) {
            Written written =
                plc.isSimulated()
                    ? work.apply(writer)
                    : ExitGuard.finishing(() -> work.apply(writer));
            monitor.poll();
            Platform.runLater(
                () -> {
                  if (written.aftermath().filter(Aftermath::needsAttention).isPresent()) {
                    leftBehind.set(leftBehind.get() + 1);
                  }
                  done.accept(written);
                });
          } catch (RuntimeException e) {
            Platform.runLater(() -> refused.accept(e));
          }
        });
  }

  private void receive(Monitor.Sweep sweep) {
    mode.set(sweep.mode());
    if (!plc.isSimulated() && lock.lockIfIdle()) {
      say.accept(Texts.of("session").get("write.idle", plc.name(), WriteLock.IDLE.toMinutes()));
    }
    writable.set(plc.isWritable());
    for (int i = 0; i < sweep.loops().size(); i++) {
      LoopSession loop = sweep.loops().get(i);
      if (equals(loop.connection().get())) {
        loop.receive(sweep.readings().get(i), sweep.nanos());
      }
    }
    sweeps.set(sweeps.get() + 1);
  }

  /** Its last writes and ways back go on, and the window waits for them as it shuts. */
  void close(Jobs jobs) {
    lifetime.close();
    monitor.close();
    List<TestRun> running = plc.isSimulated() ? List.of() : List.copyOf(tests);
    running.forEach(TestRun::abort);
    writes.execute(
        () -> {
          running.forEach(test -> test.result().join());
          plc.close();
        });
    writes.shutdown();
    jobs.finish(writes);
  }
}
