package loopdesk.app.session;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.block.CallInterval;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Findings;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Reading;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.wiring.LoopWiring;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/**
 * An open loop. Offline, an edit changes the loop at once. In the simulator it is written at once.
 * On a real CPU it stays pending until the user confirms the write.
 */
public final class LoopSession implements Document {
  private static final Texts TEXT = Texts.of("session");

  /** The instance as the CPU had it at a time of the CPU's clock. */
  public record Snapshot(long nanos, Instance instance) {}

  private final Workspace workspace;
  private final ReadOnlyObjectWrapper<Loop> loop;
  private final ObjectProperty<@Nullable Loop> saved;
  private final ObjectProperty<@Nullable Path> file = new SimpleObjectProperty<>();
  private final ReadOnlyObjectWrapper<@Nullable Connection> connection =
      new ReadOnlyObjectWrapper<>();
  private final ReadOnlyObjectWrapper<@Nullable Snapshot> live = new ReadOnlyObjectWrapper<>();
  private final ReadOnlyStringWrapper problem = new ReadOnlyStringWrapper("");
  private final ObservableMap<Variable, Double> pending =
      FXCollections.observableMap(new LinkedHashMap<>());
  private final ObjectProperty<List<Finding>> observed = new SimpleObjectProperty<>(List.of());
  private final ObjectProperty<@Nullable Variable> revealed = new SimpleObjectProperty<>();

  private final ObjectProperty<@Nullable LoopWiring> wiring = new SimpleObjectProperty<>();

  private final Lifetime lifetime = new Lifetime();
  private final History history;
  private final LoopWrites writes;
  private final ObjectBinding<Instance> shown;
  private final ObjectBinding<List<Finding>> findings;
  private final BooleanBinding dirty;
  private final ObservableValue<String> title;
  private CallInterval callInterval = new CallInterval();
  private @Nullable LoopSession origin;

  LoopSession(Workspace workspace, Loop opened) {
    this.workspace = workspace;
    loop = new ReadOnlyObjectWrapper<>(opened);
    saved = new SimpleObjectProperty<>(opened);
    history = new History(this::perform);
    writes = new LoopWrites(this, workspace);
    shown = Bindings.createObjectBinding(this::compose, loop, live, pending, wiring);
    findings = Bindings.createObjectBinding(this::inspect, shown, observed);
    dirty =
        Bindings.createBooleanBinding(
            this::hasUnsavedEdits, loop, saved, pending, file, connection);
    title =
        Bindings.createStringBinding(
            () -> loop.get().name() + (dirty.get() ? " *" : ""), loop, dirty);
  }

  public Workspace workspace() {
    return workspace;
  }

  public BlockType type() {
    return loop.get().type();
  }

  public Location location() {
    return loop.get().location();
  }

  /** The offline copy, with name, unit, process and recorder settings. */
  public ReadOnlyObjectProperty<Loop> loop() {
    return loop.getReadOnlyProperty();
  }

  /** Changes the name, unit, process or recorder settings. Values change through {@link #edit}. */
  public void update(UnaryOperator<Loop> change) {
    loop.set(change.apply(loop.get()));
  }

  /** What the screens show: the CPU's values, or offline the loop's, with the pending edits. */
  public ObservableValue<Instance> shown() {
    return shown;
  }

  /** The values in force, without pending edits. Do not modify. */
  public Instance actual() {
    Snapshot snapshot = live.get();
    return snapshot == null ? loop.get().instance() : snapshot.instance();
  }

  /** The loop with the values on show. */
  public Loop current() {
    byte[] bytes = loop.get().instance().toBytes();
    System.arraycopy(shown.get().toBytes(), 0, bytes, 0, type().size());
    return loop.get().withInstance(Instance.of(type(), bytes));
  }

  /**
   * The offline copy with the edits that wait to be written, and without the CPU's moving values.
   */
  public Loop withPendingEdits() {
    Instance values = loop.get().instance().copy();
    pending.forEach(values::set);
    return loop.get().withInstance(values);
  }

