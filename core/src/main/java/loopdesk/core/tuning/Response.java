package loopdesk.core.tuning;

import java.util.function.DoubleBinaryOperator;
import loopdesk.core.tuning.model.SampledModel;

/**
 * What the real block, with its limits, does on the model after one step.
 *
 * @param curves the output as the input, and the process variable as the output; the step is at 0
 * @param overshoot beyond the new setpoint, as a fraction of the step; 0 for a load step
 * @param peak the largest distance from the setpoint
 * @param settling when the error last exceeds 5 % of the step, or of its peak after a load step;
 *     infinite if it still does at the end
 * @param swing the largest distance of the output from its start
 * @param limited whether the output reached one of its limits
 */
public record Response(
    Recording curves,
    double overshoot,
    double peak,
    double settling,
    double iae,
    double swing,
    boolean limited) {
  private static final int MAX_CALLS = 40_000;
  private static final double BAND = 0.05;

  /** Give 0 for one of the two steps. A cycle far shorter than the response is lengthened. */
  static Response simulate(
      TunedBlock block,
      ProcessModel model,
      OperatingPoint rest,
      double setpointStep,
      double loadStep,
      double seconds) {
    return simulate(block, model, rest, setpointStep, loadStep, seconds, MAX_CALLS);
  }

  static Response simulate(
      TunedBlock block,
      ProcessModel model,
      OperatingPoint rest,
      double setpointStep,
      double loadStep,
      double seconds,
      int mostCalls) {
    int millis =
        (int) Math.max(Math.rint(block.cycle() * 1000), Math.ceil(seconds * 1000 / mostCalls));
    double cycle = millis / 1000.0;
    int calls = (int) Math.max(20, Math.ceil(seconds / cycle));
    DoubleBinaryOperator controller = block.rehearse(rest, millis);
    SampledModel.Run process = new SampledModel(model.dynamics(), cycle).start();
    double setpoint = rest.output() + setpointStep;
    double[] time = new double[calls + 1];
    double[] output = new double[calls + 1];
    double[] value = new double[calls + 1];
    output[0] = rest.input();
    value[0] = rest.output();
    double measured = rest.output();
    double beyond = 0;
    double peak = 0;
    double iae = 0;
    double swing = 0;
    boolean limited = false;
    double slack = 1e-5 * (block.outputHigh() - block.outputLow());
    double high = block.outputHigh() - slack;
    double low = block.outputLow() + slack;
    for (int k = 1; k <= calls; k++) {
      time[k] = (k - 1) * cycle;
      value[k] = measured;
      output[k] = controller.applyAsDouble(setpoint, measured);
      beyond = Math.max(beyond, (measured - setpoint) * Math.signum(setpointStep));
      peak = Math.max(peak, Math.abs(measured - setpoint));
      iae += Math.abs(measured - setpoint) * cycle;
      swing = Math.max(swing, Math.abs(output[k] - rest.input()));
      limited |= output[k] >= high || output[k] <= low;
      measured = rest.output() + process.step(output[k] - rest.input() + loadStep);
    }
    double band =
        Math.max(
            BAND * (setpointStep == 0 ? peak : Math.abs(setpointStep)), 1.5 * block.deadBand());
    int last = calls;
    while (last > 0 && Math.abs(value[last] - setpoint) <= band) {
      last--;
    }
    double settling = last > 0.9 * calls ? Double.POSITIVE_INFINITY : time[last + 1];
    return new Response(
        new Recording(time, output, value),
        setpointStep == 0 ? 0 : beyond / Math.abs(setpointStep),
        peak,
        settling,
        iae,
        swing,
        limited);
  }
}
