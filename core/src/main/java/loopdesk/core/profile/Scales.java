package loopdesk.core.profile;

import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/**
 * How a controller's own values relate to what is recorded of them.
 *
 * @param output from the algorithm's result to the output as it is recorded
 * @param perCent the algorithm's units in one per cent of output
 * @param lowLimit of the algorithm's result
 * @param highLimit of the algorithm's result
 * @param input from per cent of the analog input to the process variable
 * @param inputCounts the analog input's counts in one of those per cent
 */
@Internal
public record Scales(
    Linear output,
    double perCent,
    double lowLimit,
    double highLimit,
    Linear input,
    double inputCounts) {
  /** An analog module's counts in one per cent. */
  public static final double COUNTS = 276.48;

  /** A factor and an offset. */
  public record Linear(double factor, double offset) {
    public static final Linear SAME = new Linear(1, 0);

    public static Linear of(Instance now, Variable factor, Variable offset) {
      return new Linear(now.get(factor), now.get(offset));
    }

    public double at(double value) {
      return value * factor + offset;
    }
  }

  /** For an algorithm that works in per cent, between these limits. */
  public static Scales inPerCent(Linear output, double lowLimit, double highLimit, Linear input) {
    return new Scales(output, 1, lowLimit, highLimit, input, COUNTS);
  }

  /** The lowest output, as it is recorded. */
  public double low() {
    return Math.min(output.at(lowLimit), output.at(highLimit));
  }

  /** The highest output, as it is recorded. */
  public double high() {
    return Math.max(output.at(lowLimit), output.at(highLimit));
  }
}
