package loopdesk.core.tuning;

import java.util.Arrays;

/** Decides whether the process was at rest when the record began. */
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
  static boolean isFree(Candidates resting, Candidates free) {
    Candidate atRest = resting.closest();
    Candidate moving = free.closest();
    Fitter fitter = free.fitter();
    if (Math.sqrt(atRest.squares() / fitter.samples.size())
        < AS_GOOD_AS_EXACT * fitter.samples.outputRange) {
      return false;
    }
    Scatter scatter = Scatter.of(fitter, moving.model());
    double unit = scatter.unit();
    double noise =
        Math.min(moving.squares(), fitter.samples.size() * scatter.noise() * scatter.noise());
    boolean flips = atRest.model().gain() * moving.model().gain() < 0;
    double saved = atRest.squares() - moving.squares();
    if (saved < 20 * unit || saved < (flips ? 0.7 : 0.3) * (atRest.squares() - noise)) {
      return false;
    }
    double curved =
        Doubts.nonLinearPart(
            fitter.samples, atRest.model(), resting.fitter().errors(atRest.model()));
    if (flips
        && (moving.squares() > 0.4 * (atRest.squares() - curved)
            || moving.model().deadTime() > 0.2 * fitter.samples.end())) {
      return false;
    }
    double[] errors = fitter.errors(moving.model());
    if (fitter.residuals.distinct() < 1e-4
        || fitter.residuals.withoutInput() - moving.squares() < 20 * unit) {
      return false;
    }
    Samples samples = fitter.samples;
    double firstMove = samples.firstMove(0.01);
    int leadIn = (int) Arrays.stream(samples.time).filter(t -> t <= firstMove).count();
    if (leadIn < 5) {
      // After a single step at the very start, state and response are the same curve.
      return samples.moveTime[samples.moveTime.length - 1] > samples.time[4];
    }
    return variation(errors, leadIn)
        <= 1.2 * variation(samples.output, leadIn) + leadIn * unit * 1e-4;
  }

  private static double variation(double[] values, int count) {
    double[] head = Arrays.copyOf(values, count);
    Residuals.centre(head);
    return Residuals.dot(head, head);
  }
}
