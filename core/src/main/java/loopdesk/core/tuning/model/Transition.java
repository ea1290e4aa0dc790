package loopdesk.core.tuning.model;

import loopdesk.core.base.Internal;

/**
 * The exact step of a model's two states over a time with constant input: {@code first' = a·first +
 * d·second + p·u} and {@code second' = c·first + b·second + q·u}. The second state is the output at
 * unit gain, before the zero.
 */
@Internal
public record Transition(
    double seconds, double a, double b, double c, double d, double p, double q) {
  public static Transition of(Dynamics model, double seconds) {
    if (seconds <= 0) {
      return new Transition(0, 1, 1, 0, 0, 0, 0);
    }
    double x1 = seconds / model.lag1();
    if (model.oscillates()) {
      return turning(seconds, x1, model.damping());
    }
    double a = Math.exp(-x1);
    if (model.integrating()) {
      double c = model.lag1() * (1 - a);
      return new Transition(seconds, a, 1, c, 0, 1 - a, seconds - c);
    }
    double fast = model.fastLag();
    if (fast == 0) {
      return new Transition(seconds, a, 0, a, 0, 1 - a, 1 - a);
    }
    double x2 = seconds / fast;
    double b = Math.exp(-x2);
    double c =
        Math.abs(x2 - x1) < 1e-5
            ? x2 * (a + b) / 2
            : (a - b) * model.lag1() / (model.lag1() - fast);
    return new Transition(seconds, a, b, c, 0, 1 - a, 1 - b - c);
  }

  /** The first state is the second's slope, times the lag. */
  private static Transition turning(double seconds, double angle, double damping) {
    double root = Math.sqrt(1 - damping * damping);
    double decay = Math.exp(-damping * angle);
    double cos = decay * Math.cos(root * angle);
    double sin = decay * Math.sin(root * angle) / root;
    double b = cos + damping * sin;
    return new Transition(seconds, cos - damping * sin, b, sin, -sin, sin, 1 - b);
  }

  /** How much of the first state the output holds. */
  static double shareOfFirst(Dynamics model) {
    return model.zero() == 0
        ? 0
        : -model.zero()
            / (model.integrating() ? 1 : model.oscillates() ? model.lag1() : model.fastLag());
  }

  static double shareOfSecond(Dynamics model) {
    return model.integrating() || model.oscillates() ? 1 : 1 - shareOfFirst(model);
  }
}
