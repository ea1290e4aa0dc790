package loopdesk.core.profile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** The form of a block's PID: from its variables to {@link Actions}, and back. */
@Internal
public interface Algorithm {
  /** What a parameter is to the algorithm, in the order in which they are listed. */
  enum Term {
    PROPORTIONAL,
    RESET,
    RATE,
    LAG,
    P_SWITCH,
    I_SWITCH,
    D_SWITCH,
    /** A switch that inverts a gain which must not be negative. */
    DIRECTION
  }

  /** The variables that decide the tuning. */
  Map<Term, Variable> terms();

  /** The rate time over its lag where the block fixes it, infinite for no lag; else empty. */
  OptionalDouble fixedFilter(Instance now);

  /** {@code cycle} is the seconds between calls. */
  Actions read(Instance now, double cycle);

  /**
   * The values that give these actions, as the block can hold them.
   *
   * @throws InputException if the block's scaling allows none
   */
  Map<Variable, Double> write(Instance now, Actions actions, double cycle);

  /** Whether a design may give it D action. */
  default boolean offersDerivative(Instance now) {
    return terms().containsKey(Term.RATE);
  }

  /** A time as a variable holds it, in whole milliseconds rounded up. */
  static double time(Variable variable, double seconds) {
    double millis = Math.ceil(seconds * 1000 - 1e-6) + 0.0;
    return variable.unit() == Unit.SECONDS ? (float) (millis / 1000) : millis;
  }

  /** A gain to five digits. */
  static double gain(double gain) {
    if (!Float.isFinite((float) gain)) {
      throw new InputException(Texts.of("tuning").get("model.badGain"));
    }
    return new BigDecimal(gain).round(new MathContext(5)).floatValue();
  }

  /** The values that make the algorithm run at this interval. */
  default Map<Variable, Double> timing(Instance now, double seconds) {
    Variable cycle = now.type().role(Role.CYCLE).orElseThrow();
    return Map.of(cycle, time(cycle, seconds));
  }

  /** What is unconfirmed about its parameters, for whoever takes them from here. */
  default Optional<String> caveat() {
    return Optional.empty();
  }
}
