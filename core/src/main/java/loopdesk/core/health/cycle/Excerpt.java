package loopdesk.core.health.cycle;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.UnaryOperator;
import loopdesk.core.base.Internal;
import org.hipparchus.complex.Complex;

/**
 * The part of a record in which a rhythm is strongest, averaged down to suit its period.
 *
 * @param from the record's sample at which it starts
 * @param block how many of the record's samples make one of these
 * @param period in these samples
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Excerpt(
    int from, int block, double period, double[] setpoint, double[] value, double[] output) {
  private static final int PER_CYCLE = 96;
  private static final int MOST_CYCLES = 40;
  private static final int FEWEST_SAMPLES = 1000;

  public static Excerpt of(double[] setpoint, double[] value, double[] output, double period) {
    int block = Math.max(1, (int) (period / PER_CYCLE));
    int length = (int) Math.min(value.length, Math.max(FEWEST_SAMPLES, MOST_CYCLES * period));
    int from = length == value.length ? 0 : strongest(Waves.minus(setpoint, value), period, length);
    UnaryOperator<double[]> cut =
        x -> Waves.averaged(Arrays.copyOfRange(x, from, from + length), block);
    return new Excerpt(
        from, block, period / block, cut.apply(setpoint), cut.apply(value), cut.apply(output));
  }

  private static int strongest(double[] error, double period, int length) {
    Complex[] cycles = Waves.cycles(Waves.levelled(error, period), period);
    int width = (int) (length / period);
    double sum = 0;
    double most = 0;
    int best = 0;
    for (int i = 0; i < cycles.length; i++) {
      sum += cycles[i].norm() - (i < width ? 0 : cycles[i - width].norm());
      if (sum > most) {
        most = sum;
        best = Math.max(0, i - width + 1);
      }
    }
    return (int) Math.min(error.length - length, best * period);
  }

  /** How many cycles it holds. */
  public double count() {
    return value.length / period;
  }

  public double[] error() {
    return Waves.minus(setpoint, value);
  }

  /** The samples to average for about this many to a cycle. */
  int blockFor(int perCycle) {
    return Math.max(1, (int) Math.round(period / perCycle));
  }

  public Complex[] cycles(double[] signal) {
    return Waves.cycles(Waves.levelled(signal, period), period);
  }

  /** Of the oscillation's first harmonic, in a typical cycle. */
  public double amplitude(double[] signal) {
    Complex[] cycles = cycles(signal);
    return Math.sqrt(Waves.cross(cycles, cycles).getReal() / Math.max(1, cycles.length));
  }

  /** From the lowest to the highest value of a typical cycle, without noise and drift. */
  public double swing(double[] signal) {
    double[] x = Waves.smoothed(Waves.levelled(signal, period), period / 12);
    return Waves.quantile(
        (int) (x.length / period),
        cycle -> {
          DoubleSummaryStatistics one =
              Arrays.stream(x, (int) (cycle * period), (int) ((cycle + 1) * period))
                  .summaryStatistics();
          return one.getMax() - one.getMin();
        },
        0.5);
  }

  /** By how many degrees the output lags the error: 0 for P action alone, 90 for I action alone. */
  public double controllerLag() {
    Complex phase = Waves.cross(cycles(error()), cycles(output));
    // The controller's sign is unknown, so the angle counts modulo 180; D action makes it negative.
    double lag = -Math.toDegrees(phase.getArgument());
    return (lag + 400) % 180 - 40;
  }

  /** How much the amplitude waxes and wanes, as a share of it. What noise adds is left out. */
  public double waxing() {
    double[] sizes = Arrays.stream(cycles(error())).mapToDouble(Complex::norm).toArray();
    return Math.sqrt(Math.max(0, Waves.covariance(sizes, sizes, 1)))
        / (Waves.mean(sizes) + Double.MIN_NORMAL);
  }

  /** 1 if all cycles keep step with one clock; a loop's own resonance drifts away from it. */
  public double steadiness() {
    Complex[] cycles = cycles(error());
    double total = Waves.cross(cycles, cycles).getReal() * cycles.length + Double.MIN_NORMAL;
    double best = 0;
    for (int k = -12; k <= 12; k++) {
      Complex sum = Complex.ZERO;
      for (int i = 0; i < cycles.length; i++) {
        double angle = 0.5 * k * i / cycles.length;
        sum = sum.add(cycles[i].multiply(new Complex(Math.cos(angle), Math.sin(angle))));
      }
      best = Math.max(best, sum.norm() * sum.norm() / total);
    }
    return best;
  }
}
