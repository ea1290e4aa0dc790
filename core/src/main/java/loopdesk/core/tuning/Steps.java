package loopdesk.core.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;

/**
 * The two trials of a comparison: a step of the setpoint and one of the load, from the same rest.
 *
 * @param load in units of the output
 */
public record Steps(OperatingPoint point, double setpoint, double load) {
  /**
   * Steps that ask for about a tenth of the output's range, from a point with room on both sides.
   */
  public static Steps usual(TunedBlock block, ProcessModel model, OperatingPoint near) {
    double range = block.outputHigh() - block.outputLow();
    if (!(range > 0 && Double.isFinite(range))) {
      throw new InputException(Texts.of("tuning").get("block.noRange"));
    }
    double input =
        Math.max(
            block.outputLow() + range / 4, Math.min(block.outputHigh() - range / 4, near.input()));
    double output =
        near.output() + (model.integrating() ? 0 : model.gain() * (input - near.input()));
    double effect =
        Math.abs(model.gain())
            * range
            / 10
            * (model.integrating()
                ? 2 * (model.lag1() + model.deadTime()) + 10 * block.cycle()
                : 0.5);
    if (block.worksInCounts()) {
      output = Math.max(range / 4, Math.min(3 * range / 4, output));
      effect = Math.min(effect, range / 10);
    }
    return new Steps(
        new OperatingPoint(input, output),
        round(Math.max(effect, 5 * block.deadBand())),
        round(range / 10));
  }

  public Steps withSizes(double newSetpoint, double newLoad) {
    if (newSetpoint == 0 || newLoad == 0) {
      throw new InputException(Texts.of("tuning").get("steps.zero"));
    }
    return new Steps(point, newSetpoint, newLoad);
  }

  /** The nearest of 1, 2 and 5 times a power of ten. */
  public static double round(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    double digit = value / power;
    return new BigDecimal(power * (digit < 1.5 ? 1 : digit < 3.5 ? 2 : digit < 7.5 ? 5 : 10))
        .round(new MathContext(1))
        .doubleValue();
  }
}
