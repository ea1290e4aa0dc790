package loopdesk.core.tuning.fit;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;

/**
 * The hypothesis and noise that explain a record best, each term only where it earns its price.
 *
 * @param tried all that were weighed on the way, for those who ask what else the data allow
 */
@Internal
public record PredictionFit(Explanation best, List<Explanation> tried) {
  private static final int ROUNDS = 4;

  /**
   * A misfit below this share of the variation is far likelier the process's own shape than a load.
   */
  private static final double FAINT = 1.5e-3;

  /** These must explain most of the misfit. Otherwise the noise model is the better name for it. */
  private static final Set<Term> DISTURBANCES = EnumSet.of(Term.LOAD, Term.CYCLE);

  public static PredictionFit of(SimulationFit plain) {
    Fitter white = plain.fitter();
    if (plain.isAsGoodAsExact()) {
      return new PredictionFit(Explanation.of(white, plain.chosen().closest()), List.of());
    }
    Search search = new Search(white);
    Explanation best = search.start(plain);
    Hypothesis simulated = plain.chosen().closest().model();
    if (missesTheSteps(best, plain)) {
      return new PredictionFit(
          Explanation.of(white, InitialState.nonLinear(white, plain.chosen().closest())),
          List.of());
    }
    for (int round = 0; round < ROUNDS; round++) {
      Explanation next = search.improve(best, simulated);
      if (next.equals(best)) {
        break;
      }
      best = next;
      simulated = white.fit(best.model()).model();
    }
    return new PredictionFit(best, List.copyOf(search.tried));
  }

  /**
   * An output that follows many steps, but each after another delay, cannot be predicted from one
   * sample to the next. The simulation error still sees the process.
   */
  private static boolean missesTheSteps(Explanation predicted, SimulationFit plain) {
    Pieces data = plain.fitter().data();
    double squares = predicted.candidate().squares();
    return data.isStepped()
        && data.lead().stepped().size() >= 4
        && plain.chosen().closest().squares() < 0.3 * data.variation()
        && predicted.fitter().withoutInput(predicted.model()) - squares
            < 40 * squares / data.size();
  }

  private static final class Search {
    private final Fitter white;
    private final List<Explanation> tried = new ArrayList<>();

    Search(Fitter white) {
      this.white = white;
    }

    /** Under a disturbance the simulation error can be least at nonsense, so search afresh. */
    Explanation start(SimulationFit plain) {
      Explanation best = settle(plain.chosen().closest().model(), Noise.WHITE);
      if (best.noise().isWhite()) {
        return best;
      }
      Hypothesis terms = plain.resting().first().model();
      Candidate fresh = Candidates.search(best.fitter(), terms).closest();
      Explanation resting = Explanation.of(best.fitter(), fresh);
      return resting.cost() < best.cost() - 1
          ? best.orBetter(settle(fresh.model(), best.noise()))
          : best;
    }

    /** The best that one term more or less can do. */
    Explanation improve(Explanation base, Hypothesis simulated) {
      Explanation best = base;
      for (Term term : Extensions.TRIED) {
        Optional<Explanation> other =
            base.model().has(term) ? without(base, term) : with(base, simulated, term);
        if (term == Term.OSCILLATION || term == Term.INVERSE) {
          other = other.map(this::completed);
        }
        other.ifPresent(tried::add);
        best = other.map(best::orBetter).orElse(best);
      }
      return best.equals(base) ? base : reshaped(best);
    }

    /** A shape gets its third lag at once, or a load could win against it for the want of one. */
    private Explanation completed(Explanation shape) {
      return shape.model().has(Term.THIRD_LAG) || shape.noise().isWhite()
          ? shape
          : with(shape, white.fit(shape.model()).model(), Term.THIRD_LAG)
              .map(shape::orBetter)
              .orElse(shape);
    }

