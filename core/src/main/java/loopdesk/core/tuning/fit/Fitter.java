package loopdesk.core.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.signal.Vectors;

/**
 * Judges and improves hypotheses by their prediction errors under one noise model; under white
 * noise, that is by their simulation errors. All pieces share the gain, which is solved for at each
 * call. Not thread-safe.
 */
@Internal
public final class Fitter {
  private final Pieces data;
  private final Noise noise;
  private final Runnable pulse;
  private final List<Projection> projections;
  private final List<double[]> columns = new ArrayList<>();
  private double gain;
  private double distinct;
  private double withoutInput;

  /** {@code pulse} runs at every evaluation, and may throw to cancel. */
  public Fitter(Pieces data, Noise noise, Runnable pulse) {
    this.data = data;
    this.noise = noise;
    this.pulse = pulse;
    projections =
        IntStream.range(0, data.all().size())
            .mapToObj(i -> new Projection(data, i, noise))
            .toList();
  }

  public Fitter under(Noise other) {
    return other.equals(noise) ? this : new Fitter(data, other, pulse);
  }

  public Fitter on(Pieces other) {
    return new Fitter(other, noise, pulse);
  }

  public Pieces data() {
    return data;
  }

  public Noise noise() {
    return noise;
  }

  /** With the best gain for the other values. */
  public Candidate judge(Hypothesis model) {
    double squares = evaluate(model, false, column(0));
    return new Candidate(model.with(Parameter.GAIN, gain), squares);
  }

  /** The errors of all pieces, one after another, in a new array. */
  public double[] errors(Hypothesis model) {
    double[] errors = new double[data.size()];
    evaluate(model, true, errors);
    return errors;
  }

  public double squares(Hypothesis model) {
    return evaluate(model, true, column(0));
  }

  /** The local optimum near a start. */
  public Candidate fit(Hypothesis start) {
    return new Descent(this, start, null).run();
  }

  /** The same, with one parameter kept as it is in the start. */
  public Candidate fitHolding(Hypothesis start, Parameter held) {
    return new Descent(this, start, held).run();
  }

  /** The sum of squares that would be left if the input had no effect. */
  public double withoutInput(Hypothesis model) {
    evaluate(model, false, column(0));
    return withoutInput;
  }

  /** The share of the input's effect that no initial state or disturbance could imitate. */
  double distinct(Hypothesis model) {
    evaluate(model, false, column(0));
    return distinct;
  }

  /** Fills in the errors, with the model's gain or the best one, and sums their squares. */
  double evaluate(Hypothesis model, boolean keepGain, double[] errors) {
    pulse.run();
    double whole = 0;
    double own = 0;
    double shared = 0;
    for (Projection piece : projections) {
      piece.prepare(model);
      whole += piece.whole();
      own += Vectors.dot(piece.forced, piece.forced);
      shared += Vectors.dot(piece.forced, piece.output);
    }
    distinct = whole > 0 ? own / whole : 0;
    gain = keepGain ? model.gain() : distinct > 1e-12 && own > 1e-150 ? shared / own : 0;
    int at = 0;
    for (Projection piece : projections) {
      for (int i = 0; i < piece.output.length; i++) {
        errors[at + i] = piece.output[i] - gain * piece.forced[i];
      }
      at += piece.output.length;
    }
    double squares = Vectors.dot(errors, errors);
    withoutInput = squares + gain * (2 * shared - gain * own);
    return squares;
  }

  /** The gain of the last evaluation. */
  double gain() {
    return gain;
  }

  List<Projection> projections() {
    return projections;
  }

  double logDeterminant() {
    return projections.stream().mapToDouble(Projection::logDeterminant).sum();
  }

  /** Working space with room for all errors. */
  double[] column(int index) {
    while (columns.size() <= index) {
      columns.add(new double[data.size()]);
    }
    return columns.get(index);
  }
}
