package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import loopdesk.core.base.InputException;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.CpuMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValveTestTest {
  @TempDir Path folder;

  private ValveFinding find(Rig rig) {
    Instance before = rig.now();
    ValveTest test =
        (ValveTest)
            new TestOrder(
                    TestKind.VALVE, 0.5, 0, new Limits(0, 100, Duration.ofMinutes(18)), Set.of())
                .plan(new Readiness(before, CpuMode.RUN, Set.of(), false));
    rig.start(test, folder);
    assertThat(rig.finish().ending().cause()).isEqualTo(Ending.Cause.DONE);
    assertThat(rig.changedSince(before)).isEmpty();
    assertThat(rig.now().isManual()).isFalse();
    return test.finding().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "cont_c, 0, 0",
    "cont_c, 2, 0",
    "cont_c, 0, 1.3",
    "cont_c, 1.5, 0.8",
    "level, 1.5, 0"
  })
  void itMeasuresTheSimulatedValveToOneStep(String scenario, double backlash, double stiction) {
    ValveFinding found =
        find(
            new Rig(
                scenario,
                "process.BACKLASH=" + backlash,
                "process.STICTION=" + stiction,
                "process.NOISE=0.05"));
    assertThat(found.backlash()).isCloseTo(backlash, within(0.51));
    assertThat(found.stiction()).isCloseTo(stiction, within(0.51));
    assertThat(found.isSound()).isEqualTo(backlash + stiction == 0);
  }

  @Test
  void itSaysWhenItCannotTell() {
    Rig rig = new Rig("cont_c", "process.NOISE=0.05");
    rig.set("process.STICTION", 30);
    assertThat(find(rig).isClear()).isFalse();
  }

  @Test
  void itNeedsRoomBothWaysAndTime() {
    Instance now = new Rig("cont_c").now();
    assertThatThrownBy(
            () -> new ValveTest(now, 7, new Limits(0, 100, Duration.ofHours(2)), Set.of()))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(
            () -> new ValveTest(now, 0.5, new Limits(0, 100, Duration.ofSeconds(10)), Set.of()))
        .hasMessageContaining("at least");
    assertThat(TestKind.of(new Rig("cont_s").now())).doesNotContain(TestKind.VALVE);
  }
}
