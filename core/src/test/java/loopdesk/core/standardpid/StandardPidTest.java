package loopdesk.core.standardpid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import loopdesk.core.Shared;
import loopdesk.core.block.Bench;
import loopdesk.core.block.ContC;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StandardPidTest {
  private static Bench automatic(String... assignments) {
    return new Bench(
            PidCp.TYPE, "MAN_ON=0", "CYCLE=100ms", "NM_PVLR=0", "LMN_LLM=-100", "SP_LLM=-100")
        .set(assignments)
        .call(1);
  }

  @Test
  void layouts() throws IOException {
    Shared.assertLayout(PidCp.TYPE);
    Shared.assertLayout(PidEs.TYPE);
  }

  @ParameterizedTest
  @CsvSource({"NM_PVLR=-100,10", "NM_PVHR=100,20", "NM_PVHR=400,5", "SQRT_ON=1,40"})
  void theErrorCountsInPerCentOfTheRange(String range, double p) {
    assertThat(automatic("SQRT_HR=50", range).set("SP_INT=10").call(1).get("LMN_P")).isEqualTo(p);
  }

  @Test
  void withARangeOfAHundredItIsAContC() {
    String[] values = {
      "MAN_ON=0", "CYCLE=100ms", "LMN_LLM=-100", "D_SEL=1", "GAIN=1.3", "LMN_FAC=0.5", "LMN_OFF=4"
    };
    Bench own = automatic(values);
    Bench other = new Bench(ContC.TYPE, values);
    Random random = new Random(3);
    for (int i = 0; i < 300; i++) {
      String input = "PV_IN=" + (float) random.nextGaussian();
      assertThat(own.set(input).call(1).get("LMN"))
          .isCloseTo(other.set(input).call(1).get("LMN"), within(1e-3));
    }
  }

  @Test
  void aLagOfHalfACycleIsNone() {
    double[] d = automatic("D_SEL=1", "TD=1s", "TM_LAG=20ms").set("SP_INT=1").trace("LMN_D", 2);
    assertThat(d).containsExactly(20, 0);
  }

  @Test
  void pAndDInTheFeedbackDoNotSeeTheSetpoint() {
    Bench b = automatic("D_SEL=1", "PFDB_SEL=1", "DFDB_SEL=1").set("SP_INT=10").call(1);
    assertThat(b.get("LMN")).isCloseTo(20 * 0.05 / 20, within(1e-6));
    b.set("PV_IN=1").call(1);
    assertThat(b.get("LMN_P")).isEqualTo(-2);
    assertThat(b.get("LMN_D")).isCloseTo(-2 * 10 / 2.05, within(1e-4));
  }

  @Test
  void theAnalogInputIsNormalisedAndFiltered() {
    Bench b = automatic("PVPER_ON=1", "NM_PILR=20", "NM_PVHR=400", "LAG1STON=1", "PV_PER=16589");
    assertThat(b.get("PV")).isCloseTo(200, within(0.01));
    assertThat(b.set("PV_PER=27648").call(50).get("PV"))
        .isCloseTo(400 - 200 * Math.exp(-4.95 / 5), within(0.05));
    assertThat(b.get("QPVH_ALM")).isOne();
  }

  @Test
  void theRateLimitHoldsTheIntegral() {
    Bench b =
        automatic("LMNRC_ON=1", "LMN_URLM=5", "LMN_DRLM=20", "TI=1s").set("SP_INT=40").call(20);
    assertThat(b.get("LMN")).isCloseTo(10, within(1e-4));
    assertThat(b.get("LMN_I")).isLessThan(5);
    assertThat(b.set("SP_INT=-40").call(10).get("LMN")).isCloseTo(-10, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1,30.1", "0,50.1"})
  void smooChgDecidesOnTheBump(int smooth, double output) {
    assertThat(
            automatic("MAN_ON=1", "MAN=30", "SP_INT=10", "SMOO_CHG=" + smooth)
                .set("MAN_ON=0")
                .call(1)
                .get("LMN"))
        .isCloseTo(output, within(1e-4));
  }

  @Test
  void aCascadeAndTheToolOverrideTheOutput() {
    assertThat(automatic("CAS_ON=1", "CAS=12").get("LMN")).isEqualTo(12);
    assertThat(automatic("MAN_ON=1", "LMNOP_ON=1", "LMN_OP=34").get("LMN")).isEqualTo(34);
  }

  @Test
  void theSetpointInForceIsLimited() {
    Bench b = automatic("SP_INT=150", "GAIN=0.1");
    assertThat(b.get("SP")).isEqualTo(100);
    assertThat(b.findings()).containsExactly("SP_HLM");
  }

  @ParameterizedTest
  @ValueSource(strings = {"RMPSK_ON", "SPEXT_ON", "SQRT_ON", "PULSE_ON", "LMNFC_ON"})
  void aPartThatIsNotSimulatedIsAFinding(String part) {
    assertThat(automatic(part + "=1").findings()).containsExactly(part);
  }

  @ParameterizedTest
  @CsvSource({
    "pid_cp,D_SEL=1,150",
    "pid_es,D_SEL=1,60",
    "pid_es,LMNR_ON=0,60",
    "pid_es,PFDB_SEL=1,60"
  })
  void theScenariosSettle(String name, String change, double setpoint) {
    Simulation simulation =
        new Simulation(Scenarios.with(Scenarios.load(name), List.of("controller." + change)));
    simulation.runUntil(600_000);
    assertThat(simulation.get("controller.PV")).isCloseTo(setpoint, within(0.5));
  }
}
