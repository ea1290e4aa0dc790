package loopdesk.core.write;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Placement;
import loopdesk.core.profile.ControllerProfile;

/**
 * Who has changed what in a loop: we, the block itself, or someone else. Not thread-safe.
 *
 * <p>It knows only what readings show. A value that someone writes over an equal one, or changes
 * and changes back between two readings, leaves no trace.
 */
final class Ledger {
  /**
   * How near the output a manual value must be to count as following it, as a share of the range.
   */
  private static final double FOLLOWING = 0.002;

  private static final double MOST_BEHIND = 0.03;

  /**
   * What outlives the program.
   *
   * @param seen the last reading
   * @param announced values that may have been sent since
   * @param theirs what others have set
   */
  record Page(Instance seen, Map<Variable, Double> announced, Map<Variable, Double> theirs) {}

  private final Operation operation;
  private final Set<Variable> watched;
  private final Map<Variable, Double> announced = new LinkedHashMap<>();
  private final Map<Variable, Double> theirs = new LinkedHashMap<>();
  private final Map<Variable, Double> delivered = new HashMap<>();
  private final Set<Variable> underWay = new HashSet<>();

  /** The last reading, with the values of before for those that are under way. */
  private Instance last;

  private Instance lastRead;

  /** Whether the manual value has been at the output in every reading in automatic so far. */
  private boolean following;

  /**
   * Whether it has once been far from the output in automatic, so that no program keeps it there.
   */
  private boolean apart;

  Ledger(Instance start, Collection<Variable> watched) {
    operation = start.type().operation();
    this.watched = new LinkedHashSet<>(watched);
    last = start.copy();
    lastRead = last;
    apart = isApart(start);
    following = !apart;
  }

  /** Takes up a page again. In the time between, a setpoint may have been anybody's doing. */
  static Ledger resumed(Page page, Collection<Variable> watched, Instance now) {
    Ledger ledger = new Ledger(page.seen, watched);
    ledger.theirs.putAll(page.theirs);
    page.announced.forEach(
        (variable, value) -> {
          if (Change.same(now.get(variable), variable.type().stored(value))) {
            ledger.last.set(variable, value);
          }
        });
    Change.between(ledger.last, now, watched::contains).stream()
        .filter(change -> change.variable().kind() == Kind.OPERATING)
        .filter(change -> !ledger.operation.isOperators(change.variable()))
        .forEach(change -> ledger.theirs.put(change.variable(), change.to()));
    ledger.following = false;
    ledger.observe(now);
    return ledger;
  }

  /** Takes a reading, and gives what others have changed since the last one. */
  List<Change> observe(Instance now) {
    List<Change> foreign = new ArrayList<>();
    for (Variable variable : watched) {
      if (variable.kind().isEditable()
          && !underWay.contains(variable)
          && !Change.same(last.get(variable), now.get(variable))
          && !isBlocksDoing(variable, now)) {
        foreign.add(new Change(variable, last.get(variable), now.get(variable)));
        theirs.put(variable, now.get(variable));
      }
    }
    apart |= isApart(now);
    following = !apart && (now.isManual() || (following && follows(now, FOLLOWING)));
    Instance next = now.copy();
    underWay.forEach(variable -> next.set(variable, last.get(variable)));
    last = next;
    lastRead = now;
    return foreign;
  }

  private boolean isApart(Instance now) {
    return operation.manualValue().isEmpty() || (!now.isManual() && !follows(now, MOST_BEHIND));
  }

  /** Many programs keep the manual value at the output while the loop is in automatic. */
  private boolean isBlocksDoing(Variable variable, Instance now) {
    Optional<ControllerProfile> profile = ControllerProfile.find(now.type());
    if (profile.isEmpty()) {
      return false;
    }
    return profile.get().ownWrites().between(lastRead, now).contains(variable)
        || (operation.isManualValue(variable)
            && following
            && !(lastRead.isManual() && now.isManual())
            && !operation.manualValue().orElseThrow().tracked()
            && follows(now, FOLLOWING));
  }

  /**
   * Whether the manual value is within this share of the range of where the output has just been.
   */
  boolean follows(Instance now, double share) {
    Operation.ManualValue manual = operation.manualValue().orElseThrow();
    double range =
        ControllerProfile.find(now.type())
            .map(profile -> profile.scales(now))
            .map(scales -> Math.abs(scales.highLimit() - scales.lowLimit()))
            .orElse(100.0);
    // It may be a call behind.
    double behind =
        Math.min(Math.abs(manual.holdingAt(now) - manual.holdingAt(last)), MOST_BEHIND * range);
    return Math.abs(now.get(manual.variable()) - manual.holdingAt(now)) <= share * range + behind;
  }

