package loopdesk.core.tuning.fit;

import java.util.Arrays;
import java.util.stream.Stream;
import loopdesk.core.tuning.signal.Columns;

/** Decides, by simulation error, whether the process was at rest when the record began. */
final class InitialState {
  /** An error of this fraction of the output's range is no more than a further small lag leaves. */
  static final double AS_GOOD_AS_EXACT = 0.002;

  private InitialState() {}

  /**
   * A free initial state always fits better, and can explain a whole step response away. So it has
   * to fit much better, leave the input's effect recognisable, and agree with the lead-in. To
   * reverse the gain, it must also beat the plainer explanation of a non-linear process, and not
   * lean on a dead time that merely shifts a to-and-fro input by half a period.
   */
  static boolean isFree(Fitter fitter, Candidate atRest, Candidate moving) {
    Pieces data = fitter.data();
    if (Math.sqrt(atRest.squares() / data.size()) < AS_GOOD_AS_EXACT * data.outputRange()) {
      return false;
    }
    Scatter scatter = Scatter.of(fitter, moving.model());
    double unit = scatter.unit();
    double noise = Math.min(moving.squares(), data.size() * scatter.noise() * scatter.noise());
    boolean flips = atRest.model().gain() * moving.model().gain() < 0;
    double saved = atRest.squares() - moving.squares();
    if (saved < 20 * unit || saved < (flips ? 0.7 : 0.3) * (atRest.squares() - noise)) {
      return false;
    }
    if (flips
        && (moving.dynamics().deadTime() > 0.2 * data.end()
            || moving.squares() > 0.4 * nonLinear(fitter, atRest).squares())) {
      return false;
    }
    if (!canTell(fitter, moving.model())
        || fitter.withoutInput(moving.model()) - moving.squares() < 20 * unit) {
      return false;
    }
    int leadIn = data.lead().leadIn(0.01);
    return leadIn < 5
        || variation(fitter.errors(moving.model()), leadIn)
            <= 1.2 * variation(data.lead().output(), leadIn) + leadIn * unit * 1e-4;
  }

  /** After a single step at the very start, state and response are the same curve. */
  static boolean canTell(Fitter fitter, Hypothesis moving) {
    Piece lead = fitter.data().lead();
    double[] moves = lead.input().time();
    return fitter.distinct(moving) >= 1e-4
        && lead.size() > 4
        && moves[moves.length - 1] >= lead.time()[4];
  }

  /** The better of a bent gain and backlash, if it removes a good part of the error. */
  static Candidate nonLinear(Fitter fitter, Candidate linear) {
    return Stream.of(Term.BEND, Term.PLAY)
        .flatMap(term -> Extensions.fit(fitter, linear.model(), term).stream())
        .filter(fit -> fit.squares() < 0.65 * linear.squares())
        .reduce(linear, Candidate::orBetter);
  }

  private static double variation(double[] values, int count) {
    return Columns.variation(Arrays.copyOf(values, count));
  }
}
