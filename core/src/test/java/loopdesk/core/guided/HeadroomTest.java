package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import loopdesk.core.base.InputException;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.CpuMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadroomTest {
  private static final Limits WIDE = new Limits(-30_000, 30_000, Duration.ofMinutes(40));

  @TempDir Path folder;

  private static Rig at(String scenario, String variable, double setpoint) {
    Rig rig = new Rig(scenario);
    rig.set("controller." + variable, setpoint);
    rig.cpu.advance(Duration.ofMinutes(15));
    return rig;
  }

  private static List<String> remarks(Instance now) {
    return new Readiness(now, CpuMode.RUN, Set.of(), true)
        .remarks(TestKind.SETPOINT, List.of()).stream().map(Finding::message).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "cont_c,SP_INT,-1,1.5",
    "basic_pid,SP,0,1.2",
    "cont_s,SP_INT,19,1",
    "tcont_s,SP_INT,121,1",
    "pid_es,SP_INT,19,1"
  })
  void aTestFromALimitIsWarnedOfAndFindsTheProcess(
      String scenario, String variable, double setpoint, double gain) {
    Rig rig = at(scenario, variable, setpoint);
    assertThat(remarks(rig.now())).singleElement().asString().contains("at its limit");
    Suggestion suggested = Suggestion.of(rig.now(), Excitation.SETPOINT);
    StepTest test =
        new StepTest(rig.now(), Excitation.SETPOINT, suggested.step(), suggested.limits());
    rig.start(test, folder);
    assertThat(rig.finish().ending().cause()).isEqualTo(Ending.Cause.DONE);
    assertThat(test.fit().orElseThrow().model().gain()).isCloseTo(gain, withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({
    "cont_c,500,SETPOINT,-20",
    "cont_c,-1,SETPOINT,-5",
    "cont_s,10,SETPOINT,5",
    "cont_s,10,OUTPUT,-5",
    "tcont_s,121,SETPOINT,5"
  })
  void aStepThatLeavesTheOutputAtItsLimitIsRefused(
      String scenario, double setpoint, Excitation excitation, double step) {
    Instance now = at(scenario, "SP_INT", setpoint).now();
    assertThatThrownBy(() -> new StepTest(now, excitation, step, WIDE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("would leave it there");
  }

  @Test
  void aSmallSetpointInCountsGetsASmallStep() {
    assertThat(Suggestion.of(at("basic_pid", "SP", 600).now(), Excitation.SETPOINT).step())
        .isEqualTo(50);
  }

  @Test
  void aStepOfTwentyCountsFindsTheProcess() {
    Rig rig = at("basic_pid", "SP", 200);
    StepTest test = new StepTest(rig.now(), Excitation.SETPOINT, 20, WIDE);
    rig.start(test, folder);
    assertThat(rig.finish().ending().cause()).isEqualTo(Ending.Cause.DONE);
    assertThat(test.fit().orElseThrow().model().gain()).isCloseTo(1.2, withinPercentage(5));
  }

  @Test
  void aStopCountsForMoreThanAnEstimatedPosition() {
    Instance now = at("cont_s", "SP_INT", 19).now().copy();
    now.set("LMNR_SIM", 80);
    assertThat(Suggestion.of(now, Excitation.SETPOINT).step()).isPositive();
  }

  @Test
  void aStepOfAFewCountsIsRefused() {
    Instance now = new Rig("basic_pid").now();
    assertThat(remarks(now)).isEmpty();
    assertThatThrownBy(() -> new StepTest(now, Excitation.SETPOINT, 2, WIDE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("whole counts");
  }
}
