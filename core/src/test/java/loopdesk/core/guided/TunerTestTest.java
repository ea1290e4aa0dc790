package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import loopdesk.core.db.Instance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TunerTestTest {
  private static final Limits LIMITS = new Limits(0, 260, Duration.ofHours(2));

  @ParameterizedTest
  @ValueSource(strings = {"Ex3_simple_c", "Ex4_simple_s", "Ex5_simple_p"})
  void runsAnOnLineAdaptionAndStaysAtItsSetpoint(String example) {
    Rig rig = new Rig(example);
    rig.start(
        new TunerTest(
            rig.now(), new TunerTest.Plan(200, false, 80, example.startsWith("Ex5")), LIMITS),
        null);
    assertThat(rig.finish().ending().cause()).isEqualTo(Ending.Cause.DONE);
    assertThat(rig.phases).containsSubsequence("At rest", "Heating test", "Settling");
    assertThat(rig.now().get("tuner.SP")).isEqualTo(200);
    assertThat(rig.now().get("tuner.PROCESS.GAIN")).isCloseTo(3.5, withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Ex3_simple_c", "Ex4_simple_s"})
  void aLimitEndsTheTestAndPutsModeAndParametersBack(String example, @TempDir Path folder) {
    Rig rig = new Rig(example);
    Instance before = rig.now();
    rig.start(
        new TunerTest(
            before,
            new TunerTest.Plan(180, true, 100, false),
            new Limits(0, 181, Duration.ofHours(2))),
        folder);
    assertThat(rig.finish())
        .extracting(result -> result.ending().cause(), TestRun.Result::notRestored)
        .containsExactly(Ending.Cause.LIMIT, "");
    rig.cpu.advance(Duration.ofMinutes(20));
    assertThat(rig.changedSince(before))
        .allMatch(change -> change.variable().name().equals("controller.MAN"));
    assertThat(rig.now().get("tuner.PV")).isCloseTo(160, within(1.0));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void refusesAPlanThatTheTunerWouldIgnore() {
    Instance now = new Rig("Ex3_simple_c").now();
    assertThatThrownBy(() -> new TunerTest(now, new TunerTest.Plan(165, false, 80, false), LIMITS))
        .hasMessageContaining("at least 170");
    assertThatThrownBy(() -> new TunerTest(now, new TunerTest.Plan(200, true, 41, false), LIMITS))
        .hasMessageContaining("clearly above");
  }
}
