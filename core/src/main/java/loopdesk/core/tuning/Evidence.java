package loopdesk.core.tuning;

import java.util.List;
import loopdesk.core.base.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What a fit found besides its linear model.
 *
 * @param advice the one thing to do next, in the user's words
 * @param predicted true if the fit is by prediction error, because of a disturbance
 * @param remote models that hold if all goes wrong at once, which a loop only has to survive
 * @param detailed a model that fits better still, if there is one
 * @param stretches those that were fitted together, the clearest first
 * @param backlash the width of the valve's play in units of the input; 0 if none showed
 * @param gainRatio the higher gain, which is the model's, over the lower; 1 if it looks linear
 * @param disturbance from the recorded disturbance to the output, if there is one that moved
 * @param needsInputBefore whether the input before the record would settle the doubt
 */
@Internal
public record Evidence(
    String advice,
    boolean predicted,
    List<ProcessModel> remote,
    List<Detailed> detailed,
    List<Period> stretches,
    double backlash,
    double gainRatio,
    @Nullable ProcessModel disturbance,
    boolean needsInputBefore) {
  static final Evidence NONE =
      new Evidence("", false, List.of(), List.of(), List.of(), 0, 1, null, false);

  Evidence withAdvice(String next) {
    return new Evidence(
        next,
        predicted,
        remote,
        detailed,
        stretches,
        backlash,
        gainRatio,
        disturbance,
        needsInputBefore);
  }

  /** A model with a further lag, which is too much to put forward but not to design for. */
  public record Detailed(ProcessModel model, double lag) {}

  /**
   * From one of the recording's times to another.
   *
   * @param clarity how many times the responses in it exceed what the output does anyway
   */
  public record Period(double from, double to, double clarity) {}
}
