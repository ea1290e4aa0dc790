package loopdesk.core.tuning;

import java.util.List;

/**
 * A model fitted to a recording.
 *
 * @param kind the structure that was fitted; a second lag may have come out as 0
 * @param alternatives models at the edge of what the data allow, for a design to cover
 * @param rmse of the simulated against the recorded output
 * @param noise the standard deviation of the output's sample-to-sample noise
 * @param explained the fraction of the output's variance that the model explains
 * @param freeState true if the process was not at rest at the start, so that its state was fitted
 * @param spread how far the alternatives' responses lie from the model's near the frequency that
 *     decides the tuning, as a fraction
 * @param point a state of rest amid the recorded ones
 * @param used the samples that were fitted, in order, with the input before them
 * @param simulated the same samples with the model's output
 */
public record Identification(
    ModelKind kind,
    ProcessModel model,
    Estimate gain,
    Estimate lag1,
    Estimate lag2,
    Estimate deadTime,
    List<ProcessModel> alternatives,
    double rmse,
    double noise,
    double explained,
    boolean freeState,
    double spread,
    List<FitWarning> warnings,
    OperatingPoint point,
    Recording used,
    Recording simulated) {
  /** The spread up to which a design loses little by allowing for it. */
  public static final double CERTAIN = 0.15;

  public boolean has(FitWarning.Cause cause) {
    return warnings.stream().anyMatch(warning -> warning.cause() == cause);
  }

  /** Whether a running test has shown enough, so that it can end. */
  public boolean isCertain() {
    double seen = used.time()[used.size() - 1] - Samples.of(used).firstMove(0.2) - used.time()[0];
    // A ramp has to go on for a while before it can be told from the middle of a slow curve.
    return spread <= CERTAIN
        && (!model.integrating() || seen > 6 * (model.lag1() + model.deadTime()))
        && !has(FitWarning.Cause.NO_RESPONSE)
        && !has(FitWarning.Cause.TOO_SHORT);
  }
}
