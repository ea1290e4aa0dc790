package loopdesk.core.tuning.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.clean.Cleaning;
import loopdesk.core.tuning.segment.Stimulus;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Series;
import loopdesk.core.tuning.signal.Vectors;

/**
 * Settles what the process was doing when the clearest stretch began, if nobody has said so.
 *
 * @param stretches as they were fitted in the end
 */
@Internal
public record Start(List<Series> stretches, SimulationFit fit, Outcome outcome) {
  /** What came of it. */
  public enum Outcome {
    /** The input before the record is known, or does not matter. */
    CLEAR,
    /** The output was on its way, and the input before might explain what nothing else does. */
    MOVING,
    /** The record fits as well as it can if the input was 0 before it, and so it is taken to be. */
    FROM_ZERO,
    /** The sign of the gain depends on what came before. */
    AMBIGUOUS
  }

  public static Start of(List<Series> stretches, Stimulus stimulus, Runnable pulse) {
    boolean switchedOn = stimulus.source() == Stimulus.Source.START;
    Start start =
        new Start(stretches, SimulationFit.of(Pieces.of(stretches), pulse), Outcome.CLEAR);
    Series lead = stretches.get(0);
    if (Double.isFinite(lead.inputBefore())) {
      return start;
    }
    if (lead.input()[0] != 0 && (switchedOn || start.fit.freeState() || start.isMoving())) {
      Start cold = start.with(lead.withInputBefore(0), Outcome.FROM_ZERO, pulse);
      Pieces data = start.fit.fitter().data();
      double coldError = Math.sqrt(cold.fit.resting().closest().squares() / data.size());
      double freeError = Math.sqrt(start.fit.free().closest().squares() / data.size());
      if (!cold.fit.freeState()
          && coldError
              < Math.max(1.05 * freeError, InitialState.AS_GOOD_AS_EXACT * data.outputRange())) {
        return cold;
      }
      boolean confirmed = start.fit.chosen().closest().model().gain() * stimulus.expectedSign() > 0;
      if (!confirmed && start.isContradictedBy(cold.fit.resting().closest())) {
        return start.as(Outcome.AMBIGUOUS);
      }
    }
    return switchedOn && lead.input()[0] != 0
        ? start.as(Outcome.AMBIGUOUS)
        : start.withoutFirstOutputs(pulse).as(start.isMoving() ? Outcome.MOVING : Outcome.CLEAR);
  }

  private Start as(Outcome other) {
    return new Start(stretches, fit, other);
  }

  private Start with(Series lead, Outcome other, Runnable pulse) {
    List<Series> changed = Stream.concat(Stream.of(lead), stretches.stream().skip(1)).toList();
    return new Start(changed, SimulationFit.of(Pieces.of(changed), pulse), other);
  }

  /** Whether the output does a good part of its moving before the input does any. */
  private boolean isMoving() {
    Piece lead = fit.fitter().data().lead();
    int count = lead.leadIn(0.05);
    double[] early = Arrays.copyOfRange(lead.output(), 0, count / 4 + 1);
    double[] late =
        Arrays.copyOfRange(lead.output(), Math.max(0, count - count / 4 - 1), Math.max(1, count));
    return Math.abs(Columns.median(late) - Columns.median(early))
        > 0.2 * Columns.range(lead.output());
  }

  /**
   * A free state can absorb the whole response to a controller that started at full output, and
   * leave the sign to whatever small thing happened later.
   */
  private boolean isContradictedBy(Candidate cold) {
    Series lead = stretches.get(0);
    Pieces data = fit.fitter().data();
    boolean full =
        Arrays.stream(lead.input()).allMatch(u -> Math.abs(u) <= 1.02 * Math.abs(lead.input()[0]));
    // A clean step or two show the sign whatever came before, unless the other start fits too.
    double limit =
        data.lead().input().size() <= 4
            ? 1.5 * fit.chosen().closest().squares()
            : (full ? 0.15 : 0.005) * data.variation();
    return cold.model().gain() * fit.chosen().closest().model().gain() < 0
        && cold.squares() < limit;
  }

  /**
   * For one dead time, the output still answers to inputs from before the record, which no initial
   * state can stand for. If leaving those samples out mends the fit, they stay out.
   */
  private Start withoutFirstOutputs(Runnable pulse) {
    Series lead = stretches.get(0);
    double longest = (lead.time()[lead.size() - 1] - lead.time()[0]) / 5;
    if (!startsBadly() || lead.measured().length < 5 * Cleaning.MIN_SAMPLES) {
      return this;
    }
    Series rest = blanked(lead, longest);
    if (rest.measured().length < 2 * Cleaning.MIN_SAMPLES || !(Columns.range(rest.output()) > 0)) {
      return this;
    }
    Start trial = with(rest, outcome, pulse);
    double delay = trial.fit.chosen().simplestAdequate().dynamics().deadTime();
    double better = (fit.freeState() ? 1 : 0.5) * fit.error();
    if (delay > longest || delay < 2 * lead.step() || !(trial.fit.error() < better)) {
      return this;
    }
    Start later = with(blanked(lead, Math.min(longest, 1.1 * delay)), outcome, pulse);
    return later.fit.freeState() && later.fit.error() < better ? later : this;
  }

  private boolean startsBadly() {
    double[] errors = fit.fitter().errors(fit.chosen().closest().model());
    double[] first = Arrays.copyOf(errors, fit.fitter().data().lead().size() / 5);
    return !fit.isAsGoodAsExact()
        && Vectors.dot(first, first)
            > (fit.freeState() ? 1.05 : 1.8) * first.length * fit.error() * fit.error();
  }

  private static Series blanked(Series series, double seconds) {
    double[] time = series.time();
    return series.withSignals(
        series.input(),
        IntStream.range(0, time.length)
            .mapToDouble(i -> time[i] - time[0] < seconds ? Double.NaN : series.output()[i])
            .toArray());
  }
}
