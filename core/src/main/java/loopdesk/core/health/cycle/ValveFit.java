package loopdesk.core.health.cycle;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.BiFunction;
import loopdesk.core.base.Internal;

/**
 * The faulty valve that explains a record best, in front of a linear process: a Hammerstein model.
 * Gains are the logarithm of how much better one model predicts than another.
 *
 * @param band how far the output must go back before the valve moves
 * @param jump how far the valve then slips; 0 is backlash
 * @param gain of this valve over a sound one
 * @param jumpGain of this valve over the best one with backlash alone
 * @param samples that were fitted
 */
@Internal
public record ValveFit(double band, double jump, double gain, double jumpGain, int samples) {
  private static final int PER_CYCLE = 24;
  private static final int VALUE_LAGS = 5;
  private static final int VALVE_LAGS = 5;
  private static final int BANDS = 9;

  private record Trial(double band, double share, double loss) {}

  public static ValveFit of(Excerpt excerpt) {
    int block = excerpt.blockFor(PER_CYCLE);
    double[] output = excerpt.output();
    // In differences, a step of the load is one outlier, and not a lasting offset.
    double[] value = Waves.differences(Waves.averaged(excerpt.value(), block));
    double swing = excerpt.swing(output);
    if (value.length < 60 || !(swing > 0) || !(Waves.deviation(value) > 0)) {
      return new ValveFit(0, 0, 0, 0, value.length);
    }
    BiFunction<Double, Double, Regression> model =
        (band, share) ->
            new Regression(value, VALVE_LAGS)
                .with(value, 1, VALUE_LAGS)
                .with(
                    Waves.differences(Waves.averaged(position(output, band, share * band), block)),
                    1,
                    VALVE_LAGS);
    Regression linear = model.apply(0.0, 0.0);
    double[] rest = linear.residuals();
    double usual =
        2 * Waves.quantile(rest.length, i -> Math.abs(rest[i]), 0.5)
            + 1e-3 * Waves.deviation(value);
    double[] start = linear.reweighted(linear.reweighted(rest, usual), usual);
    BiFunction<Double, Double, Trial> trial =
        (band, share) -> {
          Regression fit = model.apply(band, share);
          return new Trial(
              band,
              share,
              Regression.robustLoss(fit.reweighted(fit.reweighted(start, usual), usual), usual));
        };
    DoubleSummaryStatistics extent = Arrays.stream(output).summaryStatistics();
    double range = extent.getMax() - extent.getMin();
    Trial sound = trial.apply(0.0, 0.0);
    Trial play = best(trial, swing, range, 0);
    Trial best = play;
    for (double share : new double[] {0.15, 0.6}) {
      best = better(best, best(trial, swing, range, share));
    }
    return new ValveFit(
        best.band,
        best.band * best.share,
        Math.log(sound.loss / best.loss),
        Math.log(play.loss / best.loss),
        value.length);
  }

  private static Trial best(
      BiFunction<Double, Double, Trial> trial, double swing, double range, double share) {
    double step = 1.1 * swing / BANDS;
    Trial best = trial.apply(step, share);
    for (int i = 2; i <= BANDS; i++) {
      best = better(best, trial.apply(i * step, share));
    }
    // Where the output moves only now and then, the band may be wider than its usual swing.
    for (double band = Math.max(1.35 * swing, range / 12); band < 0.8 * range; band *= 1.3) {
      best = better(best, trial.apply(band, share));
    }
    step = Math.max(step, best.band / BANDS);
    for (int i = 0; i < 3; i++) {
      step /= 2;
      Trial lower = trial.apply(best.band - step, share);
      best = better(better(best, lower), trial.apply(best.band + step, share));
    }
    return best;
  }

  private static Trial better(Trial one, Trial other) {
    return other.loss < one.loss ? other : one;
  }

  /** A valve that stays until the output is far enough from it, and then slips towards it. */
  static double[] position(double[] output, double band, double jump) {
    double[] position = new double[output.length];
    double at = output[0];
    double way = 0;
    for (int i = 0; i < output.length; i++) {
      if (Math.abs(output[i] - at) > band / 2) {
        way = Math.signum(output[i] - at);
        at = output[i] - way * band / 2;
      }
      position[i] = at + way * jump / 2;
    }
    return position;
  }

  /** Whether the gain is more than the search finds by chance, and large enough to matter. */
  public boolean isProven() {
    return gain > (jump == 0 ? 0.75 : 1) * (0.02 + 8.0 / Math.max(1, samples));
  }
}
