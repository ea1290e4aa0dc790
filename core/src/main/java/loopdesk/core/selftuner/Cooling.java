package loopdesk.core.selftuner;

import loopdesk.core.inflection.Inflection;
import loopdesk.core.inflection.Log;
import loopdesk.core.inflection.Measurement;
import loopdesk.core.tuning.ProcessModel;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/**
 * One cooling test. The heating's share of the fall is known from its model; the rest is the
 * cooling's.
 */
final class Cooling {
  private final Log log;
  private final Inflection inflection;
  private final ProcessModel heating;
  private final double room;
  final double outputBefore;

  /** {@code room} is how far the process variable is above its ambient value. */
  Cooling(
      Log log, Measurement measurement, ProcessModel heating, double outputBefore, double room) {
    this.log = log;
    this.heating = heating;
    this.outputBefore = outputBefore;
    this.room = room;
    inflection = new Inflection(log, measurement, measurement.level(), -1);
  }

  /** STATUS_C once the test is over, and 0 until then. */
  int search() {
    inflection.update(0.1 * room);
    boolean givenUp =
        inflection.risen() > 0.7 * Math.max(room, 10 * heating.gain())
            || log.seconds() > 2 * (heating.lag1() + heating.lag2() + heating.deadTime());
    return log.entries() < 8
        ? 0
        : inflection.isPassed() ? 2 : !givenUp ? 0 : inflection.hasResponded() ? 1 : 3;
  }

  /**
   * The fall that the cooling alone would cause in the end, if it had the heating's lags. A term
   * for the response's slope takes up what a valve or a different small lag delays.
   */
  double fall() {
    double[] values = new double[log.entries()];
    double[][] shapes = new double[values.length][];
    for (int i = 0; i < values.length; i++) {
      double time = (i + 0.5) * log.step();
      double shape = FoundProcess.response(heating, time);
      values[i] = -log.value(i, i + 1);
      shapes[i] =
          new double[] {
            shape,
            FoundProcess.response(heating, time + log.step())
                - FoundProcess.response(heating, time - log.step()),
            1
          };
    }
    DecompositionSolver solver =
        new QRDecomposition(MatrixUtils.createRealMatrix(shapes), 1e-12).getSolver();
    return solver.isNonSingular()
        ? solver.solve(new ArrayRealVector(values)).getEntry(0) - heating.gain() * outputBefore
        : Double.NaN;
  }
}
