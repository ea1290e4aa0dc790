package loopdesk.app.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopState;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.wiring.Feed;
import loopdesk.core.wiring.LoopWiring;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/**
 * An open loop, as screens bind to it. Its {@link LoopState} decides: offline, an edit changes the
 * loop at once; in the simulator it is written at once; on a real CPU it stays pending until the
 * user confirms the write.
 */
public final class LoopSession implements Document {
  private static final Texts TEXT = Texts.of("session");

  /** The instance as the CPU had it at a time of the CPU's clock. */
  public record Snapshot(long nanos, Instance instance) {}

  private final Workspace workspace;
  private final ReadOnlyObjectWrapper<Loop> loop;
  private final LoopState state;
  private final ObjectProperty<@Nullable Path> file = new SimpleObjectProperty<>();
  private final ReadOnlyObjectWrapper<@Nullable Connection> connection =
      new ReadOnlyObjectWrapper<>();
  private final ReadOnlyObjectWrapper<@Nullable Snapshot> live = new ReadOnlyObjectWrapper<>();
  private final ReadOnlyStringWrapper problem = new ReadOnlyStringWrapper("");
  private final StringProperty activity = new SimpleStringProperty("");
  private final IntegerProperty revision = new SimpleIntegerProperty();
  private final ObjectProperty<@Nullable Variable> revealed = new SimpleObjectProperty<>();

  private final Lifetime lifetime = new Lifetime();
  private final Ties ties;
  private final History history;
  private final LoopWrites writes;
  private final ObjectBinding<Instance> shown;
  private final ObjectBinding<List<Finding>> findings;
  private final BooleanBinding dirty;
  private final ObservableValue<String> title;

  private @Nullable LoopSession origin;

  LoopSession(Workspace workspace, Loop opened) {
    this.workspace = workspace;
    loop = new ReadOnlyObjectWrapper<>(opened);
    state = new LoopState(opened);
    ties = new Ties(() -> workspace.plant().changed());
    history = new History(state, this::edited);
    writes = new LoopWrites(this, workspace);
    shown = Bindings.createObjectBinding(state::shown, revision);
    findings =
        Bindings.createObjectBinding(
            () -> ties.withHealth(state.findings()), revision, ties.health());
    dirty = Bindings.createBooleanBinding(state::isDirty, revision);
    title =
        Bindings.createStringBinding(
            () -> loop.get().name() + (dirty.get() ? " *" : ""), loop, dirty);
    Ui.onChange(() -> workspace.plant().changed(), loop, dirty, connection, activity);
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
    state.update(change);
    publish();
  }

  /** What the screens show: the CPU's values, or offline the loop's, with the pending edits. */
  public ObservableValue<Instance> shown() {
    return shown;
  }

  /** The values in force, without pending edits. Do not modify. */
  public Instance actual() {
    return state.actual();
  }

  /** The loop with the values on show. */
  public Loop current() {
    return state.current();
  }

  /**
   * The offline copy with the edits that wait to be written, and without the CPU's moving values.
   */
  public Loop withPendingEdits() {
    return state.withPendingEdits();
  }

  /** The last good reading; null offline and before the first. */
  public ReadOnlyObjectProperty<@Nullable Snapshot> live() {
    return live.getReadOnlyProperty();
  }

  /** Why the values are not fresh, or empty. */
  public ReadOnlyStringProperty problem() {
    return problem.getReadOnlyProperty();
  }

  /** What is being done to it, in a word or two, such as a test; or empty. */
  @Internal
  public StringProperty activity() {
    return activity;
  }

  /** Null while offline. */
  public ReadOnlyObjectProperty<@Nullable Connection> connection() {
    return connection.getReadOnlyProperty();
  }

  public Optional<Connection> connected() {
    return Optional.ofNullable(connection.get());
  }

  /** The way to the loop in its CPU; empty while offline. */
  @Internal
  public Optional<LoopPort> port() {
    return connected().map(open -> loop.get().on(open.plc()));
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
    return state.wiring();
  }

  /** What supplies an input, as traced, seen or bound; empty if nothing is known to. */
  @Internal
  public Optional<Feed> feed(Variable variable) {
    return loop.get().inputs().mark(variable);
  }

