package loopdesk.core.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.model.Dynamics;
import loopdesk.core.tuning.model.Transition;

/** The classic tuning rules, to set beside the optimum. */
public enum Rule {
  /** Skogestad's, with the closed-loop time equal to the effective dead time. */
  SIMC,
  /** Åström and Hägglund's. */
  AMIGO,
  /** With λ equal to the lag, and at least three dead times. */
  LAMBDA,
  /** Chien, Hrones and Reswick's, for load changes without overshoot. */
  CHR,
  /** Ziegler and Nichols's step-response rule. */
  ZIEGLER_NICHOLS;

  public String label() {
    return Texts.of("tuning").get("rule." + name());
  }

  /** The rule's controller in the block's form. Half a cycle counts as dead time. */
  public Pid apply(ProcessModel known, Goal goal) {
    ProcessModel model = goal.seen(known).plain();
    model = model.withDeadTime(model.deadTime() + goal.cycle() / 2);
    Pid pid =
        switch (this) {
          case SIMC -> simc(model, goal.derivative());
          case AMIGO -> amigo(Tangent.of(model), goal.derivative());
          case LAMBDA -> lambda(Tangent.of(model), goal.derivative());
          case CHR ->
              goal.derivative()
                  ? Tangent.of(model).scaled(0.95, 2.4, 0.42)
                  : Tangent.of(model).scaled(0.6, 4, 0);
          case ZIEGLER_NICHOLS ->
              goal.derivative()
                  ? Tangent.of(model).scaled(1.2, 2, 0.5)
                  : Tangent.of(model).scaled(0.9, 10.0 / 3, 0);
        };
    double gain = new BigDecimal(pid.gain()).round(new MathContext(5)).doubleValue();
    return goal.realisable(gain, pid.ti(), pid.td());
  }

  private static Pid simc(ProcessModel model, boolean derivative) {
    double second = model.integrating() ? model.lag1() : model.lag2();
    double moved = derivative ? 0 : model.integrating() ? second : second / 2;
    double delay = model.deadTime() + moved;
    double lag = Math.max(model.lag1() + moved, delay / 100);
    double gain = (model.integrating() ? 1 : lag) / (model.gain() * 2 * delay);
    double ti = model.integrating() ? 8 * delay : Math.min(lag, 8 * delay);
    double td = derivative ? second : 0;
    // The rule is stated for the series form.
    double factor = 1 + td / ti;
    return Pid.of(gain * factor, ti * factor, td / factor, 0);
  }

  private static Pid amigo(Tangent step, boolean derivative) {
    double l = step.delay();
    double t = step.lag();
    if (step.integrating()) {
      return derivative ? step.scaled(0.45, 8, 0.5) : step.scaled(0.35, 13.4, 0);
    }
    return derivative
        ? Pid.of(
            (0.2 + 0.45 * t / l) / step.gain(),
            l * (0.4 * l + 0.8 * t) / (l + 0.1 * t),
            0.5 * l * t / (0.3 * l + t),
            0)
        : Pid.pi(
            (0.15 + (0.35 - l * t / ((l + t) * (l + t))) * t / l) / step.gain(),
            0.35 * l + 13 * l * t * t / (t * t + 12 * l * t + 7 * l * l));
  }

  private static Pid lambda(Tangent step, boolean derivative) {
    double l = step.delay();
    double t = step.lag();
    if (step.integrating()) {
      double ti = 7 * l;
      return derivative
          ? Pid.of(ti / (step.gain() * 12.25 * l * l), ti, 3.25 * l * l / ti, 0)
          : Pid.pi(ti / (step.gain() * 16 * l * l), ti);
    }
    double lambda = Math.max(t, 3 * l);
    return derivative
        ? Pid.of((t + l / 2) / (step.gain() * (lambda + l / 2)), t + l / 2, t * l / (2 * t + l), 0)
        : Pid.pi(t / (step.gain() * (lambda + l)), t);
  }

  /** The step response as the rules read it: by its steepest tangent, and its time to 63 %. */
  private record Tangent(double gain, double slope, double delay, double lag, boolean integrating) {
    static Tangent of(ProcessModel model) {
      if (model.integrating()) {
        return new Tangent(model.gain(), model.gain(), model.deadTime() + model.lag1(), 0, true);
      }
      double t1 = Math.max(model.lag1(), model.deadTime() / 100);
      double t2 = model.lag2();
      if (t2 == 0) {
        return new Tangent(model.gain(), model.gain() / t1, model.deadTime(), t1, false);
      }
      double steepest = t1 - t2 < 1e-6 * t1 ? t1 : t1 * t2 / (t1 - t2) * Math.log(t1 / t2);
      Dynamics lags = ProcessModel.of(1, t1, t2, 0).dynamics();
      double slope = Math.exp(-steepest / t1) / t1;
      double foot = steepest - Transition.of(lags, steepest).q() / slope;
      double rise =
          new org.hipparchus.analysis.solvers.BrentSolver(1e-9 * t1)
              .solve(200, t -> Transition.of(lags, t).q() - (1 - Math.exp(-1)), 0, 3 * t1);
      return new Tangent(
          model.gain(), model.gain() * slope, model.deadTime() + foot, rise - foot, false);
    }

    Pid scaled(double gainFactor, double tiFactor, double tdFactor) {
      return Pid.of(gainFactor / (slope * delay), tiFactor * delay, tdFactor * delay, 0);
    }
  }
}
