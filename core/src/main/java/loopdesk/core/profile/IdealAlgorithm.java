package loopdesk.core.profile;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.tuning.fit.Term;
import org.jspecify.annotations.Nullable;

/**
 * {@code gain · (1 + 1/(ti·s) + td·s/(1 + lag·s))}, with whichever of these terms the block has. An
 * action without a switch is off at a time of 0.
 *
 * @param errorFactor what the block multiplies the error by before the gain
 * @param filter the rate time over its lag, for a block with D action and no variable for the lag
 */
@Internal
public record IdealAlgorithm(
    Map<Term, Variable> terms,
    ToDoubleFunction<Instance> errorFactor,
    Optional<ToDoubleFunction<Instance>> filter)
    implements Algorithm {

  /** For a block that takes the error as it is. The variables are in the order of {@link Term}. */
  public static IdealAlgorithm of(@Nullable Variable... variables) {
    Map<Term, Variable> terms = new EnumMap<>(Term.class);
    for (int i = 0; i < variables.length; i++) {
      Variable variable = variables[i];
      if (variable != null) {
        terms.put(Term.values()[i], variable);
      }
    }
    return new IdealAlgorithm(Collections.unmodifiableMap(terms), any -> 1, Optional.empty());
  }

  public IdealAlgorithm normalisedBy(ToDoubleFunction<Instance> factor) {
    return new IdealAlgorithm(terms, factor, filter);
  }

  public IdealAlgorithm filteredBy(ToDoubleFunction<Instance> ratio) {
    return new IdealAlgorithm(terms, errorFactor, Optional.of(ratio));
  }

  @Override
  public OptionalDouble fixedFilter(Instance now) {
    return filter.stream().mapToDouble(ratio -> ratio.applyAsDouble(now)).findFirst();
  }

  @Override
  public Actions read(Instance now, double cycle) {
    double ti = seconds(now, Term.RESET);
    boolean integral = terms.containsKey(Term.I_SWITCH) ? isOn(now, Term.I_SWITCH) : ti > 0;
    double td = isOn(now, Term.D_SWITCH) ? Math.max(0, seconds(now, Term.RATE)) : 0;
    OptionalDouble fixed = fixedFilter(now);
    return new Actions(
        now.get(Objects.requireNonNull(terms.get(Term.PROPORTIONAL)))
            * errorFactor.applyAsDouble(now),
        integral ? Math.max(ti, cycle / 2) : Double.POSITIVE_INFINITY,
        td,
        td == 0 ? 0 : fixed.isPresent() ? td / fixed.getAsDouble() : seconds(now, Term.LAG),
        isOn(now, Term.P_SWITCH));
  }

  /** The time of an action that its switch turns off is left alone. */
  @Override
  public Map<Variable, Double> write(Instance now, Actions actions, double cycle) {
    double factor = errorFactor.applyAsDouble(now);
    if (factor == 0 || !Double.isFinite(factor)) {
      throw new InputException(Texts.of("db").get("noSpan", now.type()));
    }
    Map<Variable, Double> values = new LinkedHashMap<>();
    boolean reset = actions.hasIntegral() || !terms.containsKey(Term.I_SWITCH);
    boolean rate = actions.hasDerivative() || !terms.containsKey(Term.D_SWITCH);
    terms.forEach(
        (term, variable) -> {
          boolean timed = term == Term.RATE || term == Term.LAG;
          if (term == Term.RESET ? reset : !timed || rate) {
            values.put(
                variable,
                switch (term) {
                  case PROPORTIONAL -> Algorithm.gain(actions.gain() / factor);
                  case RESET -> Algorithm.time(variable, actions.hasIntegral() ? actions.ti() : 0);
                  case RATE -> Algorithm.time(variable, actions.td());
                  case LAG -> Algorithm.time(variable, Math.max(actions.lag(), cycle / 2));
                  case P_SWITCH -> actions.proportional() ? 1.0 : 0.0;
                  case I_SWITCH -> actions.hasIntegral() ? 1.0 : 0.0;
                  case DIRECTION ->
                      throw new IllegalArgumentException("An ideal gain has its sign");
                  case D_SWITCH -> actions.hasDerivative() ? 1.0 : 0.0;
                });
          }
        });
    return values;
  }

  private boolean isOn(Instance now, Term term) {
    Variable variable = terms.get(term);
    return variable == null || now.bool(variable);
  }

  private double seconds(Instance now, Term term) {
    Variable variable = terms.get(term);
    return variable == null ? 0 : now.seconds(variable);
  }
}
