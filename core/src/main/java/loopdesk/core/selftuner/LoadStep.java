package loopdesk.core.selftuner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Recording;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;

/**
 * Looks for a load that came during a test. A fit takes most of one up in a wrong gain, and leaves
 * only a small, telling residue.
 */
final class LoadStep {
  private static final int TIMES = 24;
  private static final double NUDGE = 0.02;

  /** The share of the gain by which allowing for a load must change it. */
  private static final double MATTERS = 0.11;

  private LoadStep() {}

  /**
   * Whether a step at the input, at any time, explains most of what the model does not, and would
   * give another gain. The model's own parameters may move along, to first order.
   */
  static boolean spoils(Recording recording, ProcessModel model) {
    double[] time = recording.time();
    double[] fitted = respond(recording, model);
    double[] residue =
        IntStream.range(0, time.length)
            .mapToDouble(i -> recording.output()[i] - fitted[i])
            .toArray();
    double k = model.gain();
    double slow = model.lag1();
    double nudge = NUDGE * Math.max(model.lag2() + model.deadTime(), slow / 100);
    List<double[]> columns = new ArrayList<>(List.of(fitted));
    for (ProcessModel other :
        List.of(
            ProcessModel.of(k, slow * (1 + NUDGE), model.lag2(), model.deadTime()),
            ProcessModel.of(k, slow + nudge, model.lag2() + nudge, model.deadTime()),
            ProcessModel.of(k, slow, model.lag2(), model.deadTime() + nudge))) {
      double[] moved = respond(recording, other);
      columns.add(IntStream.range(0, time.length).mapToDouble(i -> moved[i] - fitted[i]).toArray());
    }
    List<Fit> fits = new ArrayList<>();
    for (int i = 0; i < TIMES; i++) {
      double at = 0.9 * time[time.length - 1] * Math.pow((double) i / TIMES, 2);
      double[] load =
          DoubleStream.of(time).map(t -> FoundProcess.response(model, t - at)).toArray();
      fits.add(Fit.of(residue, Stream.concat(columns.stream(), Stream.of(load)).toList()));
    }
    // One at the very start is only a process that was not quite at rest, which the fit allows for.
    Fit plain = fits.get(0);
    Fit best = Collections.min(fits, Comparator.comparingDouble(Fit::squares));
    return best.squares < plain.squares * (1 - 40.0 / time.length)
        && Math.abs(best.gainChange) > MATTERS;
  }

  private record Fit(double squares, double gainChange) {
    static Fit of(double[] residue, List<double[]> columns) {
      OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression(1e-12);
      try {
        regression.newSampleData(
            residue,
            MatrixUtils.createRealMatrix(columns.toArray(double[][]::new)).transpose().getData());
        double change = regression.estimateRegressionParameters()[1];
        return new Fit(
            DoubleStream.of(regression.estimateResiduals()).map(each -> each * each).sum(), change);
      } catch (MathIllegalArgumentException tooLittle) {
        return new Fit(Double.POSITIVE_INFINITY, 0);
      }
    }
  }

  /** From rest. The rows are evenly spaced. */
  private static double[] respond(Recording recording, ProcessModel model) {
    double[] time = recording.time();
    double[] input = recording.input();
    double[] step =
        DoubleStream.of(time)
            .map(t -> model.gain() * FoundProcess.response(model, t - time[0]))
            .toArray();
    double[] sum = new double[time.length];
    for (int move = 1; move < sum.length; move++) {
      for (int i = move; i < sum.length; i++) {
        sum[i] += (input[move] - input[move - 1]) * step[i - move];
      }
    }
    return sum;
  }
}
