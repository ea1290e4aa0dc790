package loopdesk.core.tuning.fit;

import loopdesk.core.base.Internal;

/**
 * A hypothesis with the noise that goes with it, so that any two can be compared.
 *
 * @param fitter under that noise
 * @param cost minus twice the log-likelihood, plus the price of each term
 */
@Internal
public record Explanation(Fitter fitter, Candidate candidate, double cost) {
  /** Fits the noise to the hypothesis and the hypothesis to the noise, in turns. */
  static Explanation settle(Fitter white, Hypothesis start, Noise near) {
    Explanation best = under(white.under(NoiseFit.of(white, start, near)), start);
    Hypothesis from = start;
    for (int turn = 0; turn < 2 && best.moved(from); turn++) {
      from = best.model();
      best = under(white.under(NoiseFit.of(white, from, best.noise())), from);
    }
    return best;
  }

  /** Whether it lies further from the start than the noise's fit had allowed for. */
  private boolean moved(Hypothesis start) {
    return !noise().isWhite()
        && fitter.squares(start) - candidate.squares()
            > 25 * candidate.squares() / fitter.data().size();
  }

  static Explanation under(Fitter fitter, Hypothesis start) {
    return of(fitter, fitter.fit(start));
  }

  static Explanation of(Fitter fitter, Candidate fit) {
    return new Explanation(
        fitter,
        fit,
        deviance(fit.squares(), fitter.data().size(), fitter.data())
            + fitter.logDeterminant()
            + fit.model().price()
            + (fitter.noise().isWhite() ? 0 : NoiseFit.PRICE));
  }

  /** With the variance that suits the errors best, among those that are believed. */
  static double deviance(double squares, int count, Pieces data) {
    double variance = Math.max(squares / count, data.floor());
    return count * Math.log(variance) + squares / variance;
  }

  public Hypothesis model() {
    return candidate.model();
  }

  public Noise noise() {
    return fitter.noise();
  }

  Explanation orBetter(Explanation other) {
    return other.cost < cost ? other : this;
  }
}
