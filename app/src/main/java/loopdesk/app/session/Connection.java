package loopdesk.app.session;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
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
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.simulation.SimulatedCpu;

/** One CPU, real or simulated, and the open loops that are on it. It closes with its last loop. */
public final class Connection {
  private final Plc plc;
  private final SafeWriter writer;
  private final Monitor monitor;
  private final Lifetime lifetime = new Lifetime();
  private final ExecutorService writes = Executors.newSingleThreadExecutor(Jobs.daemons("writer"));
  private final ObservableList<LoopSession> loops = FXCollections.observableArrayList();
  private final BooleanProperty writable = new SimpleBooleanProperty();
  private final ReadOnlyObjectWrapper<CpuMode> mode = new ReadOnlyObjectWrapper<>(CpuMode.UNKNOWN);
  private final ReadOnlyLongWrapper sweeps = new ReadOnlyLongWrapper();

  Connection(Plc plc, SafeWriter writer) {
    this.plc = plc;
    this.writer = writer;
    monitor = new Monitor(plc, this::receive);
    writable.set(plc.isWritable());
    writable.addListener((property, before, now) -> plc.setWritable(now));
    loops.addListener((ListChangeListener<LoopSession>) change -> monitor.watch(loops));
  }

  public Plc plc() {
    return plc;
  }

  /** For work that writes from a thread of its own. Screens use {@link LoopSession#apply}. */
  public SafeWriter writer() {
    return writer;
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
      BlockType type,
      Location location,
      List<Change> changes,
      Consumer<List<WriteResult>> done,
      Consumer<RuntimeException> refused) {
    writes.execute(
        () -> {
          try {
            List<WriteResult> results = writer.write(plc, type, location, changes);
            monitor.poll();
            Platform.runLater(() -> done.accept(results));
          } catch (RuntimeException e) {
            Platform.runLater(() -> refused.accept(e));
          }
        });
  }

  private void receive(Monitor.Sweep sweep) {
    mode.set(sweep.mode());
    writable.set(plc.isWritable());
    for (int i = 0; i < sweep.loops().size(); i++) {
      LoopSession loop = sweep.loops().get(i);
      if (equals(loop.connection().get())) {
        loop.receive(sweep.readings().get(i), sweep.nanos());
      }
    }
    sweeps.set(sweeps.get() + 1);
  }

  void close() {
    lifetime.close();
    monitor.close();
    writes.execute(plc::close);
    writes.shutdown();
  }
}
