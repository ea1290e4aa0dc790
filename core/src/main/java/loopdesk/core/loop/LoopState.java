package loopdesk.core.loop;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.block.CallInterval;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Findings;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.wiring.Feed;
import loopdesk.core.wiring.LoopWiring;
import org.jspecify.annotations.Nullable;

/**
 * An open loop's four sets of values, kept apart: those that are saved, the offline copy, the CPU's
 * live ones, and the edits that are pending. Not thread-safe.
 *
 * <p>Offline, an edit changes the offline copy. On a CPU it stays pending until it is written. In
 * the simulator it is to be written at once, so the methods that edit give what must be sent.
 */
@Internal
public final class LoopState {
  /** Where the values on show come from. */
  public enum Place {
    OFFLINE,
    SIMULATOR,
    CPU
  }

  private final EditHistory history = new EditHistory();
  private final Map<Variable, Double> pending = new LinkedHashMap<>();
  private Place place = Place.OFFLINE;
  private Loop offline;
  private @Nullable Loop saved;
  private boolean hasFile;
  private @Nullable Instance live;
  private @Nullable LoopWiring wiring;
  private CallInterval callInterval = new CallInterval();
  private Restless restless = new Restless();

  public LoopState(Loop opened) {
    offline = opened;
    saved = opened;
  }

  /** The offline copy, with name, unit, process and recorder settings. */
  public Loop offline() {
    return offline;
  }

  /** Changes the name, unit, process or recorder settings. Values change through {@link #edit}. */
  public void update(UnaryOperator<Loop> change) {
    offline = change.apply(offline);
  }

  /** The values in force, without pending edits. Do not modify. */
  public Instance actual() {
    return live == null ? offline.instance() : live;
  }

  /** The values in force, with the pending edits. */
  public Instance shown() {
    Instance values = actual().copy();
    pending.forEach(values::set);
    return values;
  }

  /** The loop with the values on show. */
  public Loop current() {
    byte[] bytes = offline.instance().toBytes();
    System.arraycopy(shown().toBytes(), 0, bytes, 0, offline.type().size());
    return offline.withInstance(Instance.of(offline.type(), bytes));
  }

  /** The offline copy with the pending edits, and without the CPU's values. */
  public Loop withPendingEdits() {
    Instance values = offline.instance().copy();
    pending.forEach(values::set);
    return offline.withInstance(values);
  }

  /** What saving stores. A CPU's values get there only by {@link #adoptCpuValues}. */
  public Loop toSave() {
    return place == Place.CPU ? withPendingEdits() : current();
  }

  /** Records what is in the file; null if it is nowhere yet. */
  public void setSaved(@Nullable Loop state, boolean inAFile) {
    saved = state;
    hasFile = inAFile;
  }

  /** What {@link #toSave} gave has been written to the file. */
  public void markSaved(Loop state) {
    offline = offline.withInstance(state.instance());
    setSaved(state, true);
  }

  /** Whether all of it is saved, even what is not worth asking about. */
  public boolean isSaved() {
    return offline.equals(saved);
  }

  /** A loop that lives in a CPU and in no file has nothing to save but what the user added. */
  public boolean isDirty() {
    Loop before = saved;
    if (before == null || (place == Place.CPU && !pending.isEmpty())) {
      return true;
    }
    if (!hasFile
        && place != Place.OFFLINE
        && !history.hasOfflineEdits()
        && offline.inputs().bindings().equals(before.inputs().bindings())
        && (place == Place.SIMULATOR || isToldAlike(before))) {
      return false;
    }
    return !offline.withRecorder(before.recorder()).withEndpoint(before.endpoint()).equals(before);
  }

  /** Whether what no CPU can give again is as it was. */
  private boolean isToldAlike(Loop before) {
    return offline.name().equals(before.name())
        && offline.unit().equals(before.unit())
        && offline.details().equals(before.details())
        && Objects.equals(offline.process(), before.process());
  }

  /** Whether the user has changed this variable since it was last saved or written. */
  public boolean isEdited(Variable variable) {
    Loop before = saved;
    return pending.containsKey(variable)
        || (place != Place.CPU
            && before != null
            && !Change.same(before.instance().get(variable), offline.instance().get(variable)));
  }

  /** The edits that have not been written to the CPU. */
  public List<Change> pendingChanges() {
    return Change.to(actual(), pending);
  }

  /** The parameters whose value in the offline copy is not the CPU's: from CPU to copy. */
  public List<Change> differences() {
    return Change.between(actual(), offline.instance(), this::differsFromCpu);
  }

  /** Whether a parameter that is not being edited has another value in the offline copy. */
  public boolean differsFromCpu(Variable variable) {
    return place == Place.CPU
        && variable.kind() == Kind.PARAMETER
        && !pending.containsKey(variable)
        && !Change.same(actual().get(variable), offline.instance().get(variable));
  }

  /** What its project says feeds it, for as long as it stays at the same place. */
  public Optional<LoopWiring> wiring() {
    return Optional.ofNullable(wiring)
        .filter(known -> known.describes(offline.type(), offline.location()));
  }

