package loopdesk.core.tcont;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import loopdesk.core.Shared;
import loopdesk.core.block.Bench;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.Simulation;
import org.junit.jupiter.api.Test;

class TcontSTest {
  /** In per cent, for a motor of 10 s and a call every 0.1 s. */
  private static long travel(Bench b, int calls) {
    return b.pulses(calls, "QLMNUP", "QLMNDN")
        .chars()
        .map(c -> c == '+' ? 1 : c == '-' ? -1 : 0)
        .sum();
  }

  private static Bench valve(String... assignments) {
    return new Bench(TcontS.TYPE, "MTR_TM=10", "TI=1e6").set(assignments);
  }

  @Test
  void layout() throws IOException {
    assertThat(TcontS.TYPE.isPartial()).isTrue();
    Shared.assertLayout(TcontS.TYPE);
  }

  @Test
  void itStartsInManualAndTheReturnJumpsByGainTimesError() {
    Bench b = valve("SP_INT=10", "LMNUP=1");
    assertThat(travel(b, 7)).isEqualTo(7);
    assertThat(travel(b.set("LMNUP=0"), 5)).isZero();
    assertThat(b.findings()).contains("ER");
    assertThat(travel(b.set("LMNS_ON=0"), 200)).isEqualTo(20);
  }

  @Test
  void theIntegralAddsTheSameAgainInOneResetTime() {
    assertThat(travel(valve("LMNS_ON=0", "SP_INT=5", "TI=40"), 410)).isBetween(18L, 21L);
  }

  @Test
  void pfacSpWeakensTheAnswerToTheSetpointOnly() {
    Bench b = valve("LMNS_ON=0", "PFAC_SP=0.5").call(1);
    assertThat(travel(b.set("SP_INT=10"), 100)).isEqualTo(10);
    assertThat(travel(b.set("PV_IN=-10"), 100)).isEqualTo(20);
  }

  @Test
  void withoutIntegralItIsAPositionerWhoseResolutionIsOneCall() {
    Bench b = valve("LMNS_ON=0", "TI=0", "GAIN=1", "SP_INT=37");
    assertThat(travel(b, 100)).isEqualTo(37);
    assertThat(travel(b.set("SP_INT=37.6"), 20)).isZero();
    assertThat(travel(b.set("SP_INT=38"), 20)).isOne();
  }

  @Test
  void perModeAndRestart() {
    Bench b = valve("PVPER_ON=1", "PV_PER=1234", "PER_MODE=1");
    assertThat(b.call(1).get("PV")).isEqualTo(12.34f);
    assertThat(b.set("COM_RST=1").call(1).get("PV") + b.get("COM_RST")).isZero();
  }

  @Test
  void theScenarioSettles() {
    Simulation simulation = new Simulation(Scenarios.load("tcont_s"));
    simulation.runUntil(480_000);
    assertThat(simulation.get("controller.PV")).isCloseTo(60, within(0.5));
  }
}
