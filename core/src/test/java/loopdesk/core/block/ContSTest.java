package loopdesk.core.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContSTest {
  private static Bench step(String... values) {
    return new Bench(
            ContS.TYPE,
            "CYCLE=100ms",
            "PULSE_TM=100ms",
            "BREAK_TM=100ms",
            "MTR_TM=100s",
            "DEADB_W=0")
        .set(values);
  }

  private static String pulses(Bench step, int calls) {
    return step.pulses(calls, "QLMNUP", "QLMNDN");
  }

  /** In per cent, for a motor of 100 s at 100 ms. */
  private static double travel(String train) {
    return 0.1 * train.chars().map(c -> c == '+' ? 1 : c == '-' ? -1 : 0).sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, -3, 0.5})
  void theValveFollowsAnIdealPi(double error) {
    assertThat(travel(pulses(step("SP_INT=" + error), 1000)))
        .isCloseTo(2 * error * (1 + 100.0 / 20), within(Math.abs(error) / 2 + 0.1));
  }

  @Test
  void theProcessVariableBranchIsThatOfContC() {
    Bench step =
        step("PVPER_ON=1", "PV_PER=6912", "PV_FAC=2", "PV_OFF=5", "SP_INT=60", "DEADB_W=1").call(1);
    assertThat(List.of(step.get("PV"), step.get("ER"))).containsExactly(55.0, 4.0);
  }

  @Test
  void nothingMovesWithinTheDeadBand() {
    assertThat(pulses(step("SP_INT=0.9", "DEADB_W=1"), 2000)).matches("\\.+");
  }

  @Test
  void feedforwardMovesTheValveByItsValue() {
    assertThat(travel(pulses(step("DISV=7"), 200))).isCloseTo(7, within(0.06));
  }

  @Test
  void theThresholdAdaptsButNeverBelowOneMinimumPulse() {
    assertThat(step("SP_INT=0.1", "PULSE_TM=2s").call(1).get("sThrOn")).isEqualTo(2);
    assertThat(step("SP_INT=8", "PULSE_TM=2s").call(1).get("sThrOn")).isEqualTo(4);
    assertThat(pulses(step("DISV=1.9", "PULSE_TM=2s"), 100)).matches("\\.+");
  }

  @Test
  void withoutTheIntegralItIsAPositioner() {
    Bench step = step("TI=0", "GAIN=1", "SP_INT=40");
    assertThat(travel(pulses(step, 2000))).isCloseTo(40, within(0.06));
    assertThat(travel(pulses(step.set("SP_INT=25"), 2000))).isCloseTo(-15, within(0.06));
  }

  @Test
  void aNegativeValueClosesAPositionerUntilItsStop() {
    Bench step = step("TI=0", "GAIN=1", "SP_INT=-0.01");
    assertThat(pulses(step, 3000)).matches("-+");
    assertThat(pulses(step.set("LMNR_LS=1"), 5)).isEqualTo(".....");
  }

  @Test
  void anEndStopEndsThePulseAndNothingWindsUp() {
    Bench step = step("SP_INT=20", "PULSE_TM=1s");
    assertThat(pulses(step, 2)).isEqualTo("++");
    assertThat(pulses(step.set("LMNR_HS=1"), 10_000)).matches("\\.+");
    assertThat(pulses(step.set("SP_INT=-2"), 2)).isEqualTo("--");
  }

  @ParameterizedTest
  @CsvSource({"0,0,0,...", "1,0,0,+++", "0,1,0,---", "1,1,0,...", "1,0,1,..."})
  void manualSignals(int up, int down, int stop, String expected) {
    assertThat(
            pulses(
                step("LMNS_ON=1", "SP_INT=50", "LMNUP=" + up, "LMNDN=" + down, "LMNR_HS=" + stop),
                3))
        .isEqualTo(expected);
  }

  @Test
  void leavingManualCausesNoBump() {
    assertThat(pulses(step("LMNS_ON=1", "SP_INT=5").call(500).set("LMNS_ON=0"), 20))
        .matches("\\.+");
  }

  @Test
  void aRestartClearsTheOutputs() {
    Bench step = step("SP_INT=50", "PV_IN=1").call(5).set("COM_RST=1").call(1);
    assertThat(Stream.of("QLMNUP", "QLMNDN", "PV", "ER", "sFbPVal").map(step::get))
        .containsOnly(0.0);
  }

  @Test
  void theEstimatedPositionFollowsThePulses() {
    Bench step = step("LMNRSVAL=30").call(1).set("LMNRS_ON=1", "DISV=10").call(300);
    assertThat(step.get("LMNR_SIM")).isCloseTo(40, within(0.06));
  }

  @Property(seed = "42", tries = 100)
  void minimumTimesAreKeptAndUpAndDownNeverMeet(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int pulse = random.nextInt(100, 900);
    int rest = random.nextInt(100, 900);
    Bench step =
        step(
            "PULSE_TM=" + pulse,
            "BREAK_TM=" + rest,
            "MTR_TM=10s",
            "TI=" + random.nextInt(3) * 2000);
    StringBuilder train = new StringBuilder();
    for (int i = 0; i < 100; i++) {
      List.of("LMNS_ON", "LMNUP", "LMNDN")
          .forEach(name -> step.db.set(name, random.nextInt(3) == 0 ? 1 : 0));
      train.append(pulses(step.set("SP_INT=" + random.nextDouble(-20, 20)), random.nextInt(1, 15)));
    }
    assertThat(train.toString()).doesNotContain("#", "+-", "-+");
    assertThat(Bench.innerRuns(train.toString()))
        .isNotEmpty()
        .allSatisfy(
            run ->
                assertThat(run.length() * 100)
                    .isGreaterThanOrEqualTo(run.startsWith(".") ? rest : pulse));
  }
}
