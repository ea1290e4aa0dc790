package loopdesk.core.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PulseGenTest {
  private static Bench generator(String... values) {
    return new Bench(PulseGen.TYPE, values);
  }

  private static String pulses(Bench bench, int calls) {
    return bench.pulses(calls, "QPOS_P", "QNEG_P");
  }

  @Test
  void thirtyPerCentOfTenCallsAreThree() {
    assertThat(pulses(generator("INV=30", "PER_TM=100ms", "P_B_TM=10ms"), 20))
        .isEqualTo("+++.......+++.......");
  }

  @ParameterizedTest
  @CsvSource({"34,100,3", "36,100,4", "34,1000,34", "34.4,1000,34"})
  void theResolutionIsOneCall(double input, int period, int calls) {
    assertThat(PulseGen.pulseCalls(generator("PER_TM=" + period, "P_B_TM=10ms").db, input))
        .isEqualTo(calls);
  }

  @ParameterizedTest
  @CsvSource({
    "50,1,50",
    "-50,1,-50",
    "4.9,1,0",
    "5,1,5",
    "-4.9,1,0",
    "95,1,95",
    "95.1,1,100",
    "-96,1,-100",
    "150,1,100",
    "60,0.5,60",
    "-60,0.5,-30",
    "-100,0.5,-50",
    "-200,0.5,-100",
    "-4,0.5,0",
    "-6,0.5,-3",
    "60,2,30",
    "100,4,25",
    "-60,2,-60"
  })
  void threeStepCharacteristic(double input, double ratio, int calls) {
    String pulse = (calls < 0 ? "-" : "+").repeat(Math.abs(calls));
    assertThat(pulses(generator("INV=" + input, "RATIOFAC=" + ratio), 100))
        .isEqualTo(pulse + ".".repeat(100 - pulse.length()));
  }

  @ParameterizedTest
  @CsvSource({
    "1,-100,0",
    "1,-92,0",
    "1,0,50",
    "1,50,75",
    "1,92,100",
    "0,-50,0",
    "0,4,0",
    "0,30,30",
    "0,96,100"
  })
  void twoStepCharacteristicWithTheInverseOutput(int bipolar, double input, int calls) {
    assertThat(
            pulses(
                generator("STEP3_ON=0", "ST2BI_ON=" + bipolar, "INV=" + input, "RATIOFAC=3"), 100))
        .isEqualTo("+".repeat(calls) + "-".repeat(100 - calls));
  }

  @Test
  void threeStepIgnoresTheBipolarSwitch() {
    assertThat(pulses(generator("ST2BI_ON=1"), 100)).matches("\\.+");
  }

  @ParameterizedTest
  @CsvSource({
    "1,0,0,.", "1,1,0,+", "1,0,1,-", "1,1,1,.", "0,0,0,-", "0,0,1,-", "0,1,0,+", "0,1,1,+"
  })
  void manual(int threeStep, int positive, int negative, String expected) {
    assertThat(
            pulses(
                generator(
                    "MAN_ON=1",
                    "INV=50",
                    "STEP3_ON=" + threeStep,
                    "POS_P_ON=" + positive,
                    "NEG_P_ON=" + negative),
                1))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "1,5,.++++++....",
    "0,5,.....++++++",
    "1,1,+........++",
    "1,8,..++++++...",
    "1,9,.++++++...."
  })
  void aNewInputStartsANewPeriodExceptNearItsEnds(
      int synchronise, int callsBefore, String expected) {
    Bench bench =
        generator("INV=20", "PER_TM=100ms", "P_B_TM=10ms", "SYN_ON=" + synchronise)
            .call(callsBefore);
    assertThat(pulses(bench.set("INV=60"), 11)).isEqualTo(expected);
  }

  @Test
  void aRestartClearsBothOutputs() {
    assertThat(pulses(generator("STEP3_ON=0", "INV=50").call(3).set("COM_RST=1"), 2))
        .isEqualTo("..");
  }

  @Property(seed = "43", tries = 200)
  void minimumTimesAreKeptWhateverTheInputDoes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int least = random.nextInt(10, 90);
    Bench bench =
        generator(
            "PER_TM=300ms",
            "P_B_TM=" + least,
            "STEP3_ON=" + random.nextInt(2),
            "ST2BI_ON=" + random.nextInt(2),
            "SYN_ON=" + random.nextInt(2));
    String train =
        IntStream.range(0, 100)
            .mapToObj(
                i ->
                    pulses(bench.set("INV=" + random.nextDouble(-110, 110)), random.nextInt(1, 40)))
            .collect(Collectors.joining());
    assertThat(train).doesNotContain("#");
    assertThat(Bench.innerRuns(train))
        .isNotEmpty()
        .allSatisfy(run -> assertThat(run.length() * 10).isGreaterThanOrEqualTo(least));
  }

  @Test
  void pulsCtrRunsItsControllerEveryTwoSeconds() {
    Bench both =
        new Bench(
            PulsCtr.TYPE,
            "DI_CONT_C.MAN_ON=0",
            "DI_CONT_C.PVPER_ON=1",
            "DI_CONT_C.I_SEL=0",
            "SP_INT=40",
            "PV_PER=6912");
    assertThat(both.pulses(400, "QPOS_P", "DI_PULSEGEN.QNEG_P"))
        .isEqualTo(("+".repeat(60) + ".".repeat(140)).repeat(2));
    assertThat(
            List.of(
                both.get("DI_CONT_C.CYCLE"),
                both.get("DI_PULSEGEN.PER_TM"),
                both.get("DI_PULSEGEN.CYCLE")))
        .containsExactly(2000.0, 2000.0, 10.0);
    assertThat(both.call(1).set("SP_INT=50").call(199).get("DI_CONT_C.LMN")).isEqualTo(30);
    assertThat(both.call(1).get("DI_CONT_C.LMN")).isEqualTo(50);
    assertThat(both.set("COM_RST=1").call(1).get("DI_CONT_C.LMN")).isZero();
  }
}