  /** The last good reading; null offline and before the first. */
  public ReadOnlyObjectProperty<@Nullable Snapshot> live() {
    return live.getReadOnlyProperty();
  }

  /** Why the values are not fresh, or empty. */
  public ReadOnlyStringProperty problem() {
    return problem.getReadOnlyProperty();
  }

  /** Null while offline. */
  public ReadOnlyObjectProperty<@Nullable Connection> connection() {
    return connection.getReadOnlyProperty();
  }

  public Optional<Connection> connected() {
    return Optional.ofNullable(connection.get());
  }

  public Optional<SimulatedCpu> simulator() {
    return connected().flatMap(Connection::simulator);
  }

  /** Whether it is on a CPU that is not our simulator. */
  public boolean isOnline() {
    return connection.get() != null && simulator().isEmpty();
  }

  /** The loop that this one is a trial of. */
  public Optional<LoopSession> origin() {
    return Optional.ofNullable(origin).filter(workspace.documents()::contains);
  }

  public ObservableValue<List<Finding>> findings() {
    return findings;
  }

  /** What its project says feeds it, for as long as it stays at the same place. */
  @Internal
  public Optional<LoopWiring> wiring() {
    return Optional.ofNullable(wiring.get()).filter(known -> known.describes(type(), location()));
  }

  @Internal
  public void setWiring(@Nullable LoopWiring value) {
    wiring.set(value);
  }

  public History history() {
    return history;
  }

  public Lifetime lifetime() {
    return lifetime;
  }

  public ObservableValue<Boolean> dirty() {
    return dirty;
  }

  /** Whether the user has changed this variable since it was last saved or written. */
  public boolean isEdited(Variable variable) {
    Loop before = saved.get();
    return pending.containsKey(variable)
        || (!isOnline()
            && before != null
            && !Change.same(before.instance().get(variable), loop.get().instance().get(variable)));
  }

  /** The edits that have not been written to the CPU. */
  public List<Change> pendingChanges() {
    return Change.between(actual(), shown.get(), pending::containsKey);
  }

  /** Online, the parameters whose value in the offline copy is not the CPU's: from CPU to copy. */
  public List<Change> differences() {
    return isOnline()
        ? Change.between(actual(), loop.get().instance(), this::differsFromCpu)
        : List.of();
  }

  /** Whether a parameter that is not being edited has another value in the offline copy. */
  public boolean differsFromCpu(Variable variable) {
    return isOnline()
        && variable.kind() == Kind.PARAMETER
        && !pending.containsKey(variable)
        && !Change.same(actual().get(variable), loop.get().instance().get(variable));
  }

  /**
   * Makes one undoable edit.
   *
   * @throws InputException with the reason, if a value is refused; nothing has changed then
   */
  public void edit(Map<Variable, Double> values) {
    List<Change> changes = Edits.check(shown.get(), values);
    if (!changes.isEmpty()) {
      history.record(changes);
      perform(changes);
    }
  }

  /**
   * The usual confirmation: shows old and new, then applies them to the loop or its CPU and reports
   * any failure. {@code done} gets the changes that took effect; none if cancelled or refused.
   */
  public void apply(String title, Map<Variable, Double> values, Consumer<List<Change>> done) {
    writes.apply(title, values, done);
  }

  /** Takes back what {@link #apply} gave, through the same confirmation. */
  public void revert(String title, List<Change> applied, Consumer<List<Change>> done) {
    writes.revert(title, applied, done);
  }

  /** Asks, and writes the pending edits. */
  public void writePending() {
    writes.confirmAndWrite(TEXT.get("write.title"), pendingChanges(), written -> {});
  }

  public void discardPending() {
    pending.clear();
    history.clear();
  }

  /** Makes the offline copy agree with the CPU. */
  public void adoptCpuValues() {
    keep(differences().stream().map(Change::reversed).toList());
  }

  /** Brings the variable's field into view, and focuses it. */
  public void reveal(Variable variable) {
    revealed.set(null);
    revealed.set(variable);
  }

