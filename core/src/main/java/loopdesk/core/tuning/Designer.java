package loopdesk.core.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import loopdesk.core.base.InputException;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the PI or PID controller with the least load IAE under a bound on Ms.
 *
 * <p>The optimum often lies in a corner where two peaks of the sensitivity touch the bound, which
 * stalls a simplex. So the searches are nested: TD outside, the gain inside, and for each pair the
 * largest integral gain that the bound allows.
 */
public final class Designer {
  private static final Texts TEXT = Texts.of("tuning");

  /** An alternative model lies at the edge of what is plausible, and may exceed Ms − 1 by this. */
  private static final double EDGE_ALLOWANCE = 1.15;

  /** Up to this Ms a higher bound always gives a smaller error. */
  private static final double ALWAYS_BINDING = 1.7;

  private static final double REFUSED = 1e3;
  private static final double LONGEST_TIME = Integer.MAX_VALUE / 1000.0;

  private final ProcessModel model;
  private final Goal goal;
  private final List<SensitivityBound> bounds = new ArrayList<>();
  private @Nullable Pid best;
  private double leastError = Double.POSITIVE_INFINITY;

  /** Works at unit gain, so that neither the sign nor the units matter to the search. */
  private Designer(ProcessModel known, List<ProcessModel> alternatives, Goal goal) {
    this.goal = goal;
    model = goal.seen(known).withGain(1);
    bounds.add(new SensitivityBound(model, goal.cycle(), goal.ms()));
    for (ProcessModel other : alternatives) {
      bounds.add(
          new SensitivityBound(
              goal.seen(other).withGain(other.gain() / known.gain()),
              goal.cycle(),
              1 + (goal.ms() - 1) * EDGE_ALLOWANCE));
    }
  }

  /** For a model that is taken as exact. Where D action would not help, the result is a PI. */
  public static Design design(ProcessModel model, Goal goal) {
    return design(model, List.of(), goal);
  }

  /**
   * For a fitted model: the bound also covers the models that fit nearly as well.
   *
   * @throws InputException if the data do not even show in which direction the process responds
   */
  public static Design design(Identification fit, Goal goal) {
    if (fit.has(FitWarning.Cause.NO_RESPONSE)) {
      throw new InputException(TEXT.get("design.noResponse"));
    }
    return design(fit.model(), fit.alternatives(), goal);
  }

  /** For a model, with others of the same sign that the controller has to suit too. */
  public static Design design(ProcessModel model, List<ProcessModel> alternatives, Goal goal) {
    if (!(Math.abs(model.gain()) > 1e-30 && Math.abs(model.gain()) < 1e30)) {
      throw new InputException(TEXT.get("model.badGain"));
    }
    if (model.deadTime() > LONGEST_TIME || model.lag1() > 1e12) {
      throw new InputException(TEXT.get("design.tooSlow"));
    }
    Designer chosen = new Designer(model, alternatives, goal).search(model.gain());
    // Beyond some Ms, more aggression only adds oscillation. Back off where that clearly pays.
    Designer calmer = chosen;
    while (calmer.goal.ms() > ALWAYS_BINDING) {
      Designer next =
          new Designer(model, alternatives, goal.withMs(1 + (calmer.goal.ms() - 1) * 0.85))
              .search(model.gain());
      if (next.leastError >= calmer.leastError) {
        break;
      }
      calmer = next;
    }
    Pid found = (calmer.leastError < 0.975 * chosen.leastError ? calmer : chosen).best;
    if (found == null) {
      throw new JobException(TEXT.get("design.none", goal.ms()));
    }
    double gain =
        new BigDecimal(found.gain() / model.gain())
            .round(new MathContext(5, RoundingMode.DOWN))
            .doubleValue();
    Pid pid = goal.realisable(gain, found.ti(), found.td());
    if (pid.ti() > LONGEST_TIME || pid.td() > LONGEST_TIME) {
      throw new InputException(TEXT.get("design.tooSlow"));
    }
    return Design.of(pid, model, alternatives, goal);
  }

