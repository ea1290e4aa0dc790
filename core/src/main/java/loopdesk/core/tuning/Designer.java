package loopdesk.core.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.profile.Weights;
import loopdesk.core.tuning.design.Constraints;
import loopdesk.core.tuning.design.Family;
import loopdesk.core.tuning.design.Law;
import loopdesk.core.tuning.design.LinearLoop;
import loopdesk.core.tuning.design.Optimum;
import loopdesk.core.tuning.model.Dynamics;

/**
 * Gives the PI or PID controller with the least load IAE under a bound on Ms, and under one on the
 * overshoot if the goal has it. A step controller gets the best with which its valve does not hunt.
 */
public final class Designer {
  private static final Texts TEXT = Texts.of("tuning");
  static final double LONGEST_TIME = Integer.MAX_VALUE / 1000.0;

  private static final int CALMING_ROUNDS = 12;

  private final ProcessModel model;
  private final List<ProcessModel> alternatives;
  private final Goal goal;
  private final Family family;

  private Designer(
      ProcessModel model, List<ProcessModel> alternatives, Evidence evidence, Goal goal) {
    if (!(Math.abs(model.gain()) > 1e-30 && Math.abs(model.gain()) < 1e30)) {
      throw new InputException(TEXT.get("model.badGain"));
    }
    if (model.deadTime() > LONGEST_TIME || model.lag1() > 1e12) {
      throw new InputException(TEXT.get("design.tooSlow"));
    }
    this.model = model;
    this.alternatives = alternatives;
    this.goal = goal;
    Function<ProcessModel, Dynamics> scaled =
        one -> goal.seen(one).withGain(one.gain() / model.gain()).dynamics();
    family =
        new Family(
            scaled.apply(model),
            alternatives.stream().map(scaled).toList(),
            evidence.remote().stream().map(scaled).toList(),
            evidence.detailed().stream()
                .map(one -> new Family.Detailed(scaled.apply(one.model()), one.lag()))
                .toList());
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
    return bargain(fit, goal).design();
  }

  /** The same, with what the bound on the overshoot costs. */
  @Internal
  public static Bargain bargain(Identification fit, Goal goal) {
    requireSign(fit);
    Bargain best = bargain(fit.model(), fit.alternatives(), fit.evidence(), goal);
    Quirks quirks = goal.quirks();
    if (quirks == null || !quirks.bursts(best.design().pid(), fit.point())) {
      return best;
    }
    Bargain plain = bargain(fit, goal.withDerivative(false));
    return plain.with(plain.design().with(Quirks.Effect.WITHOUT_D), plain.unbound());
  }

  /** The same, for a model that is taken as exact. */
  @Internal
  public static Bargain bargain(ProcessModel model, Goal goal) {
    return bargain(model, List.of(), Evidence.NONE, goal);
  }

  /** For a model, with others of the same sign that the controller has to suit too. */
  public static Design design(ProcessModel model, List<ProcessModel> alternatives, Goal goal) {
    return bargain(model, alternatives, Evidence.NONE, goal).design();
  }

  /**
   * A motor that cannot keep up acts like more dead time. So the design allows for more and more of
   * that, until the block no longer hunts with it.
   */
  private static Bargain bargain(
      ProcessModel model, List<ProcessModel> alternatives, Evidence evidence, Goal goal) {
    Bargain best = new Designer(model, alternatives, evidence, goal).best();
    Quirks quirks = goal.quirks();
    if (quirks == null || !quirks.hunts(best.design(), model, goal)) {
      return best;
    }
    double delay =
        Math.max(quirks.travelTime() / 50, goal.seen(model).deadTime() / 5 + goal.cycle());
    for (int round = 0; round < CALMING_ROUNDS; round++, delay *= 1.5) {
      Goal slower = goal.withActuatorDelay(goal.actuatorDelay() + delay);
      Bargain calmer = new Designer(model, alternatives, evidence, slower).best();
      Design design =
          Design.of(calmer.design().pid(), calmer.design().weights(), model, alternatives, goal)
              .with(Quirks.Effect.CALMED);
      if (!quirks.hunts(design, model, goal)) {
        return calmer.with(design, Design.of(calmer.unbound().pid(), model, List.of(), goal));
      }
    }
    throw new JobException(TEXT.get("design.hunts"));
  }

  static void requireSign(Identification fit) {
    for (FitWarning warning : fit.warnings()) {
      if (warning.cause() == FitWarning.Cause.NO_RESPONSE) {
        throw new InputException(TEXT.get("design.refused", warning.message()));
      }
    }
  }

  /** A setpoint weight costs no load performance, so the controller gives way only after that. */
  private Bargain best() {
    SetpointGoal wanted = goal.setpoint();
    Design unbound =
        Design.of(
            optimum(Double.POSITIVE_INFINITY, wanted.present(), false), model, List.of(), goal);
    if (wanted.foremost()) {
      return new Bargain(
          judged(optimum(wanted.overshoot(), wanted.present(), true), wanted.present()), unbound);
    }
    if (unbound.overshoot() <= wanted.overshoot()) {
      Design whole = judged(unbound.pid(), wanted.present());
      return new Bargain(whole, whole);
    }
    Weighted weighted = gentlest(unbound);
    Pid pid =
        weighted.overshoot() <= wanted.overshoot()
            ? unbound.pid()
            : optimum(wanted.overshoot(), weighted.weights(), false);
    return new Bargain(judged(pid, weighted.weights()), unbound);
  }

  private record Weighted(Weights weights, double overshoot) {}

  /** The first weights that meet the bound, or else those that come closest. */
  private Weighted gentlest(Design design) {
    LinearLoop loop = Design.loop(design.pid(), design.analysis(), model, goal);
    Weighted closest = new Weighted(goal.setpoint().present(), Double.POSITIVE_INFINITY);
    for (Weights weights : goal.setpoint().weights()) {
      double overshoot = loop.overshoot(weights);
      // A weight must earn the change: it slows the response.
      closest =
          overshoot < closest.overshoot() - 0.002 || overshoot <= goal.setpoint().overshoot()
              ? new Weighted(weights, overshoot)
              : closest;
      if (overshoot <= goal.setpoint().overshoot()) {
        break;
      }
    }
    return closest;
  }

  private Pid optimum(double overshoot, Weights weights, boolean forSetpoints) {
    Constraints limits =
        new Constraints(
            goal.cycle(),
            goal.derivative(),
            td -> goal.realisable(1, Double.POSITIVE_INFINITY, td).law(),
            goal.ms(),
            goal.maxGain() * Math.abs(model.gain()),
            overshoot,
            weights,
            forSetpoints);
    Law found =
        Optimum.of(family, limits)
            .orElseThrow(
                () ->
                    new JobException(
                        TEXT.get(
                            Double.isFinite(overshoot) ? "design.noneGentle" : "design.none",
                            goal.ms(),
                            100 * overshoot)));
    double gain =
        new BigDecimal(found.gain() / model.gain())
            .round(new MathContext(5, RoundingMode.DOWN))
            .doubleValue();
    Pid pid = goal.realisable(gain, found.ti(), found.td());
    if (pid.ti() > LONGEST_TIME || pid.td() > LONGEST_TIME) {
      throw new InputException(TEXT.get("design.tooSlow"));
    }
    return pid;
  }

  private Design judged(Pid pid, Weights weights) {
    return Design.of(pid, weights, model, alternatives, goal);
  }
}
