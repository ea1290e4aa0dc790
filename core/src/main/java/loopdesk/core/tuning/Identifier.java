package loopdesk.core.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Fits a process model to a recording by least squares on the simulation error.
 *
 * <p>A long record is searched as the means of neighbouring samples, no coarser than the process
 * allows, and the chosen model is then polished on every sample. So the time grows at most in
 * proportion to the samples.
 */
public final class Identifier {
  private static final Texts TEXT = Texts.of("tuning");
  private static final int SEARCHED = 1500;
  private static final int AFFORDABLE = 20_000;
  private static final int REFINEMENT = 6;

  private final Progress progress;
  private double done;

  private Identifier(Progress progress) {
    this.progress = progress;
  }

  /**
   * The simplest model that is adequate.
   *
   * @throws InputException if the input or the output never moved, or there are too few samples
   */
  public static Identification identify(Recording recording) {
    return identify(recording, null, Progress.NONE);
  }

  /** A model of the given kind, or the simplest adequate one if that is null. */
  public static Identification identify(
      Recording recording, @Nullable ModelKind kind, Progress progress) {
    Identifier identifier = new Identifier(progress);
    Cleaning clean = Cleaning.of(recording);
    Identification whole = identifier.run(clean, kind);
    if (whole.freeState() && Double.isNaN(recording.inputBefore())) {
      // A loop that is switched on with the recording has no excitation but that first move.
      Identification cold = identifier.run(Cleaning.of(recording.withInputBefore(0)), kind);
      if (!cold.freeState()
          && cold.rmse()
              < Math.max(
                  1.05 * whole.rmse(),
                  InitialState.AS_GOOD_AS_EXACT * Samples.of(cold.used()).outputRange)) {
        return cold;
      }
    }
    boolean doubtful =
        whole.freeState() || (!whole.warnings().isEmpty() && whole.rmse() > 1.1 * whole.noise());
    return doubtful && Double.isNaN(recording.inputBefore())
        ? identifier.withoutStart(clean, kind, whole)
        : whole;
  }

  /**
   * For one dead time, the output still answers to inputs from before the record, which no initial
   * state can stand for. If leaving those samples out mends the fit, they stay out.
   */
  private Identification withoutStart(
      Cleaning clean, @Nullable ModelKind kind, Identification whole) {
    double[] time = clean.recording().time();
    double longest = (time[time.length - 1] - time[0]) / 5;
    try {
      double delay = run(clean.withoutOutputsFor(longest), kind).model().deadTime();
      if (delay > longest || delay < 2 * clean.recording().step()) {
        return whole;
      }
      Identification later = run(clean.withoutOutputsFor(1.1 * delay), kind);
      return later.freeState()
              && later.rmse() < (whole.freeState() ? 1 : 0.8) * whole.rmse()
              && !later.has(FitWarning.Cause.POOR_FIT)
              && !later.has(FitWarning.Cause.NO_RESPONSE)
          ? later
          : whole;
    } catch (InputException nothingLeft) {
      return whole;
    }
  }

  private Identification run(Cleaning clean, @Nullable ModelKind kind) {
    Samples all = usable(clean.recording());
    done = 0;
    int count = Math.max(1, all.size() / SEARCHED);
    if (all.averaged(count).watched() <= 0 || all.averaged(count).step == 0) {
      count = 1;
    }
    Samples coarse = all.averaged(count);
    Candidates resting = Candidates.search(fitter(coarse, false));
    done = 0.2;
    Candidates free = Candidates.search(fitter(coarse, true));
    done = 0.4;
    while (count > 1 && needsDetail(InitialState.isFree(resting, free) ? free : resting)) {
      count = Math.max(1, count / REFINEMENT);
      Samples finer = all.averaged(count);
      resting = resting.refine(fitter(finer, false));
      free = free.refine(fitter(finer, true));
    }
    boolean freeState = InitialState.isFree(resting, free);
    Candidates candidates = freeState ? free : resting;
    Candidate chosen = kind == null ? candidates.simplestAdequate() : candidates.of(kind);
    if (chosen.model().gain() == 0) {
      throw new InputException(TEXT.get("fit.late"));
    }
    done = 0.6;
    Fitter working = candidates.fitter();
    Scatter scatter = Scatter.of(working, chosen.model());
    Profile profile = Profile.of(working, chosen, scatter);
    done = 0.8;
    Fitter exact = count == 1 ? working : fitter(all, freeState);
    Candidate result = count == 1 ? chosen : exact.fit(chosen.kind(), chosen.model());
    ProcessModel model = result.model();
    List<ProcessModel> alternatives = new ArrayList<>(profile.alternatives(model));
    if (kind == null
        && model.integrating()
        && candidates.second().squares() < chosen.squares() + 4 * scatter.unit()) {
      // The middle of an S-shaped response looks like a ramp too.
      Optional.of(Profile.quickest(working, candidates.second()))
          .filter(other -> other.gain() * model.gain() > 0)
          .ifPresent(alternatives::add);
    }
    Estimate gain = profile.estimate(Parameter.GAIN, model);
    double spread = spread(model, alternatives, working.samples.step);
    List<FitWarning> warnings =
        new ArrayList<>(Doubts.about(candidates, chosen, scatter, gain, alternatives, spread));
    warnings.addAll(clean.warnings());
    double[] errors = exact.errors(model);
    return new Identification(
        result.kind(),
        model,
        gain,
        profile.estimate(Parameter.LAG1, model),
        profile.estimate(Parameter.LAG2, model),
        profile.estimate(Parameter.DEAD_TIME, model),
        List.copyOf(alternatives),
        Math.sqrt(result.squares() / all.size()),
        Scatter.of(exact, model).noise(),
        1 - result.squares() / Doubts.total(all),
        freeState,
        spread,
        List.copyOf(warnings),
        point(clean.recording(), all, model, errors),
        clean.recording(),
        simulated(clean.recording(), errors));
  }

