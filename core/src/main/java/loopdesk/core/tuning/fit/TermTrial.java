package loopdesk.core.tuning.fit;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tries one more term on the best explanation so far. */
final class TermTrial {
  /** These must explain most of the misfit. Otherwise the noise model is the better name for it. */
  private static final Set<Term> DISTURBANCES = EnumSet.of(Term.LOAD, Term.CYCLE);

  /** A misfit below this share of the variation is far likelier the process's own shape. */
  private static final double FAINT = 1.5e-3;

  /** These only refine what is there, and so need not show in the simulation. */
  private static final Set<Term> REFINEMENTS = EnumSet.of(Term.THIRD_LAG, Term.CURVE, Term.STEPPED);

  private final Fitter white;
  private final Explanation base;
  private final Hypothesis simulated;
  private final Scatter before;

  /** {@code simulated} has the base's terms, and the least simulation error. */
  TermTrial(Fitter white, Explanation base, Hypothesis simulated) {
    this.white = white;
    this.base = base;
    this.simulated = simulated;
    before = Scatter.of(white, simulated);
  }

  /**
   * The noise has been bent to cover what the term would explain, which hides the term. So it is
   * looked for in the simulation error too. Empty if it amounts to nothing.
   */
  Optional<Explanation> with(Term term) {
    Pieces data = white.data();
    if (DISTURBANCES.contains(term) && before.misfit() * data.size() < FAINT * data.variation()) {
      return Optional.empty();
    }
    Optional<Explanation> seen =
        base.noise().isWhite()
            ? Optional.empty()
            : settled(
                Extensions.fit(white, simulated, term)
                    .filter(fit -> misfit(fit.model()) < 0.5 * before.misfit()),
                term);
    if (seen.filter(found -> found.noise().isWhite()).isPresent()) {
      return seen;
    }
    double worthwhile = base.candidate().squares() * (1 - 0.4 * term.price / data.size());
    Optional<Explanation> predicted =
        settled(
            Extensions.fit(base.fitter(), base.model(), term)
                .filter(fit -> fit.squares() < worthwhile)
                .filter(
                    fit -> !DISTURBANCES.contains(term) || misfit(fit.model()) < before.misfit()),
            term);
    return Stream.concat(seen.stream(), predicted.stream()).reduce(Explanation::orBetter);
  }

  private Optional<Explanation> settled(Optional<Candidate> start, Term term) {
    return start
        .map(Candidate::model)
        .filter(model -> isSound(model, term) && showsPlainly(model, term))
        .map(
            model ->
                base.noise().isWhite()
                    ? Explanation.under(white, model)
                    : Explanation.settle(white, model, base.noise()))
        .filter(found -> isSound(found.model(), term))
        .filter(
            found -> !DISTURBANCES.contains(term) || misfit(found.model()) < 0.5 * before.misfit());
  }

  private double misfit(Hypothesis model) {
    return Scatter.of(white, model).misfit();
  }

  /**
   * No real plant is quite a model, and under a noise model almost any term seems to help with
   * that. Where the simulation is close already, a term must show in it too.
   */
  private boolean showsPlainly(Hypothesis model, Term term) {
    return REFINEMENTS.contains(term)
        || !before.isSlight(white.data())
        || misfit(white.fit(model).model()) <= 0.5 * before.misfit() + 0.03 * before.variance();
  }

  /** A free state may reverse the gain only where a lead-in shows what the output was doing. */
  private boolean isSound(Hypothesis model, Term term) {
    Piece lead = white.data().lead();
    return Extensions.matters(white, model, term)
        && (term != Term.FREE_STATE
            || model.gain() * base.model().gain() > 0
            || lead.leadIn(0.05) >= 0.05 * lead.size());
  }
}
