package loopdesk.core.health.cycle;

import java.util.Arrays;
import loopdesk.core.base.Internal;

/** What the curves of a sticking valve look like, in figures that no scale or sign changes. */
@Internal
public final class Shapes {
  private static final int PER_CYCLE = 24;
  private static final int PER_CYCLE_FOR_BENDS = 16;

  private Shapes() {}

  /**
   * After Yamashita: of the time in which anything moves, the share in which only the output does.
   */
  public static double standing(Excerpt excerpt) {
    double[] output = steps(excerpt, excerpt.output(), PER_CYCLE);
    double[] value = steps(excerpt, excerpt.value(), PER_CYCLE);
    double outputLimit = Waves.deviation(output);
    double valueLimit = Waves.deviation(value);
    int alone = 0;
    int any = 0;
    for (int i = 0; i < output.length; i++) {
      boolean driven = Math.abs(output[i]) > outputLimit;
      boolean moved = Math.abs(value[i]) > valueLimit;
      alone += driven && !moved ? 1 : 0;
      any += driven || moved ? 1 : 0;
    }
    return alone / (double) Math.max(1, any);
  }

  /**
   * How much more evenly the output moves than the process variable, which jumps behind a sticking
   * valve or, if it is a level, bends sharply. A linear process only ever smooths.
   */
  public static double abruptness(Excerpt excerpt) {
    double jumps = evenness(steps(excerpt, excerpt.value(), PER_CYCLE));
    double bends =
        evenness(Waves.differences(steps(excerpt, excerpt.value(), PER_CYCLE_FOR_BENDS)));
    return pace(excerpt) - Math.min(jumps, bends);
  }

  /** Near 1 if the output is always on its way, and low if it moves only now and then. */
  public static double pace(Excerpt excerpt) {
    return evenness(steps(excerpt, excerpt.output(), PER_CYCLE));
  }

  private static double[] steps(Excerpt excerpt, double[] signal, int perCycle) {
    return Waves.differences(Waves.averaged(signal, excerpt.blockFor(perCycle)));
  }

  /**
   * Mean size over root mean square: 1 for the steps of a triangle, 0.9 of a sine, 0.8 of noise.
   */
  private static double evenness(double[] steps) {
    double drift = Waves.mean(steps);
    return Arrays.stream(steps).map(step -> Math.abs(step - drift)).average().orElse(0)
        / (Waves.deviation(steps) + Double.MIN_NORMAL);
  }
}