  public ObservableValue<@Nullable Variable> revealed() {
    return revealed;
  }

  @Override
  public ObservableValue<String> title() {
    return title;
  }

  @Override
  public ObservableValue<String> detail() {
    return loop.map(now -> now.type() + " · " + now.location());
  }

  @Override
  public Feather icon() {
    return isOnline()
        ? Feather.RADIO
        : connection.get() == null ? Feather.FILE : Feather.PLAY_CIRCLE;
  }

  @Override
  public Optional<Path> file() {
    return Optional.ofNullable(file.get());
  }

  @Override
  public boolean confirmClose() {
    return lifetime.mayClose() && workspace.storage().confirmDiscard(this);
  }

  @Override
  public void close() {
    lifetime.close();
  }

  /** Records that this state is in the file; null for both means that it is nowhere yet. */
  void setSaved(@Nullable Loop state, @Nullable Path where) {
    file.set(where);
    saved.set(state);
    shown.invalidate();
  }

  /** What is on show has just been written to the file. */
  void markSaved(Loop state, Path where) {
    loop.set(loop.get().withInstance(state.instance()));
    setSaved(state, where);
  }

  void setOrigin(LoopSession value) {
    origin = value;
  }

  void setConnection(@Nullable Connection value) {
    if (value == null) {
      // What was typed and not written stays, as an offline edit.
      List<Change> unwritten = pendingChanges();
      if (file.get() == null && !dirty.get()) {
        saved.set(current());
        loop.set(current());
      }
      keep(unwritten);
    }
    discardPending();
    live.set(null);
    problem.set("");
    observed.set(List.of());
    callInterval = new CallInterval();
    connection.set(value);
  }

  void receive(Reading reading, long nanos) {
    if (reading instanceof Reading.Bad bad) {
      problem.set(bad.reason());
    } else {
      Instance read = Instance.of(type(), reading.orThrow());
      live.set(new Snapshot(nanos, read));
      callInterval.observe(read, nanos);
      observed.set(callInterval.findings());
      problem.set("");
    }
  }

  /** A write has ended; {@code confirmed} are those of the sent changes that took effect. */
  void written(List<Change> sent, List<Change> confirmed) {
    (isOnline() ? confirmed : sent)
        .forEach(change -> pending.remove(change.variable(), change.to()));
    keep(confirmed.stream().filter(change -> change.variable().kind() == Kind.PARAMETER).toList());
  }

  /** Carries out changes that have been checked, or that undo an edit. */
  void perform(List<Change> changes) {
    if (connection.get() == null) {
      keep(changes);
      return;
    }
    for (Change change : changes) {
      if (isOnline() && Change.same(actual().get(change.variable()), change.to())) {
        pending.remove(change.variable());
      } else {
        pending.put(change.variable(), change.to());
      }
    }
    if (!isOnline()) {
      writes.send(changes, written -> {});
    }
  }

  private void keep(List<Change> changes) {
    Instance next = loop.get().instance().copy();
    changes.forEach(change -> next.set(change.variable(), change.to()));
    loop.set(loop.get().withInstance(next));
  }

  private Instance compose() {
    Instance values = actual().copy();
    pending.forEach(values::set);
    return values;
  }

  private List<Finding> inspect() {
    List<Finding> calls = wiring().map(known -> known.findings(shown.get())).orElse(List.of());
    return Stream.of(calls, Findings.of(shown.get()), observed.get())
        .flatMap(List::stream)
        .sorted(Comparator.comparing(Finding::severity))
        .toList();
  }

  /** A loop that lives in a CPU and in no file has nothing to save, other than pending edits. */
  private boolean hasUnsavedEdits() {
    Loop before = saved.get();
    if (before == null || (isOnline() && !pending.isEmpty())) {
      return true;
    }
    if (file.get() == null && connection.get() != null) {
      return false;
    }
    Loop now = loop.get().withRecorder(before.recorder()).withEndpoint(before.endpoint());
    return !now.equals(before);
  }
}
