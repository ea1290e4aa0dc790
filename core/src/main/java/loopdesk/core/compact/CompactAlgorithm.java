package loopdesk.core.compact;

import static loopdesk.core.compact.Compact.CALL_INTERVAL;
import static loopdesk.core.compact.Compact.CYCLE;
import static loopdesk.core.compact.Compact.GAIN;
import static loopdesk.core.compact.Compact.INVERT_CONTROL;
import static loopdesk.core.compact.Compact.TD;
import static loopdesk.core.compact.Compact.TD_FILT_RATIO;
import static loopdesk.core.compact.Compact.TI;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actions;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.tuning.fit.Term;

/**
 * PID_Compact's parameters as actions. Its rectangular integral is a trapezoidal one plus a little
 * P action, and its backward difference a trapezoidal D with half a cycle more of lag.
 */
final class CompactAlgorithm implements Algorithm {

  @Override
  public Map<Term, Variable> terms() {
    return new EnumMap<>(
        Map.of(
            Term.PROPORTIONAL,
            GAIN,
            Term.RESET,
            TI,
            Term.RATE,
            TD,
            Term.LAG,
            TD_FILT_RATIO,
            Term.DIRECTION,
            INVERT_CONTROL));
  }

  @Override
  public OptionalDouble fixedFilter(Instance now) {
    return OptionalDouble.empty();
  }

  @Override
  public Actions read(Instance now, double cycle) {
    double ti = now.get(TI) > 0 ? now.get(TI) : Double.POSITIVE_INFINITY;
    double td = Math.max(0, now.get(TD));
    double factor = 1 + cycle / (2 * ti);
    return new Actions(
        CompactPid.gain(now) * factor,
        ti * factor,
        td / factor,
        td == 0 ? 0 : now.get(TD_FILT_RATIO) * td + cycle / 2,
        true);
  }

  @Override
  public Map<Variable, Double> write(Instance now, Actions actions, double cycle) {
    // Below half a cycle, the reset time would ask for a negative Gain.
    double factor = Math.max(0.01, 1 - cycle / (2 * actions.ti()));
    double td = actions.td() / factor;
    Map<Variable, Double> values = new LinkedHashMap<>();
    values.put(GAIN, Algorithm.gain(Math.abs(actions.gain()) * factor));
    values.put(TI, Algorithm.time(TI, actions.hasIntegral() ? actions.ti() * factor : 0));
    values.put(TD, Algorithm.time(TD, td));
    if (actions.hasDerivative()) {
      values.put(TD_FILT_RATIO, Algorithm.gain(Math.max(0, actions.lag() - cycle / 2) / td));
    }
    values.put(INVERT_CONTROL, actions.gain() < 0 ? 1.0 : 0.0);
    return values;
  }

  /** The interval of the calls stays, if Cycle can be a multiple of it. */
  @Override
  public Map<Variable, Double> timing(Instance now, double seconds) {
    double calls = seconds / CompactPid.call(now);
    double cycle = Algorithm.time(CYCLE, seconds);
    return calls > 0.5 && Math.abs(calls - Math.rint(calls)) < 1e-3
        ? Map.of(CYCLE, cycle)
        : Map.of(CYCLE, cycle, CALL_INTERVAL, cycle);
  }
}
