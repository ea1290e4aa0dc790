package loopdesk.core.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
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
 * Levenberg–Marquardt on the simulation error, from a given start. Not thread-safe.
 *
 * <p>A time {@code x} is searched as {@code ln(1 + x/step)}: linear near 0, logarithmic beyond. The
 * optimiser gets the triangular factor of the Jacobian and the errors, which gives the same steps
 * as the whole matrix and has four rows, however many samples there are.
 */
final class Fitter {
  private static final double DIFFERENCE = 1e-5;
  private static final int MAX_EVALUATIONS = 60;

  final Residuals residuals;
  final Samples samples;
  private final Runnable pulse;
  private final double[][] columns;

  /** {@code pulse} runs at every evaluation, and may throw to cancel. */
  Fitter(Samples samples, boolean freeState, Runnable pulse) {
    this.samples = samples;
    this.pulse = pulse;
    residuals = new Residuals(samples, freeState);
    columns = new double[4][samples.size()];
  }

  /** The best gain for these times. */
  Candidate judge(ModelKind kind, ProcessModel model) {
    double squares = residuals.of(model, false, columns[0]);
    return new Candidate(kind, model.withGain(residuals.gain()), squares);
  }

  /** Measured less simulated, in a new array. */
  double[] errors(ProcessModel model) {
    double[] errors = new double[samples.size()];
    residuals.of(model, true, errors);
    return errors;
  }

  /** The local optimum near a start. */
  Candidate fit(ModelKind kind, ProcessModel start) {
    return new Descent(kind, start, null).run();
  }

  /** The same, with one parameter kept as it is in the start. */
  Candidate fitHolding(ModelKind kind, ProcessModel start, Parameter held) {
    return new Descent(kind, start, held).run();
  }

  /** Without any lag, the error would not change with the dead time between two samples. */
  double lowest(ModelKind kind, Parameter time) {
    return time == Parameter.LAG1 && kind != ModelKind.INTEGRATING ? samples.step / 20 : 0;
  }

  double highest(ModelKind kind, Parameter time) {
    return time == Parameter.DEAD_TIME
        ? Math.max(0, samples.end() - samples.firstMove(0.01) - samples.step)
        : samples.end() * (time == Parameter.LAG1 && kind != ModelKind.INTEGRATING ? 1000 : 10);
  }

  double toSearch(double seconds) {
    return Math.log1p(seconds / samples.step);
  }

  double toSeconds(double search) {
    return Math.expm1(search) * samples.step;
  }

  private final class Descent {
    private final ModelKind kind;
    private final ProcessModel start;
    private final boolean keepGain;
    private final List<Parameter> free;
    private final double[] low;
    private final double[] high;
    private Candidate best;

    Descent(ModelKind kind, ProcessModel start, @Nullable Parameter held) {
      this.kind = kind;
      this.start = start;
      keepGain = held == Parameter.GAIN;
      free = Parameter.of(kind).stream().filter(p -> p != Parameter.GAIN && p != held).toList();
      low = free.stream().mapToDouble(p -> toSearch(lowest(kind, p))).toArray();
      high = free.stream().mapToDouble(p -> toSearch(highest(kind, p))).toArray();
      best = new Candidate(kind, start, Double.POSITIVE_INFINITY);
    }

    Candidate run() {
      double[] point = free.stream().mapToDouble(p -> toSearch(p.of(start))).toArray();
      try {
        new LevenbergMarquardtOptimizer()
            .withCostRelativeTolerance(Math.min(1e-5, 0.01 / samples.size()))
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
        return best;
      }
      return best;
    }

    private RealVector clamp(RealVector point) {
      double[] values = point.toArray();
      Arrays.setAll(values, i -> values[i] > low[i] ? Math.min(values[i], high[i]) : low[i]);
      return new ArrayRealVector(values, false);
    }

    private ProcessModel model(double[] point) {
      ToDoubleFunction<Parameter> value =
          p -> free.contains(p) ? toSeconds(point[free.indexOf(p)]) : p.of(start);
      return new ProcessModel(
          start.gain(),
          value.applyAsDouble(Parameter.LAG1),
          kind == ModelKind.SOPDT ? value.applyAsDouble(Parameter.LAG2) : 0,
          value.applyAsDouble(Parameter.DEAD_TIME),
          kind == ModelKind.INTEGRATING);
    }

    private Pair<RealVector, RealMatrix> linearise(RealVector at) {
      pulse.run();
      double[] point = at.toArray();
      int count = point.length;
      double[] errors = columns[count];
      ProcessModel model = model(point);
      double squares = residuals.of(model, keepGain, errors);
      best = best.orBetter(new Candidate(kind, model.withGain(residuals.gain()), squares));
      for (int j = 0; j < count; j++) {
        double[] moved = point.clone();
        moved[j] += DIFFERENCE;
        double[] slope = columns[j];
        residuals.of(model(moved), keepGain, slope);
        for (int i = 0; i < slope.length; i++) {
          slope[i] = (slope[i] - errors[i]) * (1 / DIFFERENCE);
        }
        double gradient = Residuals.dot(slope, errors);
        if (gradient > 0 ? point[j] <= low[j] : point[j] >= high[j]) {
          // Pressed against a bound: it takes no part in this step.
          Arrays.fill(slope, 0);
        }
      }
      RealMatrix factor = triangular(count + 1);
      return new Pair<>(factor.getColumnVector(count), factor.getSubMatrix(0, count, 0, count - 1));
    }

    /** Cholesky's factor of the columns' products, with a zero row for each dependent column. */
    private RealMatrix triangular(int size) {
      double[][] r = new double[size][size];
      double unit = 1 / (samples.outputRange * samples.outputRange);
      for (int i = 0; i < size; i++) {
        for (int j = i; j < size; j++) {
          double product = Residuals.dot(columns[i], columns[j]) * unit;
          double rest = product;
          for (int k = 0; k < i; k++) {
            rest -= r[k][i] * r[k][j];
          }
          if (j == i && !(rest > 1e-13 * product && rest > 1e-24)) {
            break;
          }
          r[i][j] = j == i ? Math.sqrt(rest) : rest / r[i][i];
        }
      }
      return new Array2DRowRealMatrix(r, false);
    }
  }
}
