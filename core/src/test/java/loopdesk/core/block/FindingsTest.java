package loopdesk.core.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Findings;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingsTest {
  private static final Map<String, String> HEALTHY =
      Map.of(
          "CONT_C",
          "MAN_ON=0",
          "CONT_S",
          "PULSE_TM=1s MTR_TM=60s",
          "PULSEGEN",
          "INV=0",
          "BASIC_PID",
          "mode_req=1",
          "BLEND",
          "TOTAL=1",
          "PULS_CTR",
          "DI_CONT_C.MAN_ON=0 DI_CONT_C.PVPER_ON=1 DI_CONT_C.DEADB_W=1");

  private static Bench healthy(String type) {
    return new Bench(Catalog.type(type), HEALTHY.get(type).split(" "));
  }

  @Test
  void aHealthyLoopHasNone() {
    assertThat(HEALTHY.keySet())
        .allSatisfy(type -> assertThat(Findings.of(healthy(type).db)).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "CONT_C,MAN_ON=1,MAN_ON,manual",
    "CONT_C,COM_RST=1,COM_RST,stuck",
    "CONT_C,I_SEL=0,I_SEL,offset",
    "CONT_C,QLMN_HLM=1,LMN_HLM,limit",
    "CONT_C,QLMN_LLM=1,LMN_LLM,limit",
    "CONT_C,TI=500ms,TI,below CYCLE",
    "CONT_C,TI=9s,CYCLE,TI/10",
    "CONT_C,PV_PER=100,PVPER_ON,PV_PER is wired",
    "CONT_C,PVPER_ON=1 PV_PER=W#16#7FFF,PV_PER,overflow",
    "CONT_C,PVPER_ON=1 PV_PER=W#16#8000,PV_PER,underflow",
    "CONT_C,INT_HOLD=1,INT_HOLD,offset",
    "CONT_C,GAIN=0,GAIN,nothing",
    "CONT_C,LMN_LLM=101,LMN_HLM,below",
    "CONT_S,PULSE_TM=3s,PULSE_TM,dead band",
    "CONT_S,LMNS_ON=1,LMNS_ON,manual",
    "CONT_S,TI=0,TI,offset",
    "CONT_S,LMNR_HS=1 ER=3,LMNR_HS,limit",
    "PULSEGEN,PER_TM=190ms,PER_TM,20 · CYCLE",
    "PULSEGEN,RATIOFAC=11,RATIOFAC,at most",
    "BASIC_PID,mode_req=0,mode_req,manual",
    "BASIC_PID,reset=0,reset,offset",
    "PULS_CTR,DI_CONT_C.PVPER_ON=0,DI_CONT_C.PVPER_ON,must be on",
    "PULS_CTR,DI_CONT_C.MAN_ON=1,DI_CONT_C.MAN_ON,manual",
    "BLEND,FAC2=0.5,FAC1,1.5"
  })
  void eachFaultIsNamedOnce(String type, String fault, String variable, String words) {
    assertThat(Findings.of(healthy(type).set(fault.split(" ")).db))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.variable()).isEqualTo(variable);
              assertThat(finding.message()).contains(words);
            });
  }

  /** Calls the block at one interval and reads it at another, for a minute. */
  private static CallInterval watched(String cycle, int callMillis, DoubleSupplier error) {
    Bench pid = new Bench(ContC.TYPE, "MAN_ON=0", "CYCLE=" + cycle, "TI=5m", "sIanteilAlt=50");
    CallInterval interval = new CallInterval();
    for (int millis = 0; millis < 60_000; millis++) {
      if (millis % callMillis == 0) {
        pid.db.set("SP_INT", error.getAsDouble());
        pid.call(1);
      }
      if (millis % 207 == 0) {
        interval.observe(pid.db, millis * 1_000_000L);
      }
    }
    return interval;
  }

  @Test
  void aCycleOf2msInA100msObIsNoticed() {
    assertThat(watched("2ms", 100, () -> 5).findings())
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .contains("CYCLE is 2 ms", "every 100 ms");
  }

  @Test
  void aCallInTheFreeCycleIsNoticed() {
    assertThat(watched("1s", 7, () -> 0.1).seconds().orElseThrow())
        .isCloseTo(0.007, withinPercentage(5));
  }

  @Test
  void aBlockThatIsNotCalledIsNoticed() {
    assertThat(watched("100ms", 1_000_000, () -> 20).findings())
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .contains("does not seem to be called");
  }

  @Property(seed = "7", tries = 60)
  void aRightCycleIsNeverBlamed(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int cycle = List.of(10, 100, 200, 1000, 2000).get(random.nextInt(5));
    double mean = random.nextDouble(-3, 3);
    assertThat(watched(cycle + "ms", cycle, () -> mean + 0.5 * random.nextGaussian()).findings())
        .isEmpty();
  }
}
