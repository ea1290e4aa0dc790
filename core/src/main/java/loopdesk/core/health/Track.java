package loopdesk.core.health;

import java.util.Arrays;
import loopdesk.core.base.Internal;
import loopdesk.core.health.cycle.Waves;

/** A signal at even times, small enough to keep for every loop of a plant. NaN is a gap. */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Track(double start, double step, double[] values) {
  /** The means of blocks of samples, each at the middle of its block. */
  static Track of(double start, double step, double[] signal, int block) {
    return new Track(start + step * (block - 1) / 2, step * block, Waves.averaged(signal, block));
  }

  public double end() {
    return start + step * (values.length - 1);
  }

  /** Between samples it is interpolated; NaN outside them. */
  public double at(double time) {
    double place = (time - start) / step;
    if (values.length < 2 || place < -1e-6 || place > values.length - 1 + 1e-6) {
      return Double.NaN;
    }
    int whole = Math.min(values.length - 2, (int) place);
    return values[whole] + (place - whole) * (values[whole + 1] - values[whole]);
  }

  public double[] sampled(double from, double every, int count) {
    double[] samples = new double[Math.max(0, count)];
    Arrays.setAll(samples, i -> at(from + i * every));
    return samples;
  }
}