    /**
     * The noise has been bent to cover what the term would explain, which hides the term. So it is
     * also looked for in the simulation error.
     */
    private Optional<Explanation> with(Explanation base, Hypothesis simulated, Term term) {
      double variance = base.candidate().squares() / white.data().size();
      double misfit = Scatter.of(white, simulated).misfit();
      if (DISTURBANCES.contains(term)
          && misfit * white.data().size() < FAINT * white.data().variation()) {
        return Optional.empty();
      }
      Optional<Candidate> start =
          Extensions.fit(base.fitter(), base.model(), term)
              .filter(
                  fit -> base.candidate().squares() - fit.squares() > 0.4 * term.price * variance)
              .filter(fit -> isSound(fit.model(), term, base));
      Optional<Explanation> predicted = start.map(fit -> refit(fit.model(), base.noise()));
      Optional<Explanation> seen =
          base.noise().isWhite() || predicted.filter(found -> found.noise().isWhite()).isPresent()
              ? Optional.empty()
              : Extensions.fit(white, simulated, term)
                  .filter(fit -> Scatter.of(white, fit.model()).misfit() < 0.5 * misfit)
                  .filter(fit -> isSound(fit.model(), term, base))
                  .filter(fit -> start.filter(same -> isAlike(same, fit)).isEmpty())
                  .map(fit -> refit(fit.model(), base.noise()));
      return Stream.concat(predicted.stream(), seen.stream())
          .filter(
              found ->
                  isSound(found.model(), term, base)
                      && showsPlainly(found.model(), simulated, term))
          .filter(
              found ->
                  !DISTURBANCES.contains(term)
                      || Scatter.of(white, found.model()).misfit() < 0.5 * misfit)
          .reduce(Explanation::orBetter);
    }

    private boolean isAlike(Candidate one, Candidate other) {
      return white.squares(one.model()) < 1.05 * other.squares();
    }

    /**
     * No real plant is quite a model, and under a noise model almost any term seems to help with
     * that. Where the simulation is close already, a term must show in it too.
     */
    private boolean showsPlainly(Hypothesis model, Hypothesis simulated, Term term) {
      Scatter before = Scatter.of(white, simulated);
      return term == Term.THIRD_LAG
          || term == Term.CURVE
          || term == Term.STEPPED
          || !before.isSlight(white.data())
          || Scatter.of(white, white.fit(model).model()).misfit()
              <= 0.5 * before.misfit() + 0.03 * before.variance();
    }

    /** Whether a free state may reverse the gain was decided more warily, by simulation error. */
    private boolean isSound(Hypothesis model, Term term, Explanation base) {
      return Extensions.matters(white, model, term)
          && (term != Term.FREE_STATE
              || model.gain() * base.model().gain() > 0
              || white.data().lead().leadIn(0.05) >= 0.05 * white.data().lead().size());
    }

    /** A term that came early may have stood in for one that came later. */
    private Optional<Explanation> without(Explanation base, Term term) {
      if (term == Term.OSCILLATION || term == Term.THIRD_LAG) {
        return Optional.empty();
      }
      Explanation fewer = Explanation.under(base.fitter(), base.model().without(term));
      return fewer.cost() < base.cost() + 10 ? Optional.of(fewer) : Optional.empty();
    }

    /** A new term can change which of the plain structures suits. */
    private Explanation reshaped(Explanation found) {
      if (found.model().has(Term.OSCILLATION)
          || found.model().has(Term.INVERSE)
          || found.model().has(Term.THIRD_LAG)) {
        return found;
      }
      Candidate closest = Candidates.around(found.fitter(), found.model()).closest();
      Explanation other = Explanation.of(found.fitter(), closest);
      return other.cost() < found.cost() - 4
          ? other.orBetter(settle(closest.model(), found.noise()))
          : found.orBetter(other);
    }

    private Explanation refit(Hypothesis model, Noise near) {
      return near.isWhite()
          ? Explanation.under(white, model)
          : Explanation.settle(white, model, near);
    }

    private Explanation settle(Hypothesis model, Noise near) {
      Explanation settled = Explanation.settle(white, model, near);
      tried.add(settled);
      return settled;
    }
  }
}
