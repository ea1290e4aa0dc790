package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import loopdesk.core.db.Instance;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Steps;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.core.tuning.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a step test takes a motor valve to be. */
class MotorPositionTest {
  @TempDir Path folder;

  private Identification fit(Rig rig, Excitation excitation) {
    Suggestion suggested = Suggestion.of(rig.now(), excitation);
    StepTest test = new StepTest(rig.now(), excitation, suggested.step(), suggested.limits());
    rig.start(test, folder);
    assertThat(rig.finish().ending().cause()).isEqualTo(Ending.Cause.DONE);
    return test.fit().orElseThrow();
  }

  /** The controller has been told 40 s. */
  @ParameterizedTest
  @CsvSource({"20s,SETPOINT", "120s,SETPOINT", "20s,OUTPUT", "120s,OUTPUT"})
  void withFeedbackTheGainIsTrueWhateverTheMotorsTime(String travel, Excitation excitation) {
    Identification fit = fit(new Rig("pid_es", "process.MTR_TM=" + travel), excitation);
    assertThat(fit.model().gain()).isCloseTo(1, withinPercentage(3));
    assertThat(fit.point().output()).isCloseTo(20 + fit.point().input(), within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"20s,false", "40s,false", "60s,true", "120s,true"})
  void aMotorThatIsSlowerThanToldIsNamed(String travel, boolean slower) {
    Identification fit = fit(new Rig("pid_es", "process.MTR_TM=" + travel), Excitation.SETPOINT);
    assertThat(fit.verdict()).isEqualTo(slower ? Verdict.DOUBTFUL : Verdict.GOOD);
    assertThat(fit.warnings().toString().contains("from stop to stop")).isEqualTo(slower);
  }

  /** Such a block adds up its pulses too, so this is the gain that it works against. */
  @Test
  void withoutFeedbackTheGainIsPerCentOfTheTimeThatTheBlockHasBeenTold() {
    Rig rig = new Rig("pid_es", "process.MTR_TM=20s", "controller.LMNR_ON=false");
    assertThat(fit(rig, Excitation.SETPOINT).model().gain()).isCloseTo(2, withinPercentage(5));
  }

  @Test
  void feedbackFromAnAnalogInputIsScaled() {
    Instance db = Scenarios.load("pid_es").blocks().get(0).instance().copy();
    db.set("LMNRP_ON", 1);
    db.set("LMNR_PER", 13824);
    db.set("LMNR_FAC", 0.8);
    db.set("LMNR_OFF", 5);
    Observations seen = new Observations(false);
    seen.add(db, 0);
    assertThat(seen.output()).isCloseTo(45, within(1e-3));
  }

  @Test
  void aMotorThatDoesNotRunEndsTheTest() {
    Rig rig = new Rig("pid_es", "process.NOISE=0.03");
    rig.set("process.MTR_TM", 2e9);
    Suggestion suggested = Suggestion.of(rig.now(), Excitation.SETPOINT);
    rig.start(
        new StepTest(rig.now(), Excitation.SETPOINT, suggested.step(), suggested.limits()), folder);
    assertThat(rig.finish().ending().cause()).isEqualTo(Ending.Cause.FAILED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cont_s", "tcont_s", "pid_es"})
  void thePreviewStartsWhereTheLoopIs(String scenario) {
    Rig rig = new Rig(scenario);
    double value = rig.now().get("PV");
    Identification fit = fit(rig, Excitation.SETPOINT);
    Steps steps = Steps.usual(TunedBlock.of(rig.now()), fit.model(), fit.point());
    // A fit rests amid its record, and the step is one of 5 degrees.
    assertThat(steps.point().output()).isBetween(value, value + 5);
  }
}
