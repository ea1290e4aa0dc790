package loopdesk.core.health;

import java.util.Arrays;
import loopdesk.core.base.Internal;
import loopdesk.core.health.cycle.Waves;

/**
 * One loop's signals at even times. NaN is a gap, and an empty array a signal that was not
 * recorded. The arrays are shared, and must not change.
 *
 * @param start in seconds, on a clock that all loops of a survey share
 * @param manual 0 while the controller has the output
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record LoopData(
    String name,
    LoopKind kind,
    Setup setup,
    double start,
    double step,
    double[] setpoint,
    double[] value,
    double[] output,
    double[] manual) {

  /** From time 0, with nothing known of the block. */
  public static LoopData of(
      String name, LoopKind kind, double step, double[] setpoint, double[] value, double[] output) {
    return new LoopData(name, kind, Setup.UNKNOWN, 0, step, setpoint, value, output, new double[0]);
  }

  public LoopData named(String other) {
    return new LoopData(other, kind, setup, start, step, setpoint, value, output, manual);
  }

  public int size() {
    return value.length;
  }

  boolean hasSetpoint() {
    return setpoint.length > 0;
  }

  boolean measured(int i) {
    return Double.isFinite(value[i] + output[i] + (hasSetpoint() ? setpoint[i] : 0));
  }

  /** Without a recorded setpoint, the mean of the process variable stands for it. */
  LoopData slice(int from, int to) {
    double[] part = Arrays.copyOfRange(value, from, to);
    double[] aim = hasSetpoint() ? Arrays.copyOfRange(setpoint, from, to) : new double[to - from];
    if (!hasSetpoint()) {
      Arrays.fill(aim, Waves.mean(part));
    }
    return new LoopData(
        name,
        kind,
        setup,
        start + from * step,
        step,
        aim,
        part,
        Arrays.copyOfRange(output, from, to),
        new double[0]);
  }

  /** Whether the setpoint is on the move most of the time, as that of a slave is. */
  boolean isLed() {
    int stride = Math.max(1, Math.min(10, size() / 100));
    return Waves.quantile(
            setpoint.length - stride, i -> Math.abs(setpoint[i + stride] - setpoint[i]), 0.5)
        > 0;
  }
}
