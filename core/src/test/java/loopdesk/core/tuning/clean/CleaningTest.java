package loopdesk.core.tuning.clean;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TrueProcess;
import loopdesk.core.tuning.signal.Series;
import org.junit.jupiter.api.Test;

class CleaningTest {
  private static final TrueProcess OVEN = TrueProcess.lags("oven", 2, 6, 60, 10);

  private static Series cleaned(Recording test, double[] input, double[] output) {
    return Cleaning.of(Series.of(test.time(), input, output)).series();
  }

  @Test
  void runsOfBadSamplesAreBlankedWhereverTheyLieAndNothingElseIs() {
    Random random = new Random(1);
    for (int run = 0; run < 30; run++) {
      Recording test = OVEN.stepTest(400, 300, random.nextDouble(0.002, 0.02), run);
      double[] output = test.output().clone();
      int from = random.nextInt(2, 270);
      int to = from + random.nextInt(1, 25);
      Arrays.fill(output, from, to, List.of(0.0, -9999.0, 32_767.0).get(run % 3));
      assertThat(cleaned(test, test.input(), output).measured())
          .as("run " + run)
          .containsExactly(IntStream.range(0, 300).filter(i -> i < from || i >= to).toArray());
    }
  }

  @Test
  void aFastProcessThatFollowsAPulseIsNoDropout() {
    double[] pulse =
        IntStream.range(0, 400).mapToDouble(i -> i >= 100 && i < 110 ? 60 : 40).toArray();
    Recording test = TrueProcess.lags("flow", 1, 3, 0.05).record(1, pulse, 0.05, 1);
    assertThat(cleaned(test, pulse, test.output()).measured()).hasSize(400);
  }

  @Test
  void aLostConnectionIsNoPulse() {
    Recording test = OVEN.stepTest(400, 300, 0.005, 1);
    double[] input = test.input().clone();
    double[] output = test.output().clone();
    Arrays.fill(input, 150, 160, 0);
    Arrays.fill(output, 150, 160, 0);
    Series clean = cleaned(test, input, output);
    assertThat(clean.input()).containsExactly(test.input());
    assertThat(clean.measured()).hasSize(290);
  }

  @Test
  void measuredAndComputedCurvesAreNotTakenForDamaged() {
    for (TrueProcess process :
        List.of(OVEN, OVEN.over(0, 1), TrueProcess.lags("belt", 1, 100, 2))) {
      for (double noise : new double[] {0, 0.01}) {
        double[] time = process.stepTest(900, 900, 0, 0).time();
        double[] output =
            Arrays.stream(process.stepTest(900, 900, noise, 1).output())
                .map(y -> Math.rint(1e4 * y) / 1e4)
                .toArray();
        assertThat(Compression.of(time, output)).as(process + " " + noise).isEmpty();
        assertThat(Plateaus.blank(output)).as(process + " " + noise).isEmpty();
      }
    }
  }

  @Test
  void onlyStraightLinesBetweenStandsAreRamps() {
    double[] time = IntStream.range(0, 60).asDoubleStream().toArray();
    Ramps ramps =
        Ramps.of(time, Arrays.stream(time).map(t -> Math.max(0, Math.min(8, t - 20))).toArray())
            .orElseThrow();
    assertThat(ramps.seconds()).isEqualTo(8);
    assertThat(ramps.stepped())
        .containsExactly(Arrays.stream(time).map(t -> t <= 24 ? 0 : 8).toArray());
    assertThat(
            Ramps.of(
                time,
                Arrays.stream(time)
                    .map(t -> Math.pow(Math.max(0, Math.min(8, t - 20)), 2))
                    .toArray()))
        .isEmpty();
  }
}