  private Designer search(double processGain) {
    double maxGain = goal.maxGain() * Math.abs(processGain);
    bestGain(0, maxGain);
    if (goal.derivative()) {
      // D action has to earn its noise.
      leastError *= 0.985;
      double shortest = Math.max(goal.cycle(), 0.08 / frequency(180));
      minimise(
          td -> bestGain(td, maxGain),
          shortest,
          Math.max(3 * shortest, 2.5 / frequency(120)),
          1.6,
          0.004);
    }
    return this;
  }

  private double frequency(double degrees) {
    return model.frequencyAtLag(Math.toRadians(degrees), goal.cycle());
  }

  private double gainAt(double degrees) {
    return 1 / model.sampled(frequency(degrees) * 0.999, goal.cycle()).norm();
  }

  /** The logarithm of the least error with this TD. */
  private double bestGain(double td, double maxGain) {
    Pid lead = goal.realisable(1, Double.POSITIVE_INFINITY, td);
    bounds.forEach(bound -> bound.shape(lead));
    double highest = Math.min(1.2 * gainAt(180), maxGain / lead.noiseGain(goal.cycle()));
    double lowest = Math.min(highest / 8, 0.1 * Math.min(1, goal.ms() - 1) * gainAt(100));
    double least = REFUSED;
    // A very uncertain fit can need far less gain than its nominal model suggests.
    for (int i = 0; i < 3 && least >= REFUSED; i++) {
      least = minimise(gain -> error(lead, gain), lowest, highest, 1.5, 0.001);
      highest = lowest;
      lowest /= 30;
    }
    return least;
  }

  private double error(Pid lead, double gain) {
    double reset = largestReset(gain);
    double crossover = Double.NaN;
    for (int i = bounds.size() - 1; i >= 0; i--) {
      crossover = reset > 0 ? bounds.get(i).crossover(gain, reset) : Double.NaN;
      if (Double.isNaN(crossover)) {
        return REFUSED;
      }
    }
    Pid pid = Pid.of(gain, gain / reset, lead.td(), lead.lag());
    // The signed integral is a lower bound, and ranks hopeless candidates well enough.
    double error =
        1 / reset > 3 * leastError
            ? 1 / reset
            : LoadError.ofStable(model, pid, goal.cycle(), crossover);
    if (error < leastError) {
      leastError = error;
      best = pid;
    }
    return error < Double.POSITIVE_INFINITY ? Math.log(error) : REFUSED;
  }

  /** The top of the first range of integral gains that every bound allows, or 0. */
  private double largestReset(double gain) {
    for (SensitivityBound bound : bounds) {
      if (!bound.gain(gain)) {
        return 0;
      }
    }
    double ceiling = gain / goal.cycle();
    double reset = 0;
    for (double before = -1; reset > before && reset <= ceiling; ) {
      before = reset;
      for (SensitivityBound bound : bounds) {
        reset = bound.allowedFrom(reset);
      }
    }
    for (SensitivityBound bound : bounds) {
      ceiling = Math.min(ceiling, bound.allowedUpTo(reset));
    }
    return ceiling >= reset ? ceiling : 0;
  }

  /** Scans downwards on a logarithmic scale, then refines round the best point. */
  private static double minimise(
      DoubleUnaryOperator function, double low, double high, double ratio, double tolerance) {
    int steps = Math.max(2, Math.min(40, (int) Math.ceil(Math.log(high / low) / Math.log(ratio))));
    double step = Math.log(high / low) / steps;
    double least = REFUSED;
    double at = 0;
    for (int i = 0; i <= steps; i++) {
      double value = function.applyAsDouble(high * Math.exp(-i * step));
      if (value < least) {
        least = value;
        at = -i * step;
      }
    }
    if (least >= REFUSED) {
      return least;
    }
    return new BrentOptimizer(1e-9, tolerance / 2)
        .optimize(
            new MaxEval(500),
            new UnivariateObjectiveFunction(x -> function.applyAsDouble(high * Math.exp(x))),
            GoalType.MINIMIZE,
            new SearchInterval(Math.max(at - step, -steps * step), Math.min(0, at + step), at))
        .getValue();
  }
}
