package loopdesk.core.guided;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.FitWarning;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Recording;
import org.jspecify.annotations.Nullable;

/** The model of a step test, fitted again and again while the test runs. */
final class RunningFit {
  /** The Ms that a design for either half of the test may have on the model of the whole. */
  private static final double AGREEING_MS = 1.75;

  /** After this many times the lags, or the reset time, a response is over. */
  private static final double SETTLED = 5;

  private static final double USABLE_SPREAD = 0.4;

  private final Function<Recording, Identification> identifier;
  private volatile @Nullable Identification fit;
  private double spread = Double.NaN;

  RunningFit(Function<Recording, Identification> identifier) {
    this.identifier = identifier;
  }

  /** The latest fit, whether or not it explains the data. */
  Optional<Identification> latest() {
    return Optional.ofNullable(fit);
  }

  /** The latest fit, if the process has responded and the model explains it. */
  Optional<Identification> usable() {
    return latest().filter(RunningFit::explains);
  }

  /** NaN until the process has responded. */
  double spread() {
    return spread;
  }

  void update(Recording recording) {
    try {
      Identification fresh = MissedReadings.doubt(identifier.apply(recording), recording);
      spread = fresh.has(FitWarning.Cause.NO_RESPONSE) ? Double.NaN : fresh.spread();
      fit = fresh;
    } catch (InputException nothingToFitYet) {
      fit = null;
    }
  }

  void forget() {
    fit = null;
    spread = Double.NaN;
  }

  /**
   * Once the response is long over, waiting teaches no more. The design allows for the doubt that
   * is left.
   */
  boolean isExhausted(double sinceStep, double pace) {
    return spread < USABLE_SPREAD
        && usable()
            .filter(known -> !known.has(FitWarning.Cause.TOO_SHORT))
            .filter(known -> sinceStep > SETTLED * Math.max(pace, delay(known.model())))
            .isPresent();
  }

  static double delay(ProcessModel model) {
    return model.deadTime() + model.lag1() + model.lag2();
  }

  static boolean explains(Identification fit) {
    return !fit.has(FitWarning.Cause.NO_RESPONSE) && !fit.has(FitWarning.Cause.POOR_FIT);
  }

  /** Whether a design for either model would do on the other. */
  static boolean agree(Identification one, Identification other, Goal goal) {
    return Stream.of(List.of(one, other), List.of(other, one))
        .allMatch(
            pair -> {
              LoopAnalysis crossed =
                  LoopAnalysis.of(
                      goal.seen(pair.get(0).model()),
                      Designer.design(pair.get(1), goal.withQuirks(null)).pid(),
                      goal.cycle());
              return crossed.stable() && crossed.ms() < AGREEING_MS;
            });
  }
}
