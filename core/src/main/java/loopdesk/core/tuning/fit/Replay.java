package loopdesk.core.tuning.fit;

import java.util.function.IntToDoubleFunction;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Series;
import loopdesk.core.tuning.signal.Vectors;

/**
 * What a fitted model makes of every sample of one stretch, with any load step or sine that it has.
 *
 * @param errors measured less simulated
 * @param explained the share of the output's variance that the simulation has too
 * @param noise the standard deviation of what changes from sample to sample
 * @param restingInput with {@code restingOutput}, a state of rest amid the recorded ones
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Replay(
    double[] errors, double explained, double noise, double restingInput, double restingOutput) {
  public static Replay of(Hypothesis fitted, Series stretch, double inputRange) {
    Pieces data = Pieces.asRecorded(stretch);
    Piece piece = data.lead();
    Hypothesis model =
        fitted.with(Parameter.PLAY, fitted.get(Parameter.PLAY) * inputRange / data.inputRange());
    Fitter fitter = new Fitter(data, Noise.WHITE, () -> {});
    double[] errors = fitter.errors(model);
    double explained = 1 - Vectors.dot(errors, errors) / data.variation();
    double noise = Scatter.of(fitter, model).noise();

    // What the input does not explain at the end is the offset, or an integrator's drift.
    double[] unexplained = fitter.errors(model.without(Term.LOAD, Term.CYCLE));
    double[] forced = new double[piece.size()];
    model.actuate(piece, data.inputRange()).respond(model.dynamics(), piece.time(), forced);
    IntToDoubleFunction own = i -> piece.output()[i] - unexplained[i] - model.gain() * forced[i];
    int last = piece.size() - 1;
    double before = stretch.restingInput();
    if (model.has(Term.INTEGRATOR)) {
      double drift =
          (own.applyAsDouble(last) - own.applyAsDouble(last / 2))
              / Math.max(data.step(), piece.end() - piece.time()[last / 2]);
      double level = Columns.summary(piece.output()).getAverage();
      return new Replay(errors, explained, noise, before - drift / model.gain(), level);
    }
    double input = Columns.summary(stretch.input()).getAverage();
    double output = own.applyAsDouble(last) + model.gain() * (input - before);
    return new Replay(errors, explained, noise, input, output);
  }

  public double rmse() {
    return Math.sqrt(Vectors.dot(errors, errors) / errors.length);
  }

  /** The stretch with the simulated output wherever one was measured. */
  public Series simulated(Series stretch) {
    double[] output = stretch.output().clone();
    int[] measured = stretch.measured();
    for (int k = 0; k < measured.length; k++) {
      output[measured[k]] -= errors[k];
    }
    return stretch.withSignals(stretch.input(), output);
  }
}
