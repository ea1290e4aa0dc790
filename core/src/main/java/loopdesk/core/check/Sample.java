package loopdesk.core.check;

import java.util.List;
import java.util.function.ToDoubleFunction;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * One look at a loop.
 *
 * @param output NaN where it is not known, as for a motor valve
 * @param obstacle why it says nothing about the parameters in question; null if it does
 * @param block as it was then; kept only where the setpoint has just changed
 */
record Sample(
    double time,
    double setpoint,
    double value,
    double output,
    @Nullable Conclusion obstacle,
    @Nullable TunedBlock block) {

  static Sample spoilt(double time, Conclusion obstacle) {
    return new Sample(time, Double.NaN, Double.NaN, Double.NaN, obstacle, null);
  }

  static Sample of(
      double time, double setpoint, double value, double output, @Nullable TunedBlock block) {
    return Double.isFinite(setpoint + value)
        ? new Sample(time, setpoint, value, output, null, block)
        : spoilt(time, Conclusion.GAP);
  }

  static double[] column(List<Sample> samples, ToDoubleFunction<Sample> which) {
    return samples.stream().mapToDouble(which).toArray();
  }
}
