package loopdesk.core.generic;

import static loopdesk.core.generic.Generic.COOLS;
import static loopdesk.core.generic.Generic.D_RATIO;
import static loopdesk.core.generic.Generic.GAIN;
import static loopdesk.core.generic.Generic.HAS_D;
import static loopdesk.core.generic.Generic.I_RATE;
import static loopdesk.core.generic.Generic.MINUTES;
import static loopdesk.core.generic.Generic.NORMED;
import static loopdesk.core.generic.Generic.PARALLEL;
import static loopdesk.core.generic.Generic.PV_SPAN;
import static loopdesk.core.generic.Generic.P_BAND;
import static loopdesk.core.generic.Generic.SERIES;
import static loopdesk.core.generic.Generic.TD;
import static loopdesk.core.generic.Generic.TI;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actions;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.tuning.fit.Term;

/**
 * The PID of a {@link Generic} loop, in the form and the units that its description gives:
 *
 * <ul>
 *   <li>ideal: {@code K · (1 + 1/(Ti·s) + Td·s/(1 + Td·s/N))}
 *   <li>parallel: {@code K + 1/(Ti·s) + Td·s/(1 + Td·s/(K·N))}
 *   <li>series: {@code K · (1 + 1/(Ti·s)) · (1 + Td·s)/(1 + Td·s/N)}
 * </ul>
 */
final class GenericAlgorithm implements Algorithm {
  private static final Texts TEXT = Texts.of("generic");

  @Override
  public Map<Term, Variable> terms() {
    return new EnumMap<>(Map.of(Term.PROPORTIONAL, GAIN, Term.RESET, TI, Term.RATE, TD));
  }

  @Override
  public OptionalDouble fixedFilter(Instance now) {
    return OptionalDouble.of(now.get(D_RATIO));
  }

  /** The best PID usually has complex zeros, which a series form cannot have. */
  @Override
  public boolean offersDerivative(Instance now) {
    return now.bool(HAS_D) && !now.bool(SERIES);
  }

  @Override
  public Actions read(Instance now, double cycle) {
    double gain = now.bool(P_BAND) ? fullBand(now) / now.get(GAIN) : now.get(GAIN);
    double reset = now.get(TI);
    double ti =
        reset <= 0
            ? Double.POSITIVE_INFINITY
            : timeUnit(now) * (now.bool(I_RATE) ? 1 / reset : reset);
    double td = timeUnit(now) * Math.max(0, now.get(TD));
    double lag = td / now.get(D_RATIO);
    if (now.bool(SERIES)) {
      double interaction = 1 + (td - lag) / ti;
      return new Actions(
          scale(now) * gain * interaction, ti * interaction, td / interaction - lag, lag, true);
    }
    double share = now.bool(PARALLEL) && gain != 0 ? Math.abs(gain) : 1;
    return new Actions(scale(now) * gain, ti * share, td / share, lag / share, true);
  }

  @Override
  public Map<Variable, Double> write(Instance now, Actions actions, double cycle) {
    if (now.bool(SERIES) && now.bool(PARALLEL)) {
      throw new InputException(TEXT.get("twoForms"));
    }
    double gain = actions.gain() / scale(now);
    double ti = actions.ti();
    double td = actions.td();
    if (now.bool(SERIES)) {
      // Where the zeros are complex, the nearest series controller has them coincide.
      double lead = 1 - 1 / now.get(D_RATIO);
      double share = (1 + Math.sqrt(Math.max(0, 1 - 4 * td / (lead * ti)))) / 2;
      double rate = Math.min(td / (lead * share), ti / 2);
      double kept = actions.hasIntegral() ? 1 - lead * rate / ti : 1;
      gain *= kept;
      ti *= kept;
      td = rate;
    } else if (now.bool(PARALLEL)) {
      ti /= Math.abs(gain);
      td *= Math.abs(gain);
    }
    Map<Variable, Double> values = new LinkedHashMap<>();
    values.put(GAIN, Algorithm.gain(now.bool(P_BAND) ? fullBand(now) / gain : gain));
    values.put(
        TI,
        actions.hasIntegral()
            ? digits(now.bool(I_RATE) ? timeUnit(now) / ti : ti / timeUnit(now))
            : 0);
    values.put(TD, digits(td / timeUnit(now)));
    return values;
  }

  /** Six digits keep a time of minutes to the millisecond. */
  private static double digits(double value) {
    return new BigDecimal(value).round(new MathContext(6)).floatValue();
  }

  private static double timeUnit(Instance now) {
    return now.bool(MINUTES) ? 60 : 1;
  }

  /** The band at which the gain is 1: in per cent, or else in the unit of the process variable. */
  private static double fullBand(Instance now) {
    return now.bool(NORMED) ? 100 : Generic.outputSpan(now);
  }

  /** The units of output for one of the process variable, at a gain of 1. */
  private static double scale(Instance now) {
    return (now.bool(COOLS) ? -1 : 1)
        * (now.bool(NORMED) ? Generic.outputSpan(now) / now.get(PV_SPAN) : 1);
  }
}
