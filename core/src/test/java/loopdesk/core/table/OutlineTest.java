package loopdesk.core.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import loopdesk.core.tuning.signal.Columns;
import org.junit.jupiter.api.Test;

class OutlineTest {
  private static Signal signal(double[] time, double[] values) {
    return new Signal(Heading.of(1, "x", "", List.of()), time, values, List.of());
  }

  private static Outline of(Signal signal, double from, double to, int columns) {
    return Outline.of(signal, Outline.longestStep(signal), from, to, columns);
  }

  @Test
  void itKeepsEveryExtreme_staysSmall_andBridgesNoGap() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int count = 20 + random.nextInt(seed % 2 == 0 ? 200 : 20_000);
      double[] time = new double[count];
      double[] values = new double[count];
      List<double[]> gaps = new ArrayList<>();
      for (int i = 1; i < count; i++) {
        time[i] = time[i - 1] + (random.nextInt(count) < 3 ? 10 + count / 20 : 1);
        values[i] =
            random.nextInt(seed % 3 == 0 ? 3 : count / 3) == 0 ? Double.NaN : random.nextGaussian();
        if (time[i] - time[i - 1] > 1 || Double.isNaN(values[i] + values[i - 1])) {
          gaps.add(new double[] {time[i - 1], time[i]});
        }
      }
      double from = time[count - 1] * random.nextDouble() / 3;
      double to = time[count - 1] * (1 - random.nextDouble() / 3);
      Outline outline = of(signal(time, values), from, to, 300);
      assertThat(outline.time()).isSorted().hasSizeLessThan(6 * 303);
      DoubleSummaryStatistics drawn = Columns.summary(outline.values());
      for (int i = 0; i < count; i++) {
        if (time[i] >= from && time[i] <= to && !Double.isNaN(values[i])) {
          assertThat(values[i] >= drawn.getMin() && values[i] <= drawn.getMax()).isTrue();
        }
      }
      for (int i = 1; i < outline.time().length; i++) {
        double start = outline.time()[i - 1];
        double end = outline.time()[i];
        if (end - start > (to - from) / 300
            && !Double.isNaN(outline.values()[i - 1] + outline.values()[i])) {
          assertThat(gaps.stream().noneMatch(gap -> gap[0] < end && gap[1] > start))
              .as("seed %d", seed)
              .isTrue();
        }
      }
    }
  }

  @Test
  void aValueHoldsUntilTheNext_alsoFromOutsideTheRange() {
    Outline outline = of(signal(new double[] {0, 100, 200}, new double[] {1, 2, 3}), 50, 150, 10);
    assertThat(outline.time()).containsExactly(0, 100, 100, 200, 200);
    assertThat(outline.values()).containsExactly(1, 1, 2, 2, 3);
  }

  @Test
  void aSignalMayBeEmptyOrHaveOneSample() {
    assertThat(of(signal(new double[0], new double[0]), 0, 1, 10).time()).isEmpty();
    assertThat(of(signal(new double[] {5}, new double[] {7}), 0, 10, 10).values())
        .containsExactly(7);
  }
}
