package loopdesk.core.tcont;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TcontCpTunerTest {
  /** The gallery's oven, at rest. */
  private static final class Oven {
    final Simulation simulation;
    final List<Integer> phases = new ArrayList<>();
    long millis;

    Oven(String... assignments) {
      simulation = new Simulation(Scenarios.with(Scenarios.load("tcont_cp"), List.of(assignments)));
      run(900);
    }

    Oven set(String name, double value) {
      simulation.set("controller." + name, value);
      return this;
    }

    double get(String name) {
      return simulation.get("controller." + name);
    }

    Oven run(double seconds) {
      return until(-1, seconds);
    }

    Oven until(int phase, double seconds) {
      for (long end = millis + Math.round(1000 * seconds); millis < end; ) {
        millis += 100;
        simulation.runUntil(millis);
        int now = (int) get("PHASE");
        if (phases.isEmpty() || phases.get(phases.size() - 1) != now) {
          phases.add(now);
        }
        if (now == phase) {
          break;
        }
      }
      return this;
    }

    Oven ready() {
      return set("TUN_ON", 1).run(30);
    }
  }

  @Test
  void atTheOperatingPointItGoesThroughThePublishedPhases() {
    Oven oven = new Oven().ready();
    assertThat(oven.get("LMN0")).isCloseTo(40, within(0.01));
    assertThat(oven.set("TUN_ST", 1).run(1).get("LMN")).isCloseTo(60, within(0.01));
    assertThat(oven.get("QTUN_RUN")).isOne();
    assertThat(oven.until(5, 200).get("LMN")).isCloseTo(55, within(0.01));
    assertThat(oven.get("PV") - 80).isGreaterThan(1.2 * oven.get("P_INF"));
    oven.until(0, 200);
    assertThat(oven.phases).containsExactly(0, 1, 2, 3, 4, 5, 7, 0);
    assertThat(Stream.of("STATUS_H", "PAR_SAVE.GAIN", "TUN_ON", "CONZ_ON", "D_F").map(oven::get))
        .containsExactly(10000.0, 6.0, 0.0, 1.0, 5.0);
    assertThat(oven.get("PFAC_SP")).isEqualTo(0.8f);
    assertThat(oven.get("CON_ZONE") * oven.get("GAIN")).isCloseTo(250, within(0.01));
    assertThat(oven.get("GAIN_P"))
        .isCloseTo(0.01 * oven.get("KIG") * oven.get("TA"), within(1e-4))
        .isLessThan(1.5);
    assertThat(oven.run(400).get("PV")).isCloseTo(80, within(0.05));
  }

  /** TU and TA of two and three equal lags are in every textbook. */
  @ParameterizedTest
  @CsvSource({"0s,2,5.63,54.4,200,1", "20s,3,16.1,73.9,320,0"})
  void itFindsAChainOfEqualLags(
      String third, double order, double tu, double ta, int status, int zone) {
    Oven oven =
        new Oven(
            "process.TM_LAG1=20s",
            "process.TM_LAG2=20s",
            "process.TM_LAG3=" + third,
            "controller.GAIN=0.7",
            "controller.TI=40");
    oven.ready().set("TUN_ST", 1).until(0, 500);
    assertThat(oven.get("N_PTN")).isCloseTo(order, within(0.15));
    assertThat(oven.get("TU")).isCloseTo(tu, withinPercentage(6));
    assertThat(oven.get("TA")).isCloseTo(ta, withinPercentage(10));
    assertThat(oven.get("STATUS_D")).isBetween((double) status, status + 1.0);
    assertThat(oven.get("CONZ_ON")).isEqualTo(zone);
  }

  @ParameterizedTest
  @CsvSource({"1.5,110", "1.6,121", "1.95,200", "2.1,310", "2.7,320"})
  void theTypeFollowsTheOrder(double order, int status) {
    assertThat(TcontCpDesign.status(order)).isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "process.NOISE=0.1",
        "process.DEAD_TM=5s",
        "controller.PID_ON=0",
        "process.TM_LAG1=5m",
        "process.TM_LAG2=30s"
      })
  void fromColdItReachesTheSetpoint(String oddity) {
    Oven oven =
        new Oven("controller.SP_INT=20", "controller.MAN_ON=1", "controller.TUN_DLMN=60", oddity)
            .ready();
    oven.set("SP_INT", 100).until(0, 900);
    assertThat(oven.get("STATUS_H")).isEqualTo(10000);
    assertThat(oven.get("MAN_ON")).isZero();
    assertThat(oven.get("TD") > 0).isEqualTo(!oddity.contains("PID_ON"));
    assertThat(oven.run(1500).get("PV")).isCloseTo(100, within(0.5));
  }

  @Test
  void aCoolerGetsANegativeGain() {
    Oven oven =
        new Oven("process.GAIN=-1.5", "process.DISV_OUT=140", "controller.GAIN=-6")
            .ready()
            .set("TUN_ST", 1)
            .until(0, 500);
    assertThat(oven.get("GAIN")).isNegative();
    assertThat(oven.run(500).get("PV")).isCloseTo(80, within(0.05));
  }

  @Test
  void whatComesTogetherWithTunOnIsUndone() {
    Oven oven = new Oven().set("TUN_ON", 1).set("TUN_ST", 1).set("SP_INT", 120).run(5);
    assertThat(Stream.of("PHASE", "TUN_ST", "SP_INT").map(oven::get))
        .containsExactly(1.0, 0.0, 80.0);
  }

  @Test
  void aSetpointStepEndsAtThreeQuartersAndNeverBelow22PerCent() {
    Oven early = new Oven().ready().set("SP_INT", 82).until(3, 200);
    assertThat(early.get("PV")).isCloseTo(81.5, within(0.05));
    assertThat(early.get("STATUS_H")).isIn(20020.0, 20320.0, 21020.0, 22020.0, 22320.0);
    assertThat(new Oven().ready().set("SP_INT", 250).run(1000).get("PHASE")).isEqualTo(2);
  }

  @Test
  void manualDoesNotStopItAndAnAbortResumesAtTheSteppedOutput() {
    Oven oven = new Oven().ready().set("TUN_ST", 1).run(2).set("MAN_ON", 1).set("MAN", 0).run(2);
    assertThat(oven.get("LMN")).isCloseTo(60, within(0.01));
    oven.set("MAN_ON", 0).set("TUN_ON", 0).run(0.1);
    assertThat(oven.get("LMN")).isCloseTo(60, within(0.01));
    assertThat(Stream.of("PHASE", "GAIN").map(oven::get)).containsExactly(0.0, 6.0);
    assertThat(oven.run(0.1).get("LMN")).isCloseTo(60, within(2.0));
  }

  @Test
  void anAbortGoesBackToTheOldManualValueOrKeepsTheNewParameters() {
    Oven manual =
        new Oven("controller.MAN_ON=1", "controller.MAN=30").ready().set("TUN_ST", 1).run(3);
    assertThat(manual.set("TUN_ON", 0).run(0.1).get("LMN")).isEqualTo(30);
    Oven late = new Oven().ready().set("TUN_ST", 1).until(4, 200).set("TUN_ON", 0).run(1);
    assertThat(late.get("GAIN")).isEqualTo(late.get("PID_CON.GAIN")).isNotEqualTo(6);
  }

  @Test
  void phaseOneMeasuresNoiseAndDriftAndAnAbortInItStepsTheOutputToo() {
    assertThat(new Oven("process.NOISE=0.1").ready().get("NOISE_PV")).isBetween(0.1, 0.6);
    Oven warming =
        new Oven("controller.MAN_ON=1", "controller.MAN=30", "process.TM_LAG1=30m").ready();
    double before = warming.get("PV");
    assertThat(warming.get("PVDT0"))
        .isCloseTo((warming.run(10).get("PV") - before) / 10, withinPercentage(5));
    assertThat(new Oven().ready().set("TUN_ON", 0).run(0.1).get("LMN")).isCloseTo(60, within(0.01));
  }

  @Test
  void phasesThreeToFiveTakeACycleEachAndTheCheckEndsInTime() {
    Oven oven = new Oven().ready().set("TUN_ST", 1);
    long stepped = oven.millis;
    long modelled = oven.until(3, 200).millis;
    assertThat(oven.until(7, 10).millis - modelled).isEqualTo(Math.round(3000 * oven.get("CYCLE")));
    double latest = oven.get("T_P_INF") + 0.35 * oven.get("TA");
    assertThat((oven.until(0, 200).millis - stepped) / 1e3).isLessThan(latest + 0.5);
  }

  @Test
  void aStartByTunStHasNoCutOffAndAPiNoControlZone() {
    Oven oven = new Oven("controller.PID_ON=0").ready().set("TUN_ST", 1).run(1).set("SP_INT", 81);
    assertThat(oven.until(3, 200).get("PV")).isGreaterThan(82);
    assertThat(Stream.of("STATUS_H", "CONZ_ON", "TD").map(oven.until(0, 200)::get))
        .containsExactly(10000.0, 0.0, 0.0);
  }

  @Test
  void aLongDeadTimeIsDoubted() {
    Oven oven =
        new Oven(
                "controller.MAN_ON=1",
                "controller.MAN=30",
                "process.TM_LAG1=5s",
                "process.TM_LAG2=5s",
                "process.DEAD_TM=60s")
            .ready()
            .set("TUN_ST", 1);
    assertThat(oven.until(4, 500).get("STATUS_H")).isEqualTo(22300);
  }

  @Test
  void aCorrectionInPhaseSevenAddsOneToTheStatus() {
    Oven oven =
        new Oven(
            "process.TM_LAG1=20s",
            "process.TM_LAG2=20s",
            "process.TM_LAG3=0s",
            "controller.GAIN=0.7",
            "controller.TI=40");
    // As if the step alone had pointed to another type.
    oven.ready().set("TUN_ST", 1).until(7, 500).set("STATUS_D", 110);
    assertThat(oven.until(0, 100).get("STATUS_D")).isEqualTo(201);
  }

  @Test
  void tunKeepHoldsTheStep() {
    Oven oven = new Oven("controller.TUN_KEEP=1").ready().set("TUN_ST", 1).run(200);
    assertThat(Stream.of("PHASE", "QTUN_RUN").map(oven::get)).containsExactly(2.0, 0.0);
    assertThat(oven.set("TUN_KEEP", 0).until(0, 100).get("STATUS_H")).isEqualTo(10000);
  }

  @ParameterizedTest
  @CsvSource({"LMN_HLM,44,30002", "CYCLE,0.11,30005"})
  void aTestThatCannotRunSaysWhy(String name, double value, int status) {
    Oven oven = new Oven().set(name, value).ready().set("TUN_ST", 1).run(1);
    assertThat(Stream.of("STATUS_H", "PHASE").map(oven::get)).containsExactly((double) status, 0.0);
  }

  @ParameterizedTest
  @CsvSource({"5s", "15s"})
  void aResponseThatIsSteepestAtOnceHasTooLowAnOrder(String lag) {
    Oven oven =
        new Oven(
                "process.TM_LAG1=" + lag,
                "process.TM_LAG2=0s",
                "process.TM_LAG3=0s",
                "process.DEAD_TM=0s",
                "process.NOISE=0")
            .ready()
            .set("TUN_ST", 1)
            .until(0, 500);
    assertThat((int) oven.get("STATUS_H") / 1000).isEqualTo(21);
  }

  @Test
  void aSingleLagHasTooShortADelay() {
    Oven oven =
        new Oven("process.TM_LAG2=0s", "process.TM_LAG3=0s").ready().set("TUN_ST", 1).until(0, 500);
    assertThat((int) oven.get("STATUS_H") / 100 % 10).isOne();
    assertThat(oven.run(500).get("PV")).isCloseTo(80, within(0.1));
  }
}
