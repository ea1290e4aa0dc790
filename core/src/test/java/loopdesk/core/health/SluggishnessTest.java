package loopdesk.core.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ten minutes are shorter than a very slow loop's response, and than a furnace's. */
class SluggishnessTest {
  private static final int SIZE = 600;
  private static final int LOOPS = 50;

  /** How many PI loops are called sluggish that follow in so many times their process's lag. */
  private static long named(double leastLag, double mostLag, double slowness) {
    return IntStream.range(0, LOOPS)
        .mapToObj(
            seed -> Examination.of(loop(new Random(7919L * seed), leastLag, mostLag, slowness)))
        .filter(
            health -> health.diagnoses().stream().anyMatch(one -> one.cause() == Cause.SLUGGISH))
        .count();
  }

  private static LoopData loop(Random random, double leastLag, double mostLag, double slowness) {
    double lag = random.nextDouble(leastLag, mostLag);
    double ti = lag * random.nextDouble(1, Math.max(1.1, slowness / 12));
    double gain = ti / (slowness * lag);
    int up = random.nextInt(20, 200);
    int down = up + random.nextInt(200, 500);
    double[] setpoint = new double[SIZE];
    double[] value = new double[SIZE];
    double[] output = new double[SIZE];
    double state = 0;
    double drift = 0;
    double integral = 0;
    for (int i = 0; i < SIZE; i++) {
      drift += 0.005 * random.nextGaussian();
      setpoint[i] = i >= up && i < down ? 36 : 30;
      value[i] = 30 + state + drift + 0.03 * random.nextGaussian();
      integral += (setpoint[i] - value[i]) / ti;
      output[i] = 45 + gain * (setpoint[i] - value[i] + integral);
      state += ((i < 2 ? 0 : output[i - 2] - 45) - state) / lag;
    }
    return LoopData.of("loop", LoopKind.OTHER, 1, setpoint, value, output);
  }

  @ParameterizedTest
  @CsvSource({"15,45", "50,45", "150,45", "400,40"})
  void aVerySlowLoopIsNamed(double slowness, int least) {
    assertThat(named(5, 15, slowness)).isGreaterThanOrEqualTo(least);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1.5, 3})
  void aLoopThatIsAsSlowAsItsProcessIsNot(double slowness) {
    assertThat(named(5, 60, slowness)).isZero();
    assertThat(named(60, 1500, slowness)).isZero();
  }
}
