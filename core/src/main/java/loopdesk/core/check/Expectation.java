package loopdesk.core.check;

import java.util.Arrays;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.Comparison;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.Prediction;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.Response;
import loopdesk.core.tuning.Steps;

/**
 * The fitted model, with what the proposal says of its response.
 *
 * @param pid the proposed controller
 * @param output a usual one, for a loop whose own is not known
 * @param seconds long enough for any step's response to end
 * @param settling of the proposal's own step
 * @param step a small one that still stands out from the noise and the dead band
 */
@Internal
public record Expectation(
    ProcessModel model, Pid pid, double output, double seconds, double settling, double step) {

  public static Expectation of(Comparison comparison) {
    Response response = comparison.proposed().setpoint();
    double seconds = response.curves().time()[response.curves().size() - 1];
    double clear = Math.max(30 * comparison.noise(), 12 * comparison.proposed().block().deadBand());
    return new Expectation(
        comparison.model(),
        comparison.proposed().block().present(),
        comparison.steps().point().input(),
        seconds,
        Math.min(response.settling(), seconds / SetpointResponse.PROOF),
        Steps.round(Math.max(Math.abs(comparison.steps().setpoint()) / 4, clear)));
  }

  /** What step to make, and how long it will take. */
  public String suggestion(String unit) {
    return Texts.of("check")
        .get(
            "suggestion",
            (Numbers.show(step) + " " + unit).strip(),
            Numbers.showSeconds(Steps.round(Math.max(1, 2 * settling))));
  }

  /** The response to a step, from the prediction's rest. */
  static SetpointResponse response(Prediction prediction, double size, double seconds) {
    Recording curves = prediction.setpointStep(size, seconds).curves();
    double from = prediction.rest().output();
    return new SetpointResponse(
        from,
        size,
        curves.time(),
        Arrays.stream(curves.output()).map(value -> (value - from) / size).toArray(),
        curves.input(),
        SetpointResponse.band(prediction.block(), size),
        1);
  }
}
