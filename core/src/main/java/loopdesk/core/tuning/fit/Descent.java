package loopdesk.core.tuning.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import loopdesk.core.tuning.signal.Vectors;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Levenberg–Marquardt from one start. The optimiser gets the triangular factor of the Jacobian and
 * the errors, which gives the same steps as the whole matrix and has only a few rows, however many
 * samples there are.
 */
final class Descent {
  static final double DIFFERENCE = 1e-5;
  private static final int MAX_EVALUATIONS = 60;

  private final Fitter fitter;
  private final Hypothesis start;
  private final boolean keepGain;
  private final List<Parameter> free;
  private final double step;
  private final double[] low;
  private final double[] high;
  private Candidate best;

  Descent(Fitter fitter, Hypothesis start, @Nullable Parameter held) {
    this.fitter = fitter;
    this.start = start;
    Pieces data = fitter.data();
    step = data.step();
    keepGain = held == Parameter.GAIN;
    free = start.parameters().stream().filter(p -> p != Parameter.GAIN && p != held).toList();
    low = free.stream().mapToDouble(p -> p.toSearch(p.lowest(start, data), step)).toArray();
    high = free.stream().mapToDouble(p -> p.toSearch(p.highest(start, data), step)).toArray();
    best = new Candidate(start, Double.POSITIVE_INFINITY);
  }

  Candidate run() {
    double[] point = free.stream().mapToDouble(p -> p.toSearch(start.get(p), step)).toArray();
    try {
      // A hundredth of one sample's variance is far below anything that a choice turns on.
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(Math.min(1e-4, 0.01 / fitter.data().size()))
          .withParameterRelativeTolerance(1e-7)
          .withInitialStepBoundFactor(1)
          .optimize(
              new LeastSquaresBuilder()
                  .start(clamp(new ArrayRealVector(point)))
                  .target(new double[point.length + 1])
                  .model(this::linearise)
                  .parameterValidator(this::clamp)
                  .maxEvaluations(MAX_EVALUATIONS)
                  .maxIterations(MAX_EVALUATIONS)
                  .build());
    } catch (MathIllegalStateException crawling) {
      // In a flat valley any point is as good as the next.
    }
    return new Candidate(best.model().ordered(), best.squares());
  }

  private RealVector clamp(RealVector point) {
    double[] values = point.toArray();
    Arrays.setAll(values, i -> values[i] > low[i] ? Math.min(values[i], high[i]) : low[i]);
    return new ArrayRealVector(values, false);
  }

  private Hypothesis with(Hypothesis model, int index, double search) {
    return model.with(free.get(index), free.get(index).fromSearch(search, step));
  }

  private Pair<RealVector, RealMatrix> linearise(RealVector at) {
    double[] point = at.toArray();
    int count = point.length;
    double[][] columns =
        IntStream.rangeClosed(0, count).mapToObj(fitter::column).toArray(double[][]::new);
    double[] errors = columns[count];
    Hypothesis model = start;
    for (int j = 0; j < count; j++) {
      model = with(model, j, point[j]);
    }
    double squares = fitter.evaluate(model, keepGain, errors);
    double unit = 1 / fitter.data().outputRange();
    if (!(squares < best.squares()) && Double.isFinite(best.squares())) {
      // The optimiser will turn this step down, and so has no use for its slopes.
      RealVector size = new ArrayRealVector(count + 1);
      size.setEntry(count, Double.isNaN(squares) ? 1e100 : Math.sqrt(squares) * unit);
      return new Pair<>(size, new Array2DRowRealMatrix(count + 1, count));
    }
    best = best.orBetter(new Candidate(model.with(Parameter.GAIN, fitter.gain()), squares));
    for (int j = 0; j < count; j++) {
      double[] slope = columns[j];
      double difference = point[j] + DIFFERENCE > high[j] ? -DIFFERENCE : DIFFERENCE;
      fitter.evaluate(with(model, j, point[j] + difference), keepGain, slope);
      for (int i = 0; i < slope.length; i++) {
        slope[i] = (slope[i] - errors[i]) * (1 / difference);
      }
      boolean pressed = Vectors.dot(slope, errors) > 0 ? point[j] <= low[j] : point[j] >= high[j];
      if (pressed || Vectors.dot(slope, slope) * unit * unit < 1e-18) {
        // Against a bound, or with no effect but rounding: it takes no part in this step.
        Arrays.fill(slope, 0);
      }
    }
    RealMatrix factor =
        new Array2DRowRealMatrix(Vectors.triangular(columns, count + 1), false)
            .scalarMultiply(unit);
    return new Pair<>(factor.getColumnVector(count), factor.getSubMatrix(0, count, 0, count - 1));
  }
}
