package loopdesk.core.tuning.design;

import loopdesk.core.tuning.model.Dynamics;

/** Keeps the overshoot after a setpoint step within a bound, by taking back integral action. */
final class OvershootBound {
  /** An overshoot of less than this fraction counts as none. */
  static final double LEAST = 1e-3;

  /** The least share of the integral gain that is left before the gain is given up. */
  private static final double WEAKEST = 1e-3;

  private final Dynamics model;
  private final Constraints limits;
  private final double aim;

  /** The integral time that last met the bound, which is near the next one that will. */
  private double lastTi;

  OvershootBound(Dynamics model, Constraints limits) {
    this.model = model;
    this.limits = limits;
    // A little is kept in hand for the rough simulation, and for rounding to the block's values.
    aim = Math.max(LEAST / 2, 0.992 * limits.overshoot() - 2e-4);
  }

  /**
   * The largest integral gain up to the law's own that meets the bound, or 0 if none does. Below
   * {@code hopeless} any value will do, since the caller has a far better controller.
   */
  double largestReset(Law law, double crossover, double hopeless) {
    double high = law.gain() / law.ti();
    double above = Double.isInfinite(aim) ? 0 : excess(law, high, crossover);
    if (above <= 0) {
      return high;
    }
    double weakest = WEAKEST * high;
    double low = lastTi > law.ti() ? law.gain() / lastTi : 0.7 * high;
    double below = excess(law, low, crossover);
    while (below > 0) {
      // Along the secant, and a little beyond it.
      double guess = below < above ? low - 1.1 * below * (high - low) / (above - below) : 0;
      if (low <= hopeless || low <= weakest) {
        return low <= hopeless ? Math.max(guess, low / 3) : 0;
      }
      high = low;
      above = below;
      low = Math.max(guess, low / 3) * 0.999;
      below = excess(law, low, crossover);
    }
    // The false position, in its Illinois form. It ends on the safe side.
    double shortfall = below;
    for (int i = 0, side = 0; i < 12 && high > 1.002 * low && shortfall < -0.002 * aim; i++) {
      double middle = low + (high - low) * Math.max(0.02, -below / (above - below));
      double found = excess(law, middle, crossover);
      if (found > 0) {
        high = middle;
        above = found;
        below /= side > 0 ? 2 : 1;
        side = 1;
      } else {
        low = middle;
        below = found;
        shortfall = found;
        above /= side < 0 ? 2 : 1;
        side = -1;
      }
    }
    lastTi = law.gain() / low;
    return low;
  }

  private double excess(Law law, double reset, double crossover) {
    // Behind a long dead time the D action's kick makes an early, sharp peak.
    double pace =
        law.td() > 0 && !model.integrating() && model.lag1() < model.deadTime()
            ? 3 * crossover
            : crossover;
    return LinearLoop.rough(model, law.with(law.gain(), law.gain() / reset), limits.cycle(), pace)
            .overshoot(limits.weights())
        - aim;
  }
}
