package loopdesk.core.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import loopdesk.core.tuning.OperatingPoint;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.Prediction;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/** Compares one measured response with its prediction. */
final class Judge {
  /** The curves agree while they stay within this share of the step. */
  private static final double TOLERANCE = 0.1;

  /** In predicted settling times: when a response that has not settled is given up. */
  private static final double PATIENCE = 5;

  /** Of gain and times: more than rounding on a panel, and enough to change a response. */
  private static final double ROUNDING = 0.2;

  private final Episode episode;
  private final Pid proposed;
  private final Measurement measurement;
  private final Prediction prediction;
  private final SetpointResponse predicted;
  private final SetpointResponse measured;
  private final double least;
  private final boolean complete;

  private Judge(Episode episode, TunedBlock block, Expectation expected) {
    this.episode = episode;
    proposed = expected.pid();
    measurement = Measurement.of(episode, block);
    double output = Double.isNaN(measurement.output()) ? expected.output() : measurement.output();
    prediction =
        new Prediction(block, expected.model(), new OperatingPoint(output, episode.from()));
    SetpointResponse first = Expectation.response(prediction, episode.size(), expected.seconds());
    double settling = Math.min(first.settling(), expected.seconds() / SetpointResponse.PROOF);
    least = SetpointResponse.PROOF * settling;
    double proven = measurement.response().provenAt(least, 1.1 * SetpointResponse.PROOF);
    double end = Math.min(proven, PATIENCE * settling);
    complete = measurement.response().seconds() >= end;
    measured = measurement.response().until(end);
    predicted =
        Expectation.response(prediction, episode.size(), Math.max(1.1 * least, measured.seconds()));
  }

  /** {@code earlier} is the outcome of the step before this one. */
  static Outcome of(Episode episode, @Nullable Expectation expected, Outcome earlier) {
    TunedBlock block = episode.after().get(0).block();
    return expected == null || block == null
        ? alone(episode, block)
        : new Judge(episode, block, expected).outcome(earlier);
  }

  private static Outcome alone(Episode episode, @Nullable TunedBlock block) {
    Measurement measurement = Measurement.of(episode, block);
    double end = measurement.provenAlone();
    boolean complete = Double.isFinite(end);
    Conclusion otherwise =
        complete
            ? Conclusion.MEASURED
            : Objects.requireNonNullElse(episode.cut(), Conclusion.UNSETTLED);
    // Noise and rest are judged by the rise, so not before there has been one.
    boolean risen = measurement.response().risen() < episode.after().size() / 3;
    return new Outcome(
        complete || risen ? Objects.requireNonNullElse(measurement.flaw(), otherwise) : otherwise,
        measurement.response().until(end),
        null,
        complete || episode.cut() != null);
  }

  private Outcome outcome(Outcome earlier) {
    boolean ended = complete || episode.cut() != null;
    Conclusion unfinished = Objects.requireNonNullElse(episode.cut(), Conclusion.UNSETTLED);
    Conclusion conclusion =
        measured.seconds() < least ? unfinished : conclude(earlier).orElse(unfinished);
    return new Outcome(conclusion, measured, predicted, ended);
  }

  /** Empty if more has to be seen. */
  private Optional<Conclusion> conclude(Outcome earlier) {
    if (measurement.flaw() != null) {
      return Optional.of(measurement.flaw());
    }
    if (Arrays.stream(measured.output()).allMatch(u -> u == measured.output()[0])
        && Math.abs(measured.output()[0] - measurement.output()) < 1e-6
        && measured.atLimit(prediction.block()) == 0) {
      return Optional.of(Conclusion.IDLE);
    }
    if (measured.swings() >= predicted.swings() + 3) {
      return Optional.of(Conclusion.SWINGS);
    }
    if (!complete && episode.cut() == null) {
      return Optional.empty();
    }
    // The step came at some time since the sample before it.
    Deviation deviation =
        DoubleStream.of(0, 0.5, 1)
            .mapToObj(part -> new Deviation(measured, predicted, part * episode.lateness()))
            .min(Comparator.comparingDouble(Deviation::rms))
            .orElseThrow();
    if (deviation.largest() <= TOLERANCE) {
      if (measured.isSettled() || !predicted.isSettled()) {
        return Optional.of(despiteAgreement().orElse(Conclusion.AS_PREDICTED));
      } else if (!complete) {
        return Optional.empty();
      }
    }
    if (measured.atLimit(prediction.block()) > 0.05 && predicted.atLimit(prediction.block()) == 0) {
      return Optional.of(Conclusion.LIMITED);
    }
    Optional<Conclusion> doubt =
        deviation.repeats(earlier) ? Optional.empty() : deviation.doubt(prediction, measurement);
    return Optional.of(doubt.orElseGet(() -> how(deviation)));
  }

  /** Why curves that agree still do not vouch for the proposal. */
  private Optional<Conclusion> despiteAgreement() {
    TunedBlock block = prediction.block();
    if (!isProposed(block.present())) {
      return Optional.of(Conclusion.ALTERED);
    }
    if (!measured.isSettled() && measured.atLimit(block) > 0.5) {
      return Optional.of(Conclusion.LIMITED);
    }
    // Beside a large step, an unstable loop on a slow process hardly shows but in its output.
    return Optional.of(Conclusion.HUNTS)
        .filter(any -> measured.strokes(block) >= predicted.strokes(block) + 3);
  }

  /** The prediction is for the block as it is, whatever has become of its switches and factor. */
  private boolean isProposed(Pid now) {
    return now.proportional() == proposed.proportional()
        && Stream.<ToDoubleFunction<Pid>>of(Pid::gain, Pid::ti, Pid::td)
            .allMatch(term -> isNear(term.applyAsDouble(now), term.applyAsDouble(proposed)));
  }

  private static boolean isNear(double value, double wanted) {
    return value == wanted || Math.abs(value / wanted - 1) <= ROUNDING;
  }

  private Conclusion how(Deviation deviation) {
    return measured.overshoot() > predicted.overshoot() + 0.05
        ? Conclusion.OVERSHOOTS
        : deviation.isAhead() ? Conclusion.FASTER : Conclusion.SLOWER;
  }
}
