package loopdesk.core.tuning;

import java.util.List;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The PID with the least load IAE on a true process, by a simplex on the independent simulator. It
 * shares nothing with the designer, so it can judge it.
 */
public final class BestPid {
  private BestPid() {}

  /** The least IAE near these starts, with Ms and the overshoot within their bounds. */
  public static double loadIae(
      TrueProcess process, double cycle, double ms, double overshoot, List<Pid> starts) {
    double[] least = {Double.POSITIVE_INFINITY};
    for (Pid start : starts) {
      ObjectiveFunction penalised =
          new ObjectiveFunction(
              x -> {
                double td =
                    start.hasDerivative() ? Math.max(cycle, start.td() * Math.exp(x[2])) : 0;
                Pid pid =
                    Pid.of(
                        start.gain() * Math.exp(x[0]),
                        start.ti() * Math.exp(x[1]),
                        td,
                        Math.max(td / 5, cycle / 2));
                double excess = Math.max(0, process.ms(pid, cycle) - ms);
                double iae = excess < 0.5 ? process.loadIae(pid, cycle) : Double.POSITIVE_INFINITY;
                if (Double.isInfinite(iae)) {
                  return 1e3 + excess + x[0];
                }
                excess +=
                    Double.isFinite(overshoot)
                        ? Math.max(0, process.overshoot(pid, 1, 1, cycle) - overshoot)
                        : 0;
                least[0] = excess < 1e-3 ? Math.min(least[0], iae) : least[0];
                return Math.log(iae) + 20 * excess;
              });
      try {
        new SimplexOptimizer(new SimpleValueChecker(0, 1e-3))
            .optimize(
                new MaxEval(250),
                penalised,
                GoalType.MINIMIZE,
                new InitialGuess(new double[3]),
                new NelderMeadSimplex(3, 0.2));
      } catch (MathIllegalStateException crawling) {
        // Along a bound a simplex gains next to nothing, and the least so far is kept.
      }
    }
    return least[0];
  }
}
