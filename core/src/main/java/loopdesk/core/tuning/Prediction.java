package loopdesk.core.tuning;

import java.util.function.DoubleBinaryOperator;
import loopdesk.core.base.Internal;

/** What a block, with its own parameters and limits, is expected to do on a model from a rest. */
@Internal
public record Prediction(TunedBlock block, ProcessModel model, OperatingPoint rest) {
  /** Few enough to try many models, and so many that a lengthened cycle does not show. */
  private static final int CALLS = 4000;

  public Response setpointStep(double size, double seconds) {
    return Response.simulate(block, model, rest, size, 0, seconds, CALLS);
  }

  public Response loadStep(double size, double seconds) {
    return Response.simulate(block, model, rest, 0, size, seconds, CALLS);
  }

  /** On a process whose gain and lags are so many times the model's, with this dead time. */
  public Prediction changed(double gain, double lags, double deadTime) {
    return new Prediction(
        block,
        new ProcessModel(
            gain * model.gain(),
            lags * model.lag1(),
            lags * model.lag2(),
            deadTime,
            model.integrating(),
            lags * model.zero(),
            model.damping()),
        rest);
  }

  /** The outputs that a block gives from rest, for a setpoint and measured values from time 0. */
  public static double[] answer(
      TunedBlock block, OperatingPoint rest, double setpoint, double[] time, double[] values) {
    int millis =
        (int) Math.ceil(1000 * Math.max(block.cycle(), time[time.length - 1] / (10 * CALLS)));
    DoubleBinaryOperator controller = block.rehearse(rest, millis);
    double[] outputs = new double[time.length];
    double output = rest.input();
    long calls = 0;
    for (int i = 0; i < time.length; i++) {
      for (; calls * millis <= 1000 * time[i]; calls++) {
        output = controller.applyAsDouble(setpoint, values[i]);
      }
      outputs[i] = output;
    }
    return outputs;
  }
}
