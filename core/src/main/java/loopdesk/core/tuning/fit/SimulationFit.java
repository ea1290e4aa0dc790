package loopdesk.core.tuning.fit;

import loopdesk.core.base.Internal;
import loopdesk.core.tuning.model.Dynamics;

/**
 * The plain structures by least squares on the simulation error, from rest and from a free state.
 *
 * <p>A long record is searched as the means of neighbouring samples, no coarser than the process
 * allows. So the time grows at most in proportion to the samples.
 *
 * @param all every sample, of which the candidates may have seen only the means, or the first ones
 */
@Internal
public record SimulationFit(Pieces all, Candidates resting, Candidates free, boolean freeState) {
  private static final int SEARCHED = 750;
  private static final int AFFORDABLE = 20_000;
  private static final int REFINEMENT = 6;
  private static final int RESPONSES = 40;

  /** {@code pulse} runs often, and may throw to cancel. */
  public static SimulationFit of(Pieces all, Runnable pulse) {
    int count = Math.max(1, all.size() / SEARCHED);
    if (all.averaged(count).lead().watched() <= 0 || all.averaged(count).step() == 0) {
      count = 1;
    }
    Fitter fitter = new Fitter(all.averaged(count), Noise.WHITE, pulse);
    Hypothesis terms = terms(fitter);
    SimulationFit fit =
        of(
            all,
            Candidates.search(fitter, terms),
            Candidates.search(fitter, terms.with(Term.FREE_STATE)));
    while (count > 1 && fit.needsDetail()) {
      count = Math.max(1, count / REFINEMENT);
      fitter = fitter.on(fit.enoughOf(all.averaged(count)));
      fit = of(all, fit.resting.refine(fitter), fit.free.refine(fitter));
    }
    return fit;
  }

  private static SimulationFit of(Pieces all, Candidates resting, Candidates free) {
    return new SimulationFit(
        all, resting, free, InitialState.isFree(free.fitter(), resting.closest(), free.closest()));
  }

  /** A recorded disturbance is in every candidate, with times from a rough fit of its own. */
  private static Hypothesis terms(Fitter fitter) {
    if (fitter.data().all().stream().allMatch(piece -> piece.disturbance().size() == 0)) {
      return Hypothesis.PLAIN;
    }
    Hypothesis rough = Candidates.search(fitter, Hypothesis.PLAIN).first().model();
    return Extensions.fit(fitter, rough, Term.MEASURED).map(Candidate::model).orElse(rough);
  }

  /** Whether averaging has blurred the main lag, or the small ones while more detail is cheap. */
  private boolean needsDetail() {
    Pieces data = fitter().data();
    Dynamics model = chosen().simplestAdequate().dynamics();
    return (!model.integrating() && model.totalTime() < 8 * data.step())
        || (model.smallTimes() < 4 * data.step() && data.size() * REFINEMENT < AFFORDABLE);
  }

  /** A fast process shows all it does in a small part of a long record. */
  private Pieces enoughOf(Pieces finer) {
    Dynamics model = chosen().simplestAdequate().dynamics();
    int enough = (int) Math.max(8 * SEARCHED, RESPONSES * model.totalTime() / finer.step());
    return model.integrating() || finer.size() < 2L * enough ? finer : finer.shortened(enough);
  }

  public Fitter fitter() {
    return resting.fitter();
  }

  public Candidates chosen() {
    return freeState ? free : resting;
  }

  /** The root mean square error of the closest candidate. */
  public double error() {
    return Math.sqrt(chosen().closest().squares() / fitter().data().size());
  }

  /** Whether nothing is left that a richer model should be asked to explain. */
  public boolean isAsGoodAsExact() {
    return error() < InitialState.AS_GOOD_AS_EXACT * all.outputRange();
  }
}
