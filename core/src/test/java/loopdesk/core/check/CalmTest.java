package loopdesk.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CalmTest {
  /** A swing of 0.6 on top of a dying offset, and a step at this second. */
  private static List<Sample> samples(int step) {
    return IntStream.range(0, 230)
        .mapToObj(
            t ->
                Sample.of(
                    t,
                    t < step ? 50 : 55,
                    50 + 8 * Math.exp(-t / 10.0) + 0.3 * Math.sin(Math.PI * t / 10),
                    40,
                    null))
        .toList();
  }

  @Test
  void theSwingBeforeTheStepLeavesOutTheAnswerToTheChange() {
    Calm calm = Calm.in(samples(200)).orElseThrow();
    assertThat(calm.swing()).isCloseTo(0.6, within(0.001));
    assertThat(calm.seconds()).isEqualTo(99);
  }

  @Test
  void aShortWaitOrNoStepShowsNothing() {
    assertThat(Calm.in(samples(30))).isEmpty();
    assertThat(Calm.in(samples(999))).isEmpty();
  }
}
