package loopdesk.core.tuning;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.fit.Pieces;
import loopdesk.core.tuning.signal.Remark;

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
 * @param used the samples of the clearest stretch that was fitted, with the input before them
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
    Recording simulated,
    @Internal Evidence evidence) {
  /** The spread up to which a design loses little by allowing for it. */
  public static final double CERTAIN = 0.15;

  @Internal
  public Identification {}

  public Identification(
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
    this(
        kind,
        model,
        gain,
        lag1,
        lag2,
        deadTime,
        alternatives,
        rmse,
        noise,
        explained,
        freeState,
        spread,
        warnings,
        point,
        used,
        simulated,
        Evidence.NONE);
  }

  /** With a doubt that only the maker of the record can have. It goes before all but a refusal. */
  @Internal
  public Identification doubting(Remark remark) {
    if (verdict() == Verdict.REFUSED) {
      return this;
    }
    return new Identification(
        kind,
        model,
        gain,
        lag1,
        lag2,
        deadTime,
        alternatives,
        rmse,
        noise,
        explained,
        freeState,
        spread,
        Stream.concat(Stream.of(FitWarning.of(remark)), warnings.stream()).toList(),
        point,
        used,
        simulated,
        evidence.withAdvice(FitWarning.advice(List.of(remark))));
  }

  /** By the gravest of the warnings. */
  @Internal
  public Verdict verdict() {
    return warnings.stream()
        .map(warning -> warning.cause().verdict())
        .max(Comparator.naturalOrder())
        .orElse(Verdict.GOOD);
  }

  /** The verdict in plain words, with the one thing to do next. */
  @Internal
  public String summary() {
    return (verdict().label() + " " + evidence.advice()).strip();
  }

  public boolean has(FitWarning.Cause cause) {
    return warnings.stream().anyMatch(warning -> warning.cause() == cause);
  }

  /** Whether a running test has shown enough, so that it can end. */
  public boolean isCertain() {
    double seen = Pieces.asRecorded(used.series()).watched();
    // A ramp has to go on for a while before it can be told from the middle of a slow curve.
    return spread <= CERTAIN
        && (!model.integrating() || seen > 6 * (model.lag1() + model.deadTime()))
        && !has(FitWarning.Cause.NO_RESPONSE)
        && !has(FitWarning.Cause.TOO_SHORT);
  }
}
