package loopdesk.core.tuning.design;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.model.Dynamics;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the PI or PID controller with the least load IAE within its limits.
 *
 * <p>The optimum often lies in a corner where two peaks of the sensitivity touch the bound, which
 * stalls a simplex. So the searches are nested: TD outside, the gain inside, and for each pair the
 * largest integral gain that the bounds allow.
 */
@Internal
public final class Optimum {
  /** Up to this Ms a higher bound always gives a smaller error. */
  private static final double ALWAYS_BINDING = 1.7;

  private static final double REFUSED = 1e3;

  private final Dynamics model;
  private final Constraints limits;
  private final List<SensitivityBound> bounds;
  private final OvershootBound overshoot;
  private final double tolerance;
  private @Nullable Law best;
  private double bestCrossover;
  private double leastError = Double.POSITIVE_INFINITY;

  private Optimum(Family family, Constraints limits) {
    this.limits = limits;
    model = family.model();
    bounds = family.bounds(limits.cycle(), limits.ms());
    overshoot = new OvershootBound(model, limits);
    // Each step costs several simulations then, and the optimum is seldom in a sharp corner.
    tolerance = Double.isFinite(limits.overshoot()) ? 0.005 : 0.001;
  }

  /** Empty if no controller keeps the limits. */
  public static Optional<Law> of(Family family, Constraints limits) {
    Constraints aimed = limits;
    for (int attempt = 0; attempt < 6; attempt++) {
      Optimum found = calmest(family, aimed);
      Law law = found.best;
      if (law == null || Double.isInfinite(limits.overshoot())) {
        return Optional.ofNullable(law);
      }
      double excess =
          LinearLoop.fine(found.model, law, limits.cycle(), found.bestCrossover)
                  .overshoot(limits.weights())
              - limits.overshoot();
      if (excess <= 0
          || (limits.overshoot() < OvershootBound.LEAST && excess < OvershootBound.LEAST)) {
        return Optional.of(law);
      }
      Optional<Law> eased = found.easedUntilKept(law, limits.overshoot());
      if (eased.isPresent()) {
        return eased;
      }
      // The search's rough simulation has missed a sharp peak by that much.
      aimed = aimed.withOvershoot(aimed.overshoot() - 1.2 * excess - 1e-4);
    }
    return Optional.empty();
  }

  /** Beyond some Ms, more aggression only adds oscillation. Backs off where that clearly pays. */
  private static Optimum calmest(Family family, Constraints limits) {
    Optimum chosen = new Optimum(family, limits).search();
    Optimum calmer = chosen;
    while (calmer.limits.ms() > ALWAYS_BINDING && Double.isInfinite(limits.overshoot())) {
      Optimum next =
          new Optimum(family, limits.withMs(1 + (calmer.limits.ms() - 1) * 0.85)).search();
      if (next.leastError >= calmer.leastError) {
        break;
      }
      calmer = next;
    }
    return calmer.leastError < 0.975 * chosen.leastError ? calmer : chosen;
  }

  private Optimum search() {
    bestGain(0);
    if (limits.derivative()) {
      // D action has to earn its noise.
      leastError *= 0.985;
      double shortest = Math.max(limits.cycle(), 0.08 / frequency(180));
      double longest = Math.max(3 * shortest, 2.5 / frequency(120) / model.damping());
      minimise(this::bestGain, shortest, longest, 1.6, 4 * tolerance);
    }
    if (limits.forSetpoints() && best != null) {
      easeIntegral(best);
    }
    return this;
  }

  private double frequency(double degrees) {
    return model.frequencyAtLag(Math.toRadians(degrees), limits.cycle());
  }

  private double gainAt(double degrees) {
    return 1 / model.sampled(frequency(degrees) * 0.999, limits.cycle()).norm();
  }

