package loopdesk.core.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import loopdesk.core.tuning.Prediction;
import loopdesk.core.tuning.Recording;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Measured less predicted, and what explains it: another process, or a disturbance. Only the first
 * speaks against the parameters.
 */
final class Deviation {
  /** One explanation prevails if the other leaves this many times as much unexplained. */
  private static final double CLEARLY = 1.6;

  /** It must also leave no more than this share of the deviation. */
  private static final double EXPLAINED = 0.5;

  private static final int ONSETS = 80;
  private static final int TRIALS = 100;

  private final SetpointResponse measured;
  private final double early;
  private final double[] values;

  /** The step came {@code early} seconds before the measured response's time 0. */
  Deviation(SetpointResponse measured, SetpointResponse predicted, double early) {
    this.measured = measured;
    this.early = early;
    values = from(predicted);
  }

  private double[] from(SetpointResponse other) {
    return Curves.smooth(
        Curves.minus(
            measured.share(), Curves.at(other.time(), other.share(), measured.time(), -early)),
        measured.width());
  }

  double rms() {
    return Curves.rms(values);
  }

  double largest() {
    return Curves.largest(values);
  }

  /** On its way to the setpoint. */
  boolean isAhead() {
    return Arrays.stream(values, 0, Math.min(values.length, 2 * measured.risen() + 1)).sum() > 0;
  }

  /** A disturbance does not come back with each step, in step with it. */
  boolean repeats(Outcome earlier) {
    SetpointResponse other = earlier.measured();
    SetpointResponse predicted = earlier.predicted();
    if (other == null
        || predicted == null
        || (earlier.conclusion() != Conclusion.UNCLEAR
            && earlier.conclusion() != Conclusion.LOAD)) {
      return false;
    }
    double[] before =
        Curves.at(other.time(), new Deviation(other, predicted, 0).values, measured.time(), 0);
    return Curves.likeness(values, before) > 0.8;
  }

  /** Empty if it is the process that differs from the model. */
  Optional<Conclusion> doubt(Prediction prediction, Measurement measurement) {
    double process = leftByAnotherProcess(prediction);
    double load = leftByADisturbance(prediction);
    if (process < EXPLAINED * rms() && load > CLEARLY * process && measurement.restSeen()) {
      return Optional.empty();
    }
    return Optional.of(
        load < EXPLAINED * rms() && process > CLEARLY * load
            ? Conclusion.LOAD
            : Conclusion.UNCLEAR);
  }

  private double leftByAnotherProcess(Prediction prediction) {
    double delay = prediction.model().deadTime();
    double scale = Math.max(delay, measured.time()[measured.risen()] / 10);
    DoubleUnaryOperator factor = x -> Math.exp(Math.max(-2.5, Math.min(2.5, x)));
    AtomicInteger tried = new AtomicInteger();
    MultivariateFunction left =
        x -> {
          tried.incrementAndGet();
          Prediction other =
              prediction.changed(
                  factor.applyAsDouble(x[0]),
                  factor.applyAsDouble(x[1]),
                  Math.max(0, delay + scale * (factor.applyAsDouble(x[2]) - 1)));
          double rms =
              Curves.rms(
                  from(Expectation.response(other, measured.size(), measured.seconds() + early)));
          return Double.isFinite(rms) ? rms : Double.MAX_VALUE;
        };
    // The optimizer tells its checker no iteration, so the trials are counted here.
    return new SimplexOptimizer((iteration, before, now) -> tried.get() >= TRIALS)
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(left),
            GoalType.MINIMIZE,
            new InitialGuess(new double[3]),
            new NelderMeadSimplex(3, 0.4))
        .getValue();
  }

  /** The best of steps and ramps, of the load or at the sensor, that begin at any time. */
  private double leftByADisturbance(Prediction prediction) {
    double seconds = measured.seconds();
    double range = prediction.block().outputHigh() - prediction.block().outputLow();
    double nearer = prediction.rest().input() - prediction.block().outputLow() - range / 2;
    // Towards the side on which the output has room to answer.
    Recording load =
        prediction.loadStep(Math.copySign(range / 20, nearer), 1.25 * seconds).curves();
    double[] time = load.time();
    double[] ofLoad = Curves.of(time.length, i -> load.output()[i] - load.output()[0]);
    double[] follows = Expectation.response(prediction, measured.size(), 1.25 * seconds).share();
    double[] atSensor = Curves.of(time.length, i -> i == 0 ? 0 : 1 - follows[i]);
    double best = 0;
    for (double[] shape : List.of(ofLoad, atSensor, summed(ofLoad), summed(atSensor))) {
      for (int i = -ONSETS / 4; i < ONSETS; i++) {
        double[] moved = Curves.at(time, shape, measured.time(), i * seconds / ONSETS);
        best =
            Math.max(
                best, Math.abs(Curves.likeness(values, Curves.smooth(moved, measured.width()))));
      }
    }
    return rms() * Math.sqrt(Math.max(0, 1 - best * best));
  }

  private static double[] summed(double[] values) {
    double[] sums = values.clone();
    for (int i = 1; i < sums.length; i++) {
      sums[i] += sums[i - 1];
    }
    return sums;
  }
}
