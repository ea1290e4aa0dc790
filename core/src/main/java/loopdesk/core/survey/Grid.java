package loopdesk.core.survey;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.health.cycle.Waves;
import loopdesk.core.table.Signal;
import org.jspecify.annotations.Nullable;

/** The even times at which a loop's signals are examined, which follow its process variable. */
record Grid(double start, double step, int size, double longestHold) {
  static final int MOST_SAMPLES = 5_000_000;

  /** So many missing samples in a row are filled with the last one; more are a gap. */
  private static final int BRIDGED = 2;

  /**
   * @throws InputException if the time never advances, or spans too many samples
   */
  static Grid of(Signal value) {
    double[] time = value.time();
    IntToDoubleFunction interval = i -> time[i + 1] > time[i] ? time[i + 1] - time[i] : Double.NaN;
    double hold = 4 * Waves.quantile(time.length - 1, interval, 0.9);
    double sum = 0;
    int count = 0;
    for (int i = 0; i + 1 < time.length; i++) {
      if (time[i + 1] - time[i] <= hold) {
        sum += time[i + 1] - time[i];
        count++;
      }
    }
    if (!(sum > 0)) {
      return new Grid(0, 1, 0, 0);
    }
    double size = Math.rint((time[time.length - 1] - time[0]) / (sum / count)) + 1;
    if (size > MOST_SAMPLES) {
      throw new InputException(Texts.of("survey").get("tooLong", value, MOST_SAMPLES / 1_000_000));
    }
    return new Grid(time[0], sum / count, (int) size, hold);
  }

  /** A measurement, which is missing where its samples are far apart. */
  double[] measured(Signal signal) {
    return sampled(signal, longestHold);
  }

  /** A signal that may have been logged only when it changed; empty for none. */
  double[] held(@Nullable Signal signal) {
    return signal == null ? new double[0] : sampled(signal, Double.POSITIVE_INFINITY);
  }

  private double[] sampled(Signal signal, double hold) {
    double[] time = signal.time();
    double[] values = signal.values();
    double[] even = new double[size];
    for (int i = 0, next = 0; i < size; i++) {
      double now = start + i * step;
      while (next < time.length && time[next] < now + step / 2) {
        next++;
      }
      boolean missing =
          next == 0
              || (now - time[next - 1] > step
                  && next < time.length
                  && time[next] - time[next - 1] > hold);
      even[i] = missing || Math.abs(values[next - 1]) > 1e30 ? Double.NaN : values[next - 1];
    }
    for (int i = 1, last = 0; i < size; i++) {
      if (!Double.isNaN(even[i])) {
        if (i - last - 1 <= BRIDGED) {
          Arrays.fill(even, last + 1, i, even[last]);
        }
        last = i;
      }
    }
    return even;
  }
}
