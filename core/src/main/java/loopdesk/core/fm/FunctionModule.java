package loopdesk.core.fm;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.block.Inspection;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actions;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.profile.Commands;
import loopdesk.core.tuning.fit.Term;

/**
 * What both modules have in common. Their DB is only a copy: a load sends all of it, whatever has
 * become of the module's own values meanwhile. So nothing is written here.
 */
final class FunctionModule implements Algorithm, Commands.Delivery {
  private static final Texts TEXT = Texts.of("findings");

  /** The module's own cycle is not in the DB. This is assumed unless the user gives it. */
  static final double CYCLE = 0.1;

  private static final double LEAST_RESET = 0.5;
  private static final double LEAST_RATE = 1;

  private final Algorithm ideal;

  FunctionModule(Algorithm ideal) {
    this.ideal = ideal;
  }

  /** The block clears each of its commands. */
  Commands commands(BlockType type) {
    return new Commands(
            type.variables().stream()
                .filter(variable -> variable.kind() == Kind.COMMAND)
                .map(Commands.Command::cleared)
                .toList(),
            Optional.empty())
        .deliveredBy(this);
  }

  void inspect(Instance db, Inspection check, Variable fault, Variable load) {
    Variable ti = Objects.requireNonNull(terms().get(Term.RESET));
    Variable td = Objects.requireNonNull(terms().get(Term.RATE));
    check.warn(db.bool(fault), fault, "fm.fault");
    check.warn(
        db.isManual(),
        db.type().role(Role.MANUAL).orElseThrow(),
        "manualSignals",
        db.type().role(Role.MANUAL).orElseThrow());
    check.warn(db.get(ti) == 0, ti, "noIntegral", ti + " = 0");
    check.warn(
        db.get(ti) > 0 && db.get(ti) < LEAST_RESET,
        ti,
        "adviceAtLeast",
        ti,
        Numbers.showSeconds(LEAST_RESET));
    check.warn(
        db.get(td) > 0 && db.get(td) < LEAST_RATE,
        td,
        "adviceAtLeast",
        td,
        Numbers.showSeconds(LEAST_RATE));
    check.tell(true, load, "fm.copy", load);
  }

  @Override
  public Map<Variable, Double> of(Instance now, Map<Variable, Double> values) {
    if (!Change.to(now, values).isEmpty()) {
      throw new InputException(refusal().orElseThrow());
    }
    return Map.of();
  }

  @Override
  public Optional<String> refusal() {
    return Optional.of(TEXT.get("fm.readOnly"));
  }

  @Override
  public Optional<String> caveat() {
    return Optional.of(TEXT.get("fm.gain"));
  }

  @Override
  public Map<Term, Variable> terms() {
    return ideal.terms();
  }

  @Override
  public OptionalDouble fixedFilter(Instance now) {
    return ideal.fixedFilter(now);
  }

  @Override
  public Actions read(Instance now, double cycle) {
    return ideal.read(now, cycle);
  }

  /** A rate time that is too short for the module is dropped, and a reset time lengthened. */
  @Override
  public Map<Variable, Double> write(Instance now, Actions actions, double cycle) {
    return ideal.write(
        now,
        new Actions(
            actions.gain(),
            Math.max(LEAST_RESET, actions.ti()),
            actions.td() < LEAST_RATE ? 0 : actions.td(),
            actions.lag(),
            actions.proportional()),
        cycle);
  }

  @Override
  public Map<Variable, Double> timing(Instance now, double seconds) {
    return Map.of();
  }
}