  /**
   * What the input does not explain at the record's end is the offset, or an integrator's drift.
   */
  private static OperatingPoint point(
      Recording used, Samples samples, ProcessModel model, double[] errors) {
    double[] forced = new double[samples.size()];
    Residuals.respond(samples, model, forced);
    IntToDoubleFunction own = i -> samples.output[i] - errors[i] - model.gain() * forced[i];
    int last = samples.size() - 1;
    if (model.integrating()) {
      double drift =
          (own.applyAsDouble(last) - own.applyAsDouble(last / 2))
              / Math.max(samples.step, samples.end() - samples.time[last / 2]);
      return new OperatingPoint(
          used.inputBefore() - drift / model.gain(),
          Arrays.stream(samples.output).average().orElseThrow());
    }
    double input = Arrays.stream(used.input()).average().orElseThrow();
    return new OperatingPoint(
        input, own.applyAsDouble(last) + model.gain() * (input - used.inputBefore()));
  }

  private Fitter fitter(Samples samples, boolean freeState) {
    return new Fitter(samples, freeState, () -> progress.report(done, ""));
  }

  private static Samples usable(Recording recording) {
    Samples samples = Samples.of(recording);
    if (samples.step == 0) {
      throw new InputException(TEXT.get("fit.noTime"));
    }
    if (samples.inputRange <= 1e-9 * Math.abs(recording.inputBefore())) {
      throw new InputException(TEXT.get("fit.noInput", recording.inputBefore()));
    }
    if (samples.outputRange == 0) {
      throw new InputException(TEXT.get("fit.noOutput"));
    }
    if (DoubleStream.of(samples.inputRange, samples.outputRange, samples.step, samples.end())
        .anyMatch(size -> !(size > 1e-20 && size < 1e20))) {
      throw new InputException(TEXT.get("fit.magnitude"));
    }
    double firstMove = samples.firstMove(0.2);
    if (Arrays.stream(samples.time).filter(t -> t > firstMove).count() < 4) {
      throw new InputException(TEXT.get("fit.late"));
    }
    return samples;
  }

  /** Whether averaging has blurred the main lag, or the small ones while more detail is cheap. */
  private static boolean needsDetail(Candidates candidates) {
    Samples samples = candidates.fitter().samples;
    ProcessModel model = candidates.simplestAdequate().model();
    double small = model.deadTime() + (model.integrating() ? model.lag1() : model.lag2());
    return (!model.integrating() && model.lag1() + small < 8 * samples.step)
        || (small < 4 * samples.step && samples.size() * REFINEMENT < AFFORDABLE);
  }

  private static double spread(ProcessModel model, List<ProcessModel> alternatives, double step) {
    // No loop is tuned to be more than about twenty times as fast as its process.
    double omega =
        Math.min(
            model.frequencyAtLag(Math.toRadians(135), step),
            model.integrating() ? 0.3 / step : 20 / model.lag1());
    Complex nominal = model.sampled(omega, step);
    return alternatives.stream()
        .mapToDouble(other -> other.sampled(omega, step).divide(nominal).subtract(1).norm())
        .max()
        .orElse(0);
  }

  private static Recording simulated(Recording used, double[] errors) {
    double[] output = used.output().clone();
    int next = 0;
    for (int i = 0; i < output.length; i++) {
      if (!Double.isNaN(output[i])) {
        output[i] -= errors[next++];
      }
    }
    return new Recording(used.time(), used.input(), output).withInputBefore(used.inputBefore());
  }
}