  @Internal
  public void setWiring(@Nullable LoopWiring value) {
    state.setWiring(value);
    publish();
  }

  /** Takes a name that its project gives. */
  @Internal
  public void learnName(String name) {
    state.learnName(name);
    publish();
  }

  @Internal
  public Ties ties() {
    return ties;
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
    return state.isEdited(variable);
  }

  /** The edits that have not been written to the CPU. */
  public List<Change> pendingChanges() {
    return state.pendingChanges();
  }

  /** Online, the parameters whose value in the offline copy is not the CPU's: from CPU to copy. */
  public List<Change> differences() {
    return state.differences();
  }

  /** Whether a parameter that is not being edited has another value in the offline copy. */
  public boolean differsFromCpu(Variable variable) {
    return state.differsFromCpu(variable);
  }

  /**
   * Makes one undoable edit.
   *
   * @throws InputException with the reason, if a value is refused; nothing has changed then
   */
  public void edit(Map<Variable, Double> values) {
    edited(state.edit(values));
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
    writes.set(title, Change.targets(applied.stream().map(Change::reversed).toList()), done);
  }

  /** Switches to manual at the present output, or to automatic. On a real CPU it asks first. */
  @Internal
  public void switchMode(String title, boolean manual) {
    if (isOnline()) {
      writes.switchMode(title, manual);
    } else {
      edit(type().operation().switchTo(actual(), manual));
    }
  }

  /** Asks, and writes the pending edits. */
  public void writePending() {
    writes.set(TEXT.get("write.title"), Change.targets(pendingChanges()), written -> {});
  }

  public void discardPending() {
    state.discardPending();
    publish();
  }

  /** Makes the offline copy agree with the CPU. */
  public void adoptCpuValues() {
    state.adoptCpuValues();
    publish();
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
    return loop.map(
        now ->
            now.name().equals(now.place()) ? now.type().name() : now.type() + " · " + now.place());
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

  /** What saving stores. */
  Loop toSave() {
    return state.toSave();
  }

  /** Records that this is in the file; null for both means that it is nowhere yet. */
  void setSaved(@Nullable Loop saved, @Nullable Path where) {
    state.setSaved(saved, where != null);
    file.set(where);
    publish();
  }

  /** What {@link #toSave} gave has just been written to the file. */
  void markSaved(Loop saved, Path where) {
    state.markSaved(saved);
    file.set(where);
    publish();
  }

  /** The plant's file holds it like this. */
  void markKept(Loop saved) {
    state.setSaved(saved, true);
    publish();
  }

  /** Whether saving would change its file, if only by its curves or its CPU. */
  boolean hasNewsForItsFile() {
    return dirty.get() || !state.isSaved();
  }

  void setOrigin(LoopSession value) {
    origin = value;
  }

  void setConnection(@Nullable Connection value) {
    state.moveTo(
        value == null
            ? LoopState.Place.OFFLINE
            : value.plc().isSimulated() ? LoopState.Place.SIMULATOR : LoopState.Place.CPU);
    live.set(null);
    problem.set("");
    publish();
    connection.set(value);
  }

  void receive(Reading reading, long nanos) {
    if (reading instanceof Reading.Bad bad) {
      problem.set(bad.reason());
    } else {
      Instance read = Instance.of(type(), reading.orThrow());
      state.receive(read, nanos);
      publish();
      live.set(new Snapshot(nanos, read));
      problem.set("");
    }
  }

  /** A write has ended; {@code confirmed} are those of the sent changes that took effect. */
  void written(List<Change> sent, List<Change> confirmed) {
    state.written(sent, confirmed);
    publish();
  }

  void learn(List<WriteResult> results) {
    state.learn(results);
  }

  /** Makes an undoable edit of changes that need no check. */
  void make(List<Change> changes) {
    edited(state.make(changes));
  }

  /** Lets changes be undone that a confirmed write has made. */
  void note(List<Change> changes) {
    state.note(changes);
    publish();
  }

  private void edited(List<Change> toSend) {
    publish();
    if (!toSend.isEmpty()) {
      writes.sendAtOnce(toSend);
    }
  }

  private void publish() {
    revision.set(revision.get() + 1);
    loop.set(state.offline());
    history.refresh();
  }
}
