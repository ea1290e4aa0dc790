package loopdesk.core.tuning.design;

import loopdesk.core.base.Internal;
import loopdesk.core.profile.Weights;
import loopdesk.core.tuning.model.Dynamics;
import loopdesk.core.tuning.model.SampledModel;

/**
 * Steps in a stable loop without limits. A cycle far shorter than the loop's response is replaced
 * by a longer step with the same total delay.
 */
@Internal
public final class LinearLoop {
  private static final double RADIANS_PER_STEP = 0.025;

  private final Law law;
  private final double step;
  private final int steps;
  private final SampledModel process;
  private double absolute;
  private double signed;
  private double highest;
  private double lowest;

  private LinearLoop(Dynamics model, Law law, double cycle, double step, int steps) {
    this.law = law;
    this.step = Math.max(cycle, step);
    this.steps = steps;
    process =
        new SampledModel(
            model.withDeadTime(Math.max(0, model.deadTime() + (cycle - this.step) / 2)), this.step);
  }

  /** Good enough to rank controllers by. */
  static LinearLoop rough(Dynamics model, Law law, double cycle, double crossover) {
    return new LinearLoop(model, law, cycle, RADIANS_PER_STEP / crossover, 1600);
  }

  /** Good enough to tell the user. */
  public static LinearLoop fine(Dynamics model, Law law, double cycle, double crossover) {
    return new LinearLoop(model, law, cycle, RADIANS_PER_STEP / 4 / crossover, 24_000);
  }

  /**
   * The integrated absolute error after a unit step of load at the input of the process. The signed
   * integral is known to be ti/gain, which gives the creeping tail exactly.
   */
  public double loadIae() {
    run(0, Weights.ON_ERROR, 0, steps);
    return absolute * step + Math.abs(law.ti() / law.gain() - signed * step);
  }

  /** The largest error after that step. */
  public double loadPeak() {
    run(0, Weights.ON_ERROR, 0, steps);
    return Math.max(highest, -lowest);
  }

  /** Beyond the new setpoint, as a fraction of its step. */
  public double overshoot(Weights weights) {
    return overshoot(weights, 0);
  }

  /** The same, if the setpoint first passes through this lag. */
  public double overshoot(Weights weights, double lag) {
    run(1, weights, lag, steps * 2 / 5);
    return Math.max(0, highest - 1);
  }

  /** The integrated absolute error after a unit step of the setpoint, with its tail as above. */
  double setpointIae(Weights weights, boolean integrating) {
    run(1, weights, 0, steps);
    double whole = law.ti() * ((integrating ? 0 : 1 / law.gain()) + 1 - weights.proportional());
    return absolute * step + Math.abs(whole + signed * step);
  }

  /** A step of the setpoint if that is 1, and else one of the load. */
  private void run(double setpoint, Weights weights, double setpointLag, int count) {
    SampledModel.Run run = process.start();
    double perLag = 1 / (law.lagAt(step) + step / 2);
    double kick = law.gain() * law.td() * perLag;
    double follow = step * perLag;
    double reset = law.gain() * step / law.ti();
    double direct = law.gain() * law.direct();
    double ofValue = direct + reset / 2 + kick;
    double ofSetpoint = direct * weights.proportional() + reset / 2 + kick * weights.derivative();
    double keep = Math.exp(-step / setpointLag);
    double aim = 0;
    double y = 0;
    // All of the output that does not depend on the newest sample.
    double held = 1 - setpoint;
    double lagged = 0;
    double sum = 0;
    double size = 0;
    double high = 0;
    double low = 0;
    for (int k = 0; k < count; k++) {
      aim = setpoint + keep * (aim - setpoint);
      double output = held + ofSetpoint * aim - ofValue * y;
      double moved = (y - weights.derivative() * aim - lagged) * follow;
      lagged += moved;
      held += reset * (aim - y) + kick * moved;
      sum += y - setpoint;
      size += Math.abs(y - setpoint);
      high = y > high ? y : high;
      low = y < low ? y : low;
      y = run.step(output);
    }
    absolute = size;
    signed = sum;
    highest = high;
    lowest = low;
  }
}
