package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Stream;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.CpuMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnTunerTestTest {
  @TempDir Path folder;

  private static Experiment plan(Instance now, double setpoint, double step, double high) {
    return new TestOrder(
            TestKind.OWN_TUNER,
            setpoint,
            step,
            new Limits(0, high, Duration.ofMinutes(10)),
            Set.of())
        .plan(new Readiness(now, CpuMode.RUN, Set.of(), false));
  }

  @ParameterizedTest
  @CsvSource({"0,80,20", "0,80,-20", "0,110,40", "1,90,60"})
  void itEndsInAutomaticWithTheTunersParameters(int manual, double setpoint, double step) {
    Rig rig = new Rig("tcont_cp", "controller.MAN_ON=" + manual, "process.NOISE=0.02");
    rig.start(plan(rig.now(), setpoint, step, 150), folder);
    assertThat(rig.finish().ending().cause()).isEqualTo(Ending.Cause.DONE);
    rig.cpu.advance(Duration.ofMinutes(8));
    assertThat(rig.now().get("GAIN")).isEqualTo(rig.now().get("PID_CON.GAIN"));
    assertThat(rig.now().get("PV")).isCloseTo(setpoint, within(0.3));
  }

  @ParameterizedTest
  @CsvSource({"1,0", "2,0", "3,0", "1,1", "2,1"})
  void anAbortGoesBackToTheOutputOfBefore(int phase, int manual) {
    Rig rig = new Rig("tcont_cp", "controller.MAN_ON=" + manual, "controller.MAN=40");
    Instance before = rig.now();
    TestRun run = rig.start(plan(before, 80, 20, 150), folder);
    rig.runUntilPhase(phase);
    rig.cpu.advance(Duration.ofSeconds(1));
    run.abort();
    assertThat(rig.finish().notRestored()).isEmpty();
    assertThat(rig.now().get("LMN")).isBetween(30.0, 41.0);
    assertThat(rig.now().get("PHASE")).isZero();
    assertThat(rig.changedSince(before))
        .allMatch(change -> change.variable().name().equals("MAN") && manual == 0);
  }

  @Test
  void theLimitIsTheCutOffThatTheTunerLacks() {
    Rig rig = new Rig("tcont_cp");
    rig.start(plan(rig.now(), 80, 50, 82), folder);
    assertThat(rig.finish().ending().cause()).isEqualTo(Ending.Cause.LIMIT);
    assertThat(rig.now().get("LMN")).isLessThan(41);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void anOperatorsManualIsMadeToWork(int begunInManual) {
    Rig rig = new Rig("tcont_cp", "controller.MAN_ON=" + begunInManual, "controller.MAN=40");
    rig.start(plan(rig.now(), 80, 20, 150), folder);
    rig.runUntilPhase(2);
    rig.set("controller.MAN_ON", 1);
    rig.set("controller.MAN", 0);
    assertThat(rig.finish().ending().cause()).isEqualTo(Ending.Cause.INTERFERENCE);
    assertThat(Stream.of("LMN", "MAN_ON", "PHASE").map(rig.now()::get))
        .containsExactly(0.0, 1.0, 0.0);
  }

  @Test
  void aRefusalByTheBlockIsPassedOn() {
    Rig rig = new Rig("tcont_cp");
    rig.set("controller.CYCLE", 0.2);
    rig.start(plan(rig.now(), 80, 20, 150), folder);
    Ending ending = rig.finish().ending();
    assertThat(ending.cause()).isEqualTo(Ending.Cause.FAILED);
    assertThat(ending.message()).contains("30005");
  }

  @Test
  void whatCannotWorkIsRefusedBeforehand() {
    Instance now = new Rig("tcont_cp").now();
    assertThatThrownBy(() -> plan(now, 80, 3, 150)).hasMessageContaining("at least 5");
    assertThatThrownBy(() -> plan(now, 100, -20, 150)).hasMessageContaining("away from");
    now.set("PHASE", 1);
    assertThat(new Readiness(now, CpuMode.RUN, Set.of(), false).obstacles(TestKind.SETPOINT))
        .isNotEmpty();
  }
}