  /** For a CPU that does not show it: several settings have gone, and all are as in a new DB. */
  boolean looksReloaded(Instance now, Placement placement) {
    Predicate<Variable> bound = each -> placement.binding(each).isPresent();
    // A mirror shows the block's own values. In an instance, a binding shows those of a source.
    return placement.pieces().isEmpty()
        ? looksReloaded(now, bound, bound)
        : placement.pieces().stream()
            .anyMatch(piece -> looksReloaded(now, piece::holds, bound.negate().and(piece::holds)));
  }

  private boolean looksReloaded(Instance now, Predicate<Variable> held, Predicate<Variable> reset) {
    List<Change> gone =
        Change.between(
            last,
            now,
            each ->
                each.kind().isSetting()
                    && held.test(each)
                    && !Change.same(now.get(each), announced.getOrDefault(each, Double.NaN)));
    if (gone.size() < 2
        || gone.stream().noneMatch(each -> each.variable().kind() == Kind.PARAMETER)) {
      return false;
    }
    Set<Variable> passedOn =
        ControllerProfile.find(now.type())
            .map(profile -> profile.ownWrites().between(now, now))
            .orElse(Set.of());
    return Change.between(
            now.type().create(),
            now,
            each -> each.kind() == Kind.PARAMETER && reset.test(each) && !passedOn.contains(each))
        .isEmpty();
  }

  /**
   * The program has set a bound input past its source. The source is still ours to put back, unless
   * the loop has thereby been taken. False if the input is not watched.
   */
  boolean notePastSource(Change change) {
    boolean matters = watched.contains(change.variable());
    if (matters && operation.isOperators(change.variable())) {
      theirs.put(change.variable(), change.to());
    }
    return matters;
  }

  void announce(Map<Variable, Double> values) {
    announced.putAll(values);
    watched.addAll(values.keySet());
  }

  /** Nothing more will be sent, so only what is under way may be in the CPU. */
  void withdrawAnnouncements() {
    announced.keySet().retainAll(underWay);
    announced.keySet().removeAll(delivered.keySet());
    delivered.forEach(last::set);
  }

  void sending(Variable variable) {
    underWay.add(variable);
  }

  /** The CPU has taken the value. Whether it stays is still to be seen. */
  void delivered(Variable variable, double value) {
    delivered.put(variable, value);
  }

  /** The CPU has refused the value, and did nothing. */
  void refused(Variable variable) {
    underWay.remove(variable);
  }

  /** Reading back has shown this value, which is ours or else somebody's. */
  void settle(Variable variable, double found, boolean ours) {
    underWay.remove(variable);
    announced.remove(variable);
    delivered.remove(variable);
    last.set(variable, found);
    if (!ours) {
      theirs.put(variable, found);
    }
  }

  /** Whether someone else has touched the mode or the manual value. We then write neither. */
  boolean operatorHasTaken() {
    return theirs.keySet().stream().anyMatch(operation::isOperators);
  }

  /** Whether it is somebody else's now. */
  boolean isTheirs(Variable variable) {
    return theirs.containsKey(variable) || (operation.isOperators(variable) && operatorHasTaken());
  }

  /**
   * What taking back puts into a variable, if anything. Another's value is written only where the
   * block has overwritten it, on a change of mode that we made.
   */
  OptionalDouble takingBack(Variable variable, double earlier) {
    if (operation.isOperators(variable) && operatorHasTaken()) {
      // A signal that we left on would run the motor to its stop, whoever has the loop.
      boolean running =
          operation.signals().contains(variable) && !theirs.containsKey(variable) && earlier == 0;
      return running ? OptionalDouble.of(0) : OptionalDouble.empty();
    }
    if (mustWait(variable)) {
      return OptionalDouble.empty();
    }
    Double other = theirs.get(variable);
    return other == null
        ? OptionalDouble.of(earlier)
        : variable.kind().isEditable() && !operatorHasTaken()
            ? OptionalDouble.of(other)
            : OptionalDouble.empty();
  }

  /**
   * Where the way through manual is closed to us, a tuner at work keeps its parameters, and in
   * automatic only the block's own command changes them, which it does without a bump.
   */
  private boolean mustWait(Variable variable) {
    if (!operatorHasTaken() || last.isManual()) {
      return false;
    }
    return last.mode() == Mode.TUNING
        ? variable.kind() != Kind.OPERATING && variable.kind() != Kind.COMMAND
        : ControllerProfile.find(last.type())
            .flatMap(profile -> profile.commands().loading())
            .filter(loading -> loading.active().contains(variable))
            .isPresent();
  }

  Instance last() {
    return last;
  }

  Instance lastRead() {
    return lastRead;
  }

  Page page() {
    return new Page(last.copy(), new LinkedHashMap<>(announced), new LinkedHashMap<>(theirs));
  }
}
