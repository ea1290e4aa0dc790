package loopdesk.core.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import loopdesk.core.Shared;
import loopdesk.core.db.Instance;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContCTest {
  private static Bench automatic(String... values) {
    return new Bench(ContC.TYPE, "MAN_ON=0", "CYCLE=10ms", "LMN_HLM=1000", "LMN_LLM=-1000")
        .set(values);
  }

  @Test
  void theStepResponseIsTheAnalyticOne() {
    Bench pid = automatic("D_SEL=1", "GAIN=1.5", "TI=8s", "TD=3s", "TM_LAG=1s", "SP_INT=4");
    for (int k = 0; k < 1500; k++) {
      // The trapezoidal rule places the step half a cycle before the first call.
      double t = (k + 0.5) * 0.01;
      assertThat(pid.call(1).get("LMN"))
          .isCloseTo(1.5 * 4 * (1 + t / 8 + 3 * Math.exp(-t)), within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({"1,0,0,20", "0,1,0,10", "0,0,1,0.676", "1,1,0,30", "1,1,1,30.676", "0,0,0,0"})
  void eachActionHasItsSwitch(int p, int i, int d, double after10s) {
    assertThat(
            automatic("P_SEL=" + p, "I_SEL=" + i, "D_SEL=" + d, "SP_INT=10").call(1000).get("LMN"))
        .isCloseTo(after10s, within(0.01));
  }

  @Test
  void onlyTheAnalogInputIsScaled() {
    Bench pid = automatic("PV_IN=7", "PV_PER=-13824", "PV_FAC=2.5", "PV_OFF=10");
    assertThat(pid.call(1).get("PV")).isEqualTo(7);
    assertThat(pid.set("PVPER_ON=1").call(1).get("PV")).isEqualTo(-115);
  }

  @ParameterizedTest
  @CsvSource({"1.5,0", "-2,0", "5,3", "-5,-3"})
  void theDeadBandIsContinuous(double error, double effective) {
    assertThat(automatic("DEADB_W=2", "SP_INT=" + error).call(1).get("ER")).isEqualTo(effective);
  }

  @Test
  void theOutputIsLimitedAndThenScaled() {
    Bench pid = new Bench(ContC.TYPE, "MAN=150", "LMN_FAC=0.5", "LMN_OFF=10").call(1);
    assertThat(
            List.of(pid.get("LMN"), pid.get("LMN_PER"), pid.get("QLMN_HLM"), pid.get("QLMN_LLM")))
        .containsExactly(60.0, 16589.0, 1.0, 0.0);
    pid.set("MAN=-5").call(1);
    assertThat(List.of(pid.get("LMN"), pid.get("QLMN_HLM"), pid.get("QLMN_LLM")))
        .containsExactly(10.0, 0.0, 1.0);
  }

  @ParameterizedTest
  @CsvSource({"63.07796,17440", "56.499287,15621", "100,27648", "-50,-13824", "500,32767"})
  void theAnalogOutputIsRoundedAsInAPlant(double lmn, int word) {
    assertThat(automatic("MAN_ON=1", "MAN=" + lmn).call(1).get("LMN_PER")).isEqualTo(word);
  }

  @Test
  void leavingManualCausesNoBump() {
    Bench pid = automatic("MAN_ON=1", "MAN=40", "SP_INT=10", "DISV=5", "D_SEL=1").call(3);
    assertThat(List.of(pid.get("LMN_I"), pid.get("LMN_D"))).containsExactly(40.0 - 20 - 5, 0.0);
    assertThat(pid.set("MAN_ON=0").call(1).get("LMN")).isCloseTo(40, within(0.011));
  }

  @Test
  void feedforwardAddsToTheOutput() {
    assertThat(automatic("DISV=12.5").call(1).get("LMN")).isEqualTo(12.5);
  }

  @Test
  void theIntegralIsHeldAndPreset() {
    Bench pid = automatic("SP_INT=10", "I_ITL_ON=1", "I_ITLVAL=33").call(50);
    assertThat(pid.get("LMN_I")).isEqualTo(33);
    assertThat(pid.set("I_ITL_ON=0").call(100).get("LMN_I")).isCloseTo(34, within(1e-4));
    assertThat(pid.set("INT_HOLD=1").call(100).get("LMN_I")).isCloseTo(34, within(1e-4));
  }

  @Test
  void aRestartClearsTheOutputsAndPresetsTheIntegral() {
    Bench pid = automatic("SP_INT=10", "PV_IN=3", "I_ITLVAL=25").call(100).set("COM_RST=1").call(1);
    assertThat(Stream.of("LMN", "LMN_PER", "LMN_P", "LMN_I", "PV", "ER").map(pid::get))
        .containsOnly(0.0);
    assertThat(pid.set("COM_RST=0", "SP_INT=3").call(1).get("LMN")).isEqualTo(25);
  }

  @Test
  void theIntegralDoesNotWindUpEvenWhenTheLimitMoves() {
    Bench pid = automatic("LMN_HLM=100", "SP_INT=10").call(100_000).set("LMN_HLM=50").call(5);
    assertThat(pid.set("SP_INT=-1").call(1).get("LMN")).isLessThan(49);
  }

  @Test
  void aSlowIntegralIsNotRoundedAway() {
    Bench pid =
        automatic("CYCLE=20ms", "TI=1h", "GAIN=1", "I_ITL_ON=1", "I_ITLVAL=90", "SP_INT=0.1")
            .call(1)
            .set("I_ITL_ON=0");
    assertThat(pid.call(180_000).get("LMN_I")).isCloseTo(90.1, within(1e-4));
  }

  @Test
  void aRunningPlantsInstanceCarriesOnSmoothly() throws IOException {
    Instance plant =
        Instance.of(ContC.TYPE, Files.readAllBytes(Shared.file("samples/step7/plant_cont_c.bin")));
    new ContC(plant).call();
    assertThat(plant.get("LMN")).isCloseTo(63.07796, within(0.001));
  }

  @Property(seed = "41", tries = 100)
  void theOutputStaysWithinItsLimits(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Bench pid =
        automatic(
            "GAIN=" + random.nextDouble(-20, 20),
            "TI=" + random.nextInt(10, 9000),
            "TM_LAG=" + random.nextInt(5, 900));
    for (int i = 0; i < 200; i++) {
      double low = random.nextInt(-100, 50);
      double high = low + random.nextInt(50);
      List.of("MAN_ON", "P_SEL", "I_SEL", "D_SEL", "INT_HOLD", "I_ITL_ON")
          .forEach(name -> pid.db.set(name, random.nextInt(2)));
      List.of("SP_INT", "PV_IN", "MAN", "DISV", "I_ITLVAL")
          .forEach(name -> pid.db.set(name, random.nextDouble(-200, 200)));
      assertThat(pid.set("LMN_LLM=" + low, "LMN_HLM=" + high).call(1).get("LMN"))
          .isBetween(low, high);
    }
  }
}
