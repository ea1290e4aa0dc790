package loopdesk.core.tuning.doubt;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import loopdesk.core.tuning.fit.Candidate;
import loopdesk.core.tuning.fit.Candidates;
import loopdesk.core.tuning.fit.Fit;
import loopdesk.core.tuning.fit.Fitter;
import loopdesk.core.tuning.fit.Hypothesis;
import loopdesk.core.tuning.fit.Pieces;
import loopdesk.core.tuning.fit.Scatter;
import loopdesk.core.tuning.fit.Start;
import loopdesk.core.tuning.fit.Term;
import loopdesk.core.tuning.segment.Stimulus;
import loopdesk.core.tuning.signal.Remark;

/** Whether the record shows in which direction the process responds. Without that, nothing. */
final class Sign {
  /** Variances of the error that the input must explain, and more than its opposite would. */
  private static final double RESPONSE = 20;

  private static final double OPPOSITE = 12;

  private Sign() {}

  /** Empty if it does. */
  static Optional<Remark.Topic> doubt(Fit fit, Allowed allowed, Start start, Stimulus stimulus) {
    if (start.outcome() == Start.Outcome.AMBIGUOUS) {
      return Optional.of(Remark.Topic.START_UNKNOWN);
    }
    return fromEvidence(fit, allowed, stimulus)
        .or(() -> fromSimulation(fit, start.fit().resting().closest()))
        .map(topic -> start.outcome() == Start.Outcome.MOVING ? Remark.Topic.START_UNKNOWN : topic);
  }

  /**
   * Prediction errors weigh quick changes most. After only a step or two, they must not overrule
   * what the whole curve plainly does, nor take a blip in it for the response.
   */
  private static Optional<Remark.Topic> fromSimulation(Fit fit, Candidate resting) {
    Pieces data = fit.white().data();
    Hypothesis model = fit.model();
    if (!fit.predicted() || data.all().size() > 1 || data.lead().stepped().size() > 2) {
      return Optional.empty();
    }
    if (!model.has(Term.INTEGRATOR)
        && Math.abs(model.gain()) * data.inputRange() < 0.1 * data.outputRange()) {
      return Optional.of(Remark.Topic.NO_RESPONSE);
    }
    return model.gain() * resting.model().gain() < 0
            && !model.has(Term.FREE_STATE)
            && resting.squares() < 0.3 * data.variation()
        ? Optional.of(Remark.Topic.SIGN_UNKNOWN)
        : Optional.empty();
  }

  private static Optional<Remark.Topic> fromEvidence(Fit fit, Allowed allowed, Stimulus stimulus) {
    Fitter fitter = fit.evidence();
    Candidate best =
        Collections.min(
            List.of(fit.widest(), fit.structures().closest()),
            Comparator.comparingDouble(Candidate::squares));
    double unit = Scatter.of(fitter, best.model()).unit();
    double gain = fit.model().gain();
    Pieces data = fit.white().data();
    if (stimulus.source() == Stimulus.Source.UNCLEAR
        && Scatter.of(fit.white(), fit.model()).misfit() * data.size() > 0.05 * data.variation()) {
      return Optional.of(Remark.Topic.MAYBE_AUTOMATIC);
    }
    boolean close = fitter.noise().isWhite() && best.squares() < 0.03 * fitter.data().variation();
    if (!close && !(fitter.withoutInput(best.model()) - best.squares() > RESPONSE * unit)) {
      return Optional.of(Remark.Topic.NO_RESPONSE);
    }
    // Without noise, a fast process can pass for a controller. It then simulates a real step well.
    boolean proven =
        (stimulus.source() == Stimulus.Source.INPUT
                || stimulus.source() == Stimulus.Source.SETPOINT)
            && fit.white().squares(fit.model()) < 1e-3 * data.variation();
    if (gain * stimulus.expectedSign() < 0 && !proven) {
      return Optional.of(Remark.Topic.AGAINST_CONTROLLER);
    }
    boolean open =
        gain * best.model().gain() < 0
            || Double.isInfinite(allowed.disagreement())
            || fit.rivals().stream().anyMatch(rival -> rival.gain() * gain < 0)
            || (stimulus.expectedSign() == 0
                && Candidates.opposite(fitter, best.model())
                    < best.squares()
                        + OPPOSITE * (close ? Math.min(unit, best.squares() / 4) : unit));
    return open ? Optional.of(Remark.Topic.SIGN_UNKNOWN) : Optional.empty();
  }
}
