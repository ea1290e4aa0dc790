package loopdesk.core.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import loopdesk.core.base.Internal;

/**
 * The hypothesis and noise that explain a record best, each term only where it earns its price.
 *
 * @param tried all that were weighed on the way, for those who ask what else the data allow
 */
@Internal
public record PredictionFit(Explanation best, List<Explanation> tried) {
  private static final int ROUNDS = 4;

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
      TermTrial trial = new TermTrial(white, base, simulated);
      for (Term term : Extensions.TRIED) {
        Optional<Explanation> other =
            base.model().has(term) ? without(base, term) : trial.with(term);
        if (term == Term.OSCILLATION || term == Term.INVERSE) {
          other = other.map(this::completed);
        }
        other.ifPresent(tried::add);
        best = other.map(best::orBetter).orElse(best);
        if ((term == Term.OSCILLATION || term == Term.INVERSE)
            && best.noise().isWhite()
            && !base.noise().isWhite()) {
          // The shape has explained everything, and the next round will check that cheaply.
          break;
        }
      }
      return best.equals(base) ? base : reshaped(best);
    }

    /** A shape gets its third lag at once, or a load could win against it for the want of one. */
    private Explanation completed(Explanation shape) {
      return shape.model().has(Term.THIRD_LAG) || shape.noise().isWhite()
          ? shape
          : new TermTrial(white, shape, white.fit(shape.model()).model())
              .with(Term.THIRD_LAG)
              .map(shape::orBetter)
              .orElse(shape);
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

    private Explanation settle(Hypothesis model, Noise near) {
      Explanation settled = Explanation.settle(white, model, near);
      tried.add(settled);
      return settled;
    }
  }
}
