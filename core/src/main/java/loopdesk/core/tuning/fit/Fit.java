package loopdesk.core.tuning.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.model.Dynamics;

/**
 * The model that is put forward, and the evidence that it is judged by.
 *
 * @param model with as few terms as are adequate
 * @param likeliest the same, unless the user has asked for another structure
 * @param predicted true if it has the least prediction error, false if the least simulation error
 * @param white gives simulation errors on the samples that were searched
 * @param evidence gives prediction errors on them, under the noise that was found
 * @param widest the optimum of the evidence, in a structure that has the model's as a special case
 * @param structures the plain ones under the evidence
 * @param rivals other explanations that are nearly as likely
 * @param richest the best explanation, with whatever the model leaves out of it
 */
@Internal
public record Fit(
    Hypothesis model,
    Hypothesis likeliest,
    boolean predicted,
    Fitter white,
    Fitter evidence,
    Candidate widest,
    Candidates structures,
    List<Hypothesis> rivals,
    Hypothesis richest) {
  /** The cost within which another explanation cannot be ruled out. */
  private static final double NEARLY = 8;

  /** Below this damping a step response overshoots by more than 2 %. */
  private static final double SWINGING = 0.78;

  /** The simplest adequate model. */
  public static Fit of(SimulationFit plain) {
    PredictionFit found = PredictionFit.of(plain);
    Explanation best = found.best();
    Hypothesis terms = reportable(best);
    Fitter white = plain.fitter();
    boolean same = isLike(plain, terms);
    Candidates structures =
        same && best.noise().isWhite() ? plain.chosen() : Candidates.around(best.fitter(), terms);
    boolean special = terms.has(Term.OSCILLATION) || terms.has(Term.INVERSE);
    Candidate chosen = special ? best.fitter().fit(terms) : structures.simplestAdequate();
    Candidate widest =
        special || chosen.model().has(Term.INTEGRATOR) ? chosen : structures.second();
    Hypothesis simulated =
        best.noise().isWhite()
            ? chosen.model()
            : same ? plain.chosen().simplestAdequate().model() : white.fit(chosen.model()).model();
    boolean predicted = !best.noise().isWhite() && isBiased(white, simulated, chosen.model());
    List<Hypothesis> rivals =
        found.tried().stream()
            .filter(other -> other.cost() < best.cost() + NEARLY && !other.equals(best))
            .map(Explanation::model)
            .filter(other -> !other.has(Term.THIRD_LAG) && !other.has(Term.OSCILLATION))
            .toList();
    Hypothesis model = predicted ? chosen.model() : polished(plain, simulated);
    return new Fit(
        model, model, predicted, white, best.fitter(), widest, structures, rivals, best.model());
  }

  /**
   * A third lag counts as dead time. Nearly critical damping is only how many lags in a row look,
   * and two equal ones say that more plainly.
   */
  private static Hypothesis reportable(Explanation best) {
    Hypothesis model = best.model().folded();
    if (!model.has(Term.OSCILLATION)) {
      return model;
    }
    Hypothesis pair = best.fitter().fit(model).model();
    double lag = pair.get(Parameter.LAG1) * pair.get(Parameter.DAMPING);
    return pair.get(Parameter.DAMPING) < SWINGING
        ? pair
        : pair.secondOrder(lag, lag, pair.get(Parameter.DEAD_TIME));
  }

  /** Whether the search by simulation error had the same terms, so that its results stand. */
  private static boolean isLike(SimulationFit plain, Hypothesis model) {
    return Extensions.TRIED.stream()
        .allMatch(term -> model.has(term) == plain.chosen().first().model().has(term));
  }

  /**
   * The simulation error weighs the slow part of the response, which is what a linear model of a
   * real plant gets right, so it is kept unless something has visibly pulled it away.
   */
  private static boolean isBiased(Fitter white, Hypothesis simulated, Hypothesis predicted) {
    return simulated.gain() * predicted.gain() < 0
        || !Scatter.of(white, simulated).isSlight(white.data());
  }

  private static Hypothesis polished(SimulationFit plain, Hypothesis model) {
    return plain.fitter().data().size() == plain.all().size()
        ? model
        : plain.fitter().on(plain.all()).fit(model).model();
  }

  /** The same evidence, with the model forced into one plain structure. */
  public Fit restrictedTo(Function<Candidates, Candidate> structure, SimulationFit plain) {
    if (model.isShaped()) {
      // No plain structure is right, so all that is asked for is the curve that lies closest.
      Candidate closest = structure.apply(plain.chosen());
      return new Fit(
          polished(plain, closest.model()),
          model,
          false,
          white,
          white,
          closest,
          plain.chosen(),
          List.of(model),
          richest);
    }
    Candidate best = structure.apply(structures);
    boolean same = isLike(plain, model);
    Hypothesis forced =
        predicted
            ? best.model()
            : polished(
                plain, (same ? structure.apply(plain.chosen()) : white.fit(best.model())).model());
    return new Fit(forced, model, predicted, white, evidence, best, structures, List.of(), richest);
  }

  /** The width of the play in units of the input; 0 if none showed. */
  public double backlash() {
    return found(Term.PLAY)
        .map(one -> one.get(Parameter.PLAY) * white.data().inputRange())
        .orElse(0.0);
  }

  /** The higher gain over the lower; 1 if the process looks linear. */
  public double gainRatio() {
    return found(Term.BEND).map(one -> 1 / (1 - Math.abs(one.get(Parameter.BEND)))).orElse(1.0);
  }

  private Optional<Hypothesis> found(Term term) {
    return Optional.of(likeliest).filter(one -> one.has(term));
  }

  /** From the recorded disturbance to the output, by the clearest stretch. */
  public Optional<Dynamics> disturbance() {
    Hypothesis best = widest.model();
    if (!best.has(Term.MEASURED) || evidence.data().lead().disturbance().size() == 0) {
      return Optional.empty();
    }
    Projection lead = evidence.projections().get(0);
    lead.prepare(best);
    return Optional.of(Influences.measured(best).withGain(lead.sizeOfLast(best.gain())));
  }
}