  public void setWiring(@Nullable LoopWiring value) {
    wiring = value;
    if (wiring().isPresent()) {
      UnaryOperator<Loop> traced =
          loop -> loop.withInputs(loop.inputs().traced(wiring().orElseThrow()));
      offline = traced.apply(offline);
      saved = saved == null ? null : traced.apply(saved);
    }
  }

  /** Takes a name that its project gives, which is no edit of the user's. */
  public void learnName(String name) {
    offline = offline.withName(name);
    saved = saved == null ? null : saved.withName(name);
  }

  /** Remembers which inputs the program has overwritten, and forgets it of those that have held. */
  public void learn(List<WriteResult> results) {
    for (WriteResult result : results) {
      Variable variable = result.change().variable();
      if (result.outcome() == WriteResult.Outcome.OVERWRITTEN) {
        see(variable, "seen.overwritten");
      } else if (result.confirmed() && !offline.inputs().bindings().containsKey(variable)) {
        offline =
            offline.withInputs(
                offline
                    .inputs()
                    .forgetting(
                        feed -> feed.type() == Feed.Type.SEEN && feed.variable().equals(variable)));
      }
    }
  }

  private void see(Variable variable, String key) {
    boolean idle =
        variable.kind() == Kind.COMMAND
            || (offline.type().operation().isManualValue(variable) && !actual().isManual());
    if (place == Place.CPU && !idle) {
      offline = offline.withInputs(offline.inputs().seen(variable, Texts.of("binding").get(key)));
    }
  }

  /**
   * Those of its wiring, of the values on show, and of watching the CPU; the most serious first.
   */
  public List<Finding> findings() {
    Instance shown = shown();
    return Stream.of(
            wiring().map(known -> known.findings(shown)).orElse(List.of()),
            Findings.of(shown),
            offline.details().findings(shown),
            callInterval.findings())
        .flatMap(List::stream)
        .sorted(Comparator.comparing(Finding::severity))
        .toList();
  }

  /**
   * Makes one undoable edit.
   *
   * @throws InputException with the reason, if a value is refused; nothing has changed then
   */
  public List<Change> edit(Map<Variable, Double> values) {
    return make(Edits.check(shown(), offline.placement().rounded(values)));
  }

  /** Like {@link #edit}, for changes that need no check. */
  public List<Change> make(List<Change> changes) {
    note(changes);
    return perform(new EditHistory.Edit(place == Place.OFFLINE, changes));
  }

  /** Lets changes be undone that have been made in some other way. */
  public void note(List<Change> changes) {
    if (!changes.isEmpty()) {
      history.record(new EditHistory.Edit(place == Place.OFFLINE, changes));
    }
  }

  public boolean canUndo() {
    return history.canUndo();
  }

  public boolean canRedo() {
    return history.canRedo();
  }

  public List<Change> undo() {
    return history.undo().map(this::perform).orElse(List.of());
  }

  public List<Change> redo() {
    return history.redo().map(this::perform).orElse(List.of());
  }

  private List<Change> perform(EditHistory.Edit edit) {
    if (edit.offline()) {
      keep(edit.changes());
      return List.of();
    }
    for (Change change : edit.changes()) {
      if (place == Place.CPU && Change.same(actual().get(change.variable()), change.to())) {
        pending.remove(change.variable());
      } else {
        pending.put(change.variable(), change.to());
      }
    }
    return place == Place.SIMULATOR ? edit.changes() : List.of();
  }

  public void discardPending() {
    pending.clear();
    history.forgetOnline();
  }

  /** Makes the offline copy agree with the CPU, as one undoable edit. */
  public void adoptCpuValues() {
    editOfflineCopy(Change.targets(differences().stream().map(Change::reversed).toList()));
  }

  private void editOfflineCopy(Map<Variable, Double> values) {
    List<Change> changes = Change.to(offline.instance(), values);
    if (!changes.isEmpty()) {
      history.record(new EditHistory.Edit(true, changes));
      keep(changes);
    }
  }

  /** A write has ended; {@code confirmed} are those of the sent changes that took effect. */
  public void written(List<Change> sent, List<Change> confirmed) {
    (place == Place.CPU ? confirmed : sent)
        .forEach(change -> pending.remove(change.variable(), change.to()));
    keep(confirmed.stream().filter(change -> change.variable().kind() == Kind.PARAMETER).toList());
  }

  /** Going offline, what was typed and not written stays, as an offline edit. */
  public void moveTo(Place next) {
    Map<Variable, Double> unwritten = Change.targets(pendingChanges());
    if (next == Place.OFFLINE && !hasFile && !isDirty()) {
      offline = current();
      saved = offline;
    }
    discardPending();
    if (next == Place.OFFLINE) {
      editOfflineCopy(unwritten);
    }
    live = null;
    callInterval = new CallInterval();
    restless = new Restless();
    place = next;
  }

  /** Takes a reading of the CPU, at a time of its clock. */
  public void receive(Instance read, long nanos) {
    live = read;
    callInterval.observe(read, nanos);
    if (place == Place.CPU) {
      restless.observe(read, nanos).forEach(variable -> see(variable, "seen.moving"));
    }
  }

  private void keep(List<Change> changes) {
    Instance next = offline.instance().copy();
    changes.forEach(change -> next.set(change.variable(), change.to()));
    offline = offline.withInstance(next);
  }
}
