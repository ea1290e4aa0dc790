package loopdesk.core.compact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import loopdesk.core.block.Bench;
import loopdesk.core.block.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published bits of Warning and ErrorBits, and the conditions of the block's own tuner. */
class CompactCodesTest {
  private static Bench at(double input, double setpoint, String... assignments) {
    return new Bench(
            Compact.TYPE,
            "Config.InputPerOn=0",
            "Retain.CtrlParams.Cycle=0.1",
            "Input=" + input,
            "Setpoint=" + setpoint)
        .set(assignments)
        .call(1);
  }

  private static Bench tuning(Bench b, int mode) {
    return b.set("Mode=" + mode, "ModeActivate=1").call(1);
  }

  @ParameterizedTest
  @CsvSource({
    "Config.InputUpperWarning=15, 40",
    "Config.InputLowerWarning=25, 40",
    "ManualValue=130, 100"
  })
  void aWarningComesAndGoesWithItsCause(String cause, String bits) {
    Bench b = at(20, 20);
    String name = cause.substring(0, cause.indexOf('='));
    double harmless = b.get(name);
    assertThat(b.set(cause).call(1).get("Warning")).isEqualTo(Integer.parseInt(bits, 16));
    b.db.set(name, harmless);
    assertThat(b.call(1).get("Warning")).isZero();
  }

  @Test
  void aSubstituteBeyondTheLimitsIsLimitedAndAResetClearsTheErrors() {
    Bench b = at(20, 20, "Mode=3", "SubstituteOutput=130");
    b.db.set("Input", Double.NaN);
    assertThat(Stream.of("Output", "Warning", "ErrorBits").map(b.call(1)::get))
        .containsExactly(100.0, 4096.0, 512.0);
    assertThat(b.set("Input=20", "Reset=1").call(1).get("ErrorBits")).isZero();
  }

  /** The input's limits span 120, so the error must exceed 36, and half the setpoint. */
  @ParameterizedTest
  @CsvSource({"10, 45, 8", "10, 47, 0", "51, 100, 8", "49, 100, 0"})
  void pretuningNeedsRoom(double input, double setpoint, int bits) {
    assertThat(tuning(at(input, setpoint), 1).get("ErrorBits")).isEqualTo(bits);
  }

  @Test
  void pretuningFailsWithoutRoomForTheOutputOrIfTheProcessGoesTheOtherWay() {
    assertThat(tuning(at(20, 90, "ManualValue=100"), 1).call(60).get("ErrorBits")).isEqualTo(0x80);
    Bench b = tuning(at(20, 90), 1).call(60);
    for (int i = 1; i <= 150; i++) {
      b.set("Input=" + (20 - i / 10.0)).call(1);
    }
    assertThat(Stream.of("ErrorBits", "State").map(b::get)).containsExactly(128.0, 4.0);
  }

  @Test
  void aRiseThatNeverSlowsHasNoInflectionAndAnUnknownRuleIsNamed() {
    Bench b = tuning(at(20, 90, "PIDSelfTune.SUT.TuneRule=7"), 1).call(60);
    for (int i = 0; b.get("State") == 1 && i < 300; i++) {
      b.set("Input=" + (20 + i * i / 400.0)).call(1);
    }
    assertThat(Stream.of("Warning", "State").map(b::get)).containsExactly(513.0, 3.0);
  }

  @Test
  void fineTuningGivesUpWhenTheOscillationStopsAndMayGoToALimitFromManual() {
    Bench b = tuning(at(49, 50, "ManualValue=30"), 2).call(60);
    assertThat(b.get("Output")).isEqualTo(100);
    for (int half = 0; half < 5; half++) {
      b.set("Input=" + (half % 2 == 0 ? 55 : 45)).call(20);
    }
    assertThat(Stream.of("ErrorBits", "State", "PIDSelfTune.TIR.State").map(b.call(500)::get))
        .containsExactly(4.0, 4.0, 1.0);
  }

  /** A swing of ±5 with a period of 4 s, under a relay of ±50. */
  @ParameterizedTest
  @CsvSource({"3, 0.6, 2, 0.5", "4, 0.45, 3.333, 0", "5, 0.5, 0, 0"})
  void rulesThreeToFiveAreZieglerAndNichols(int rule, double share, double ti, double td) {
    Bench b = tuning(at(49, 50, "PIDSelfTune.TIR.TuneRule=" + rule), 2).call(60);
    for (int half = 0; b.get("State") == 2 && half < 20; half++) {
      b.set("Input=" + (half % 2 == 0 ? 55 : 45)).call(20);
    }
    assertThat(b.get("Retain.CtrlParams.Gain"))
        .isCloseTo(share * 4 * 50 / (Math.PI * 5), withinPercentage(1));
    assertThat(b.get("Retain.CtrlParams.Ti")).isCloseTo(ti, withinPercentage(1));
    assertThat(b.get("Retain.CtrlParams.Td")).isCloseTo(td, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"3, 0", "2, 2048"})
  void inTuningTheCallsMustBeWithinATenth(int mode, int bits) {
    Bench b = at(50, 50);
    Block block = new CompactBlock(b.db);
    block.calledEvery(0.1);
    b.set("Mode=" + mode, "ModeActivate=1");
    block.call();
    block.calledEvery(0.12);
    block.call();
    assertThat(b.get("ErrorBits")).isEqualTo(bits);
  }

  @Test
  void loadBackUpCopiesTheWholeSetAndClearsItself() {
    String[] members = {"Gain", "Ti", "Td", "TdFiltRatio", "PWeighting", "DWeighting", "Cycle"};
    Bench b = at(50, 50, "Mode=3");
    Stream.of(members).forEach(member -> b.set("CtrlParamsBackUp." + member + "=0.5"));
    b.set("LoadBackUp=1").call(1);
    assertThat(Stream.of(members).map(member -> b.get("Retain.CtrlParams." + member)))
        .containsOnly(0.5);
    assertThat(b.get("LoadBackUp")).isZero();
  }
}
