package loopdesk.core.tuning;

/**
 * The exact step of a model's two states over a time with constant input: {@code first' = a·first +
 * p·u} and {@code second' = b·second + c·first + q·u}. The second state is the output at unit gain.
 */
record Transition(double seconds, double a, double b, double c, double p, double q) {
  static Transition of(ProcessModel model, double seconds) {
    if (seconds <= 0) {
      return new Transition(0, 1, 1, 0, 0, 0);
    }
    double x1 = seconds / model.lag1();
    double a = Math.exp(-x1);
    if (model.integrating()) {
      double c = model.lag1() * (1 - a);
      return new Transition(seconds, a, 1, c, 1 - a, seconds - c);
    }
    if (model.lag2() == 0) {
      return new Transition(seconds, a, 0, a, 1 - a, 1 - a);
    }
    double x2 = seconds / model.lag2();
    double b = Math.exp(-x2);
    double c =
        x2 - x1 < 1e-5
            ? x2 * (a + b) / 2
            : (a - b) * model.lag1() / (model.lag1() - model.lag2() + Double.MIN_NORMAL);
    return new Transition(seconds, a, b, c, 1 - a, 1 - b - c);
  }
}
