package loopdesk.core.survey;

import java.util.Optional;
import loopdesk.core.health.Oscillation;
import loopdesk.core.health.cycle.Regression;
import loopdesk.core.health.cycle.Waves;
import org.hipparchus.complex.Complex;

/** The process variables of two oscillating loops at the same times, twelve samples to a cycle. */
@SuppressWarnings("ArrayRecordComponent")
record WavePair(double[] first, double[] second) {
  private static final int PER_CYCLE = 12;
  private static final int FEWEST_CYCLES = 4;
  private static final int MOST_CYCLES = 120;
  private static final int LAGS = 8;

  /** Empty unless they were recorded at the same time. */
  static Optional<WavePair> of(Oscillation one, Oscillation other, double period) {
    double from = Math.max(one.wave().start(), other.wave().start());
    double cycles = (Math.min(one.wave().end(), other.wave().end()) - from) / period;
    if (cycles < FEWEST_CYCLES) {
      return Optional.empty();
    }
    int count = (int) (Math.min(cycles, MOST_CYCLES) * PER_CYCLE);
    double step = period / PER_CYCLE;
    return Optional.of(
        new WavePair(
            one.wave().sampled(from, step, count), other.wave().sampled(from, step, count)));
  }

  /**
   * Whether they keep one phase to each other, better than two strangers would for so few cycles.
   */
  boolean keepStep() {
    Complex[] a = Waves.cycles(Waves.levelled(first, PER_CYCLE), PER_CYCLE);
    Complex[] b = Waves.cycles(Waves.levelled(second, PER_CYCLE), PER_CYCLE);
    double coherence =
        Waves.cross(a, b).norm()
            / Math.sqrt(Waves.cross(a, a).getReal() * Waves.cross(b, b).getReal());
    return coherence > Math.min(0.95, 0.6 + 3.0 / a.length);
  }

  /** How much more the first foretells the second than the second the first, after Granger. */
  double lead() {
    return foretells(first, second) - foretells(second, first);
  }

  private static double foretells(double[] cause, double[] effect) {
    Regression model = new Regression(effect, LAGS).with(effect, 1, LAGS);
    double alone = Waves.deviation(model.residuals());
    return 2 * Math.log(alone / Waves.deviation(model.with(cause, 1, LAGS).residuals()));
  }
}