  /** The logarithm of the least error with this TD. */
  private double bestGain(double td) {
    Law lead = limits.lead().apply(td);
    bounds.forEach(bound -> bound.shape(lead));
    double highest = Math.min(1.2 * gainAt(180), limits.maxGain() / lead.noiseGain(limits.cycle()));
    double lowest = Math.min(highest / 8, 0.1 * Math.min(1, limits.ms() - 1) * gainAt(100));
    double least = REFUSED;
    // A very uncertain fit can need far less gain than its nominal model suggests.
    for (int i = 0; i < 3 && least >= REFUSED; i++) {
      least = minimise(gain -> error(lead, gain), lowest, highest, 1.5, tolerance);
      highest = lowest;
      lowest /= 30;
    }
    return least;
  }

  private double error(Law lead, double gain) {
    for (SensitivityBound bound : bounds) {
      if (!bound.gain(gain)) {
        return REFUSED;
      }
    }
    double least = leastReset(gain);
    double reset = gain / limits.cycle();
    for (SensitivityBound bound : bounds) {
      reset = Math.min(reset, bound.allowedUpTo(least));
    }
    double crossover =
        reset >= least && reset > 0 ? bounds.get(0).crossover(gain, reset) : Double.NaN;
    if (Double.isNaN(crossover)) {
      return REFUSED;
    }
    // The signed integral is a lower bound, and ranks hopeless candidates well enough.
    double hopeless = limits.forSetpoints() ? 0 : 1 / (1.3 * leastError);
    if (reset > hopeless) {
      reset = overshoot.largestReset(lead.with(gain, gain / reset), crossover, hopeless);
      crossover = reset >= least && reset > 0 ? bounds.get(0).crossover(gain, reset) : Double.NaN;
    }
    Law law = lead.with(gain, gain / reset);
    if (Double.isNaN(crossover)) {
      return REFUSED;
    }
    double error = reset <= hopeless ? 1 / reset : iae(law, crossover);
    if (error < leastError) {
      if (!allAreStable(gain, reset)) {
        return REFUSED;
      }
      leastError = error;
      best = law;
      bestCrossover = crossover;
    }
    return error < Double.POSITIVE_INFINITY ? Math.log(error) : REFUSED;
  }

  private double iae(Law law, double crossover) {
    LinearLoop loop = LinearLoop.rough(model, law, limits.cycle(), crossover);
    return limits.forSetpoints()
        ? loop.setpointIae(limits.weights(), model.integrating())
        : loop.loadIae();
  }

  /**
   * After a setpoint step, less integral action than is allowed can be better. Loads still count.
   */
  private void easeIntegral(Law found) {
    bounds.forEach(bound -> bound.shape(found.with(1, Double.POSITIVE_INFINITY)));
    bounds.forEach(bound -> bound.gain(found.gain()));
    double least = leastReset(found.gain());
    for (double longer = 1.1;
        longer < 3 && found.gain() / found.ti() / longer >= least;
        longer *= 1.1) {
      Law eased = found.with(found.gain(), found.ti() * longer);
      double error = iae(eased, bestCrossover);
      if (error < 0.99 * leastError) {
        leastError = error;
        best = eased;
      }
    }
  }

  /**
   * Empty if up to 2 % less of the gain or of the integral action do not bring the overshoot within
   * its bound.
   */
  private Optional<Law> easedUntilKept(Law found, double bound) {
    return Stream.of(1.003, 1.006, 1.012, 1.02)
        .flatMap(
            by ->
                Stream.of(
                    found.with(found.gain(), found.ti() * by),
                    found.with(found.gain() / by, found.ti())))
        .filter(
            law ->
                LinearLoop.fine(model, law, limits.cycle(), bestCrossover)
                        .overshoot(limits.weights())
                    <= bound)
        .findFirst();
  }

  private boolean allAreStable(double gain, double reset) {
    return bounds.stream().skip(1).noneMatch(bound -> Double.isNaN(bound.crossover(gain, reset)));
  }

  /** The bottom of the first range of integral gains that every bound on Ms allows. */
  private double leastReset(double gain) {
    double reset = 0;
    for (double before = -1; reset > before && reset <= gain / limits.cycle(); ) {
      before = reset;
      for (SensitivityBound bound : bounds) {
        reset = bound.allowedFrom(reset);
      }
    }
    return reset;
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
