package loopdesk.core.tuning.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import loopdesk.core.tuning.model.Dynamics;
import loopdesk.core.tuning.signal.Vectors;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Finds the noise model under which a hypothesis's errors are most likely.
 *
 * <p>A fit absorbs part of any slow disturbance, so its errors look calmer than the plant was. The
 * likelihood is therefore the restricted one: of only that part of the errors which no small change
 * of the hypothesis could remove.
 */
final class NoiseFit {
  /** The fall in deviance from which the noise counts as coloured. */
  static final double PRICE = 8;

  private static final int FEWEST_SAMPLES = 24;
  private static final int MAX_EVALUATIONS = 70;

  private final Pieces data;

  /** What the hypothesis can change, and last its errors; each for all pieces in turn. */
  private final List<double[]> shared = new ArrayList<>();

  private final List<List<double[]>> own = new ArrayList<>();
  private final double longest;
  private double[] best = {};
  private double least = Double.POSITIVE_INFINITY;

  private NoiseFit(Fitter white, Hypothesis model) {
    data = white.data();
    longest = Math.log(10 * data.end() / data.step());
    double[] errors = white.errors(model);
    for (Projection piece : white.projections()) {
      own.add(piece.takenOut().stream().map(double[]::clone).toList());
    }
    for (Parameter p : model.parameters()) {
      double moved = p.toSearch(model.get(p), data.step());
      moved += p == Parameter.GAIN ? moved : p == Parameter.SEAT && moved > 0.5 ? -1e-4 : 1e-4;
      double[] slope = white.errors(model.with(p, p.fromSearch(moved, data.step())));
      Arrays.setAll(slope, i -> slope[i] - errors[i]);
      if (Vectors.dot(slope, slope) > 1e-20 * Math.pow(data.outputRange(), 2)) {
        shared.add(slope);
      }
    }
    shared.add(errors);
  }

  /** The search starts from {@code near} unless that is white. */
  static Noise of(Fitter white, Hypothesis model, Noise near) {
    Pieces data = white.data();
    return data.size() < FEWEST_SAMPLES || data.damage().stored() > 0
        ? Noise.WHITE
        : new NoiseFit(white, model).search(near, model.dynamics());
  }

  private Noise search(Noise near, Dynamics process) {
    double white = deviance(Noise.WHITE);
    double lag =
        process.integrating() ? longest : Math.log(Math.max(1, process.lag1() / data.step()));
    double n = Math.log(data.lead().size());
    if (!near.isWhite()) {
      double[] point = {near.wander(), near.wanderTime(), near.load(), near.loadTime()};
      at(Arrays.stream(point).map(Math::log).toArray());
    }
    // From what would just show within the record, upwards for as long as it helps.
    climb(size -> new double[] {size - 1.2 * n, longest, -3.5 * n, lag});
    climb(size -> new double[] {-2.5 * n, longest, size - 1.2 * n - 2 * Math.min(lag, n - 1), lag});
    climb(size -> new double[] {size - 3, 2, -3.5 * n, lag});
    if (white - least < PRICE / 3) {
      return Noise.WHITE;
    }
    try {
      new SimplexOptimizer(new SimpleValueChecker(1e-12, 0.3))
          .optimize(
              new MaxEval(MAX_EVALUATIONS),
              new ObjectiveFunction(this::at),
              GoalType.MINIMIZE,
              new InitialGuess(raised(best)),
              new NelderMeadSimplex(new double[] {1.5, -1.5, 1.5, 1}));
    } catch (MathIllegalStateException goodEnough) {
      // The likelihood is flat by now, and the best point so far is kept.
    }
    return white - least < PRICE ? Noise.WHITE : noise(best);
  }

  /** Brings a part that is too small to have a slope up to where it starts to matter. */
  private double[] raised(double[] point) {
    double[] raised = point.clone();
    double sizeOfWander = point[0];
    double sizeOfLoad = point[2] / 2;
    raised[0] = Math.max(point[0], sizeOfLoad - 3);
    raised[2] = Math.max(point[2], Math.min(sizeOfWander, 2 * sizeOfWander) - 7);
    return raised;
  }

  private void climb(DoubleFunction<double[]> point) {
    double before = Double.POSITIVE_INFINITY;
    for (double size = 0; size < 36; size += 3) {
      double now = at(point.apply(size));
      if (now >= before) {
        break;
      }
      before = now;
    }
  }

  private double at(double[] point) {
    double deviance = deviance(noise(point));
    if (deviance < least) {
      least = deviance;
      best = point.clone();
    }
    return Double.isNaN(deviance) ? Double.MAX_VALUE : deviance;
  }

  private Noise noise(double[] point) {
    DoubleUnaryOperator size = x -> Math.exp(Math.max(-60, Math.min(9, x)));
    DoubleUnaryOperator time = x -> Math.exp(Math.max(0, Math.min(longest, x)));
    return new Noise(
        size.applyAsDouble(point[0]),
        time.applyAsDouble(point[1]),
        size.applyAsDouble(point[2]),
        time.applyAsDouble(point[3]));
  }

  private double deviance(Noise noise) {
    double[][] rest = new double[shared.size()][data.size()];
    double sum = 0;
    int freedom = data.size() - shared.size() + 1;
    for (int index = 0, from = 0; index < own.size(); index++) {
      Piece piece = data.all().get(index);
      Whitener whitener = new Whitener(piece, noise, data.step());
      List<double[]> basis = new ArrayList<>();
      for (double[] column : own.get(index)) {
        double[] unit = whitened(whitener, column.clone(), basis);
        double squares = Vectors.dot(unit, unit);
        Vectors.scale(unit, 1 / Math.sqrt(squares));
        basis.add(unit);
        sum += Math.log(squares);
      }
      for (int j = 0; j < rest.length; j++) {
        double[] part = Arrays.copyOfRange(shared.get(j), from, from + piece.size());
        System.arraycopy(whitened(whitener, part, basis), 0, rest[j], from, part.length);
      }
      sum += whitener.logDeterminant();
      freedom -= basis.size();
      from += piece.size();
    }
    double[][] r = Vectors.triangular(rest, rest.length);
    dropDependent(r, noise);
    int last = rest.length - 1;
    for (int j = 0; j < last && r.length == shared.size(); j++) {
      sum += 2 * Math.log(r[j][j] > 0 ? r[j][j] : Double.NaN);
    }
    return r.length == shared.size()
        ? sum + Explanation.deviance(r[last][last] * r[last][last], freedom, data)
        : deviance(noise);
  }

  private static double[] whitened(Whitener whitener, double[] column, List<double[]> basis) {
    whitener.apply(column);
    basis.forEach(unit -> Vectors.remove(unit, column));
    return column;
  }

  /** White noise is tried first, and shows which slopes say nothing that the others do not. */
  private void dropDependent(double[][] r, Noise noise) {
    for (int j = r.length - 2; j >= 0 && noise.isWhite(); j--) {
      if (r[j][j] * r[j][j] < 1e-8 * Vectors.dot(shared.get(j), shared.get(j))) {
        shared.remove(j);
      }
    }
  }
}
