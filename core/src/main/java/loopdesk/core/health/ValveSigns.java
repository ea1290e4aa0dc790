package loopdesk.core.health;

import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.health.cycle.Excerpt;
import loopdesk.core.health.cycle.Rhythm;
import loopdesk.core.health.cycle.Shapes;
import loopdesk.core.health.cycle.ValveFit;

/**
 * The four signs of a faulty valve, weighed into one probability.
 *
 * @param fit the root of how much better a faulty valve predicts the record than a sound one
 * @param regularity of the cycle, up to what any real oscillation has
 * @param standing see {@link Shapes#standing}
 * @param abruptness see {@link Shapes#abruptness}
 */
@Internal
public record ValveSigns(double fit, double regularity, double standing, double abruptness) {
  /**
   * The constant and the four weights: the only numbers of the diagnosis that were fitted. They are
   * a ridge logistic regression on 49 labelled industrial loops, which the Stiction benchmark
   * prints.
   */
  private static final double[] WEIGHTS = {-6.51, 8.17, 5.51, 6.88, 4.33};

  static ValveSigns of(Rhythm rhythm, Excerpt excerpt, ValveFit valve) {
    return new ValveSigns(
        Math.sqrt(Math.max(0, valve.gain())),
        Math.max(0, Math.min(0.6, rhythm.regularity())),
        Shapes.standing(excerpt),
        Shapes.abruptness(excerpt));
  }

  static double[] fitted() {
    return WEIGHTS.clone();
  }

  double[] terms() {
    return new double[] {1, fit, regularity, standing, abruptness};
  }

  double probability(double[] weights) {
    double[] terms = terms();
    return 1
        / (1
            + Math.exp(
                -IntStream.range(0, terms.length).mapToDouble(i -> terms[i] * weights[i]).sum()));
  }
}
