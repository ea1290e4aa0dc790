package loopdesk.core.selftuner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import loopdesk.core.Shared;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Modes;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.simulation.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelfTunerTest {
  private static final String EX3 = "Ex3_simple_c";
  private static final String EX4 = "Ex4_simple_s";
  private static final String[] UNSEGMENTED = {
    "controller.PFDB_SEL=false", "controller.DFDB_SEL=false"
  };

  private static Furnace settled(String example, String... assignments) {
    Furnace furnace = new Furnace(example, assignments).tuned();
    furnace.run(900);
    furnace.phases.clear();
    return furnace;
  }

  @Test
  void theLayoutsAndTheManualsAddressesHold() throws IOException {
    assertThat(
            Stream.of("PHASE", "ADAPT_ON", "MAN")
                .map(name -> TunCon.PULSED.variable("tuner." + name).address()))
        .containsExactly("92.0", "174.1", "38.0");
    assertThat(
            Stream.of("PHASE", "ADAPT1ST", "LMNS_ON")
                .map(name -> TunCon.STEP.variable("tuner." + name).address()))
        .containsExactly("100.0", "180.0", "62.5");
    assertThat(
            Stream.of("sp_tech_zone4", "qtun_ok", "reset")
                .map(name -> CAdmin.TYPE.variable(name).address()))
        .containsExactly("18.0", "22.0", "24.1");
    Shared.assertLayout(TunEc.TYPE);
    Shared.assertLayout(TunEs.TYPE);
  }

  @ParameterizedTest
  @ValueSource(strings = {EX3, EX4, "Ex5_simple_p", "Ex2_furnace"})
  void anExampleFindsItsProcessTheIdealWay(String example) {
    Furnace furnace = new Furnace(example);
    assertThat(furnace.run(1500).getMax()).isLessThan(166);
    assertThat(furnace.phases).containsSubsequence(7, 2, 3, 4);
    assertThat(
            Stream.of("PHASE", "STATUS_H", "STATUS_D", "ADAPT1ST", "ADAPT_ON", "QD_SEL")
                .map(furnace::get))
        .containsExactly(4.0, 2.0, 2.0, 0.0, 0.0, 1.0);
    // For lags of 150 s and 10 s, the tangent gives tu = 7.0 s and ta = 182 s.
    Map.of(
            "PROCESS.GAIN",
            3.5,
            "PROCESS.TM_LAG1",
            150.0,
            "PROCESS.PV00",
            20.0,
            "TA",
            182.0,
            "PROCESS.KIG",
            350 / 182.0,
            "PV",
            160.0)
        .forEach(
            (name, value) ->
                assertThat(furnace.get(name)).as(name).isCloseTo(value, withinPercentage(2)));
    assertThat(furnace.get("TU")).isCloseTo(7, within(1.0));
    assertThat(furnace.get("PI_CON_OLD.TI")).isEqualTo(3600);
  }

  @ParameterizedTest
  @CsvSource({"Ex3_simple_c, 12", "Ex4_simple_s, 6", "Ex5_simple_p, 4", "Ex2_furnace, 4"})
  void noisyProcessesWithinTheRangeAreFoundAndTunedRobustly(String example, int count) {
    String side = example.matches("Ex[25].*") ? "_H" : "";
    for (int seed = 1; seed <= count; seed++) {
      Furnace run = Furnace.random(example, seed, 0.015, 0.09).tuned();
      assertThat(run.error("PROCESS.GAIN", run.get("process.GAIN" + side))).isLessThan(0.05);
      assertThat(run.error("PROCESS.TM_LAG1", run.get("process.TM_LAG1" + side) / 1000))
          .isLessThan(0.1);
      assertThat(run.ms(side)).isLessThan(2);
      assertThat(
              example.equals(EX4)
                  ? run.error("MTR_TM", run.get("process.MTR_TM"))
                  : side.isEmpty()
                      ? 0
                      : run.error(
                          "RATIOFAC", run.get("process.GAIN_H") / run.get("process.GAIN_C")))
          .isLessThan(0.1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "process.GAIN=1.2, 1, 2",
    "process.GAIN=15, 3, 2",
    "process.TM_LAG2=0s, 12, 1",
    "process.DEAD_TM=45s, 2, 3",
    "process.QUANT=1, 2, 2"
  })
  void theStatusWordsTellTheCase(String change, int heating, int design) {
    Furnace furnace = settled(EX3, change);
    assertThat(Stream.of("STATUS_H", "STATUS_D").map(furnace::get))
        .containsExactly((double) heating, (double) design);
    assertThat(furnace.get("CONZ_ON")).isEqualTo(design == 3 ? 0 : 1);
    assertThat(furnace.get("GAIN") * furnace.get("PROCESS.GAIN")).isBetween(0.5, 80.0);
    assertThat(furnace.get("PV"))
        .isCloseTo(Math.min(160, 20 + 100 * furnace.get("process.GAIN")), within(1.5));
  }

  @ParameterizedTest
  @CsvSource({"Ex3_simple_c, 0", "Ex4_simple_s, 0", "Ex3_simple_c, -2"})
  void aDeadSensorEndsInAStopWithTheHeatOff(String example, double gain) {
    Furnace furnace = new Furnace(example, "process.GAIN=" + gain, "process.NOISE=0.2");
    furnace.run(900);
    assertThat(
            Stream.of("PHASE", "STATUS_H", "STATUS_D", "MAN_OUT", "GAIN", "PROCESS.GAIN")
                .map(furnace::get))
        .containsExactly(7.0, 11.0, 4.0, 0.0, 1.5, 999.0);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 15, process.DISV, -30",
    "2, 8, process.DISV_OUT, 5",
    "2, 20, process.DISV_OUT, 50",
    "3, 60, process.DISV, 30",
    "3, 100, process.DISV_OUT, -10"
  })
  void aDisturbanceInMidTestNeverGivesWildParameters(
      int phase, int after, String name, double value) {
    Furnace furnace = new Furnace(EX3, "process.NOISE=0.2").until(phase);
    furnace.run(after);
    furnace.set(name, value).until(4).run(1500);
    assertThat(furnace.ms("")).as("STATUS_D %s", furnace.get("STATUS_D")).isLessThan(2.2);
    assertThat(furnace.get("PV")).isCloseTo(160, within(2.0));
  }

  @Test
  void phaseZeroIsLeftOnlyByManualOrAFirstAdaption() {
    Instance db = TunEc.TYPE.create();
    TunEc tuner = new TunEc(db);
    Map.of("MAN_ON", 0, "ADAPT_ON", 1, "SP", 100).forEach(db::set);
    tuner.call();
    assertThat(db.get("PHASE")).isZero();
    Map.of("MAN_ON", 1, "MAN", 12, "PV", 33).forEach(db::set);
    tuner.call();
    assertThat(Stream.of("PHASE", "QMAN_ON", "MAN_OUT", "SP_OUT", "QWRITE").map(db::get))
        .containsExactly(7.0, 1.0, 12.0, 33.0, 1.0);
    tuner.call();
    assertThat(db.get("QWRITE")).isZero();
    Map.of("MAN_ON", 0, "WRITE_DIS", 1).forEach(db::set);
    tuner.call();
    assertThat(Stream.of("PHASE", "MAN_OUT", "ADAPT_ON", "QWRITE").map(db::get))
        .containsExactly(2.0, 80.0, 0.0, 0.0);
    db.set("WRITE_DIS", 0);
    tuner.call();
    assertThat(db.get("QWRITE")).isOne();
  }

  @Test
  void aSmallStepStartsNothingAndManualAborts() {
    Furnace furnace = new Furnace(EX3, "tuner.SP=29");
    furnace.run(60);
    assertThat(furnace.phases).containsExactly(7, 4);
    furnace.set("SP", 160).until(2).set("ADAPT_ON", 1).run(5);
    assertThat(Stream.of("PHASE", "ADAPT_ON").map(furnace::get)).containsExactly(2.0, 1.0);
    furnace.set("ADAPT_ON", 0).set("MAN_ON", 1).run(1);
    assertThat(furnace.get("controller.LMN")).isZero();
    furnace.set("MAN_ON", 0).run(1);
    assertThat(Stream.of("PHASE", "GAIN", "TI").map(furnace::get))
        .containsExactly(4.0, 1.5, 3_600_000.0);
  }

  @Test
  void steadyDesignsEarlyAndAgain() {
    Furnace furnace = new Furnace(EX3, "process.NOISE=0.3").until(3);
    assertThat(furnace.get("GAIN")).isBetween(0.2, 20.0);
    furnace.run(100);
    furnace.set("STEADY", 1).run(1);
    assertThat(Stream.of("PHASE", "STEADY", "STATUS_D").map(furnace::get))
        .containsExactly(4.0, 0.0, 2.0);
    double early = furnace.get("PROCESS.GAIN");
    furnace.run(300);
    furnace.set("STEADY", 1).run(1);
    assertThat(furnace.get("PROCESS.GAIN")).isNotEqualTo(early).isCloseTo(3.5, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {EX3, EX4})
  void anOnLineAdaptionChoosesItsOutputAndSavesTheOldSets(String example) {
    Furnace furnace = settled(example);
    double before = furnace.get("PID_CON.GAIN");
    furnace.set("process.TM_LAG1", 220_000).set("ADAPT_ON", 1).set("SP", 195).until(2).run(1);
    assertThat(furnace.get("MAN_OUT")).isCloseTo(60, within(1.5));
    furnace.until(4);
    assertThat(furnace.get("PROCESS.TM_LAG1")).isCloseTo(220, withinPercentage(5));
    assertThat(furnace.get("PID_CON_OLD.GAIN")).isEqualTo(before);
  }

  @Test
  void setsAreSavedLoadedUndoneAndSwitchedWithoutABump() {
    Furnace furnace = settled(EX3);
    double designed = furnace.get("GAIN");
    furnace.set("SAVE_PAR", 1).run(1);
    furnace.set("PID_CON.GAIN", 3).run(1);
    assertThat(furnace.get("GAIN")).isEqualTo(designed);
    furnace.set("LOAD_PAR", 1).run(1);
    assertThat(Stream.of("GAIN", "LOAD_PAR", "SAVE_PAR").map(furnace::get))
        .containsExactly(3.0, 0.0, 0.0);
    furnace.set("UNDO_PAR", 1).run(1);
    assertThat(furnace.get("GAIN")).isEqualTo(designed);
    furnace.set("PID_ON", 0).run(1);
    assertThat(Stream.of("GAIN", "QD_SEL").map(furnace::get))
        .containsExactly(furnace.get("PI_CON.GAIN"), 0.0);
    assertThat(furnace.get("controller.LMN")).isCloseTo(40, within(0.2));
  }

  @Test
  void normFacScalesTheGainThatIsPassedOn() {
    Furnace physical = new Furnace(EX3).until(3);
    assertThat(new Furnace(EX3, "tuner.NORM_FAC=2").until(3).get("GAIN"))
        .isCloseTo(2 * physical.get("GAIN"), withinPercentage(0.01));
    assertThat(new Furnace(EX3, "tuner.NORM_FAC=50").until(3).get("GAIN")).isEqualTo(20);
  }

  @Test
  void eachRemedyTakesAwayTheOvershoot() {
    assertThat(settled(EX3, UNSEGMENTED).set("CONZ_ON", 0).set("SP", 163).run(600).getMax())
        .isGreaterThan(163.2);
    assertThat(settled(EX3).set("SP", 163).run(600).getMax()).as("segmentation").isLessThan(163.3);

    Furnace zone = settled(EX3, UNSEGMENTED).set("STRUC_ON", 1).set("SP", 260);
    zone.run(1);
    assertThat(Stream.of("PHASE", "QMAN_ON", "MAN_OUT").map(zone::get))
        .containsExactly(4.0, 1.0, 100.0);
    assertThat(zone.run(900).getMax()).isBetween(259.5, 262.0);
  }

  @ParameterizedTest
  @CsvSource({
    "Ex3_simple_c, 0s, 5",
    "Ex3_simple_c, 45s, 6",
    "Ex4_simple_s, 0s, 5",
    "Ex4_simple_s, 45s, 6"
  })
  void theStructureChangesOverInTheWayThatSuitsTheLoopGain(
      String example, String deadTime, int phase) {
    Furnace furnace =
        settled(
            example,
            UNSEGMENTED[0],
            UNSEGMENTED[1],
            "process.DEAD_TM=" + deadTime,
            "tuner.STRUC_ON=true");
    if (example.equals(EX3)) {
      furnace.set("CONZ_ON", 0);
    }
    double gain = furnace.get("GAIN");
    assertThat(furnace.set("SP", 200).run(1500).getMax()).isBetween(199.0, 204.0);
    assertThat(furnace.phases).containsExactly(phase, 4);
    assertThat(Stream.of("GAIN", "QI_SEL").map(furnace::get)).containsExactly(gain, 1.0);
  }

  @ParameterizedTest
  @CsvSource({"1, 40", "0, 10"})
  void leavingManualPredictsOrIsBumpless(int predict, double output) {
    Furnace furnace =
        settled(EX3).set("PRED_ON", predict).set("CONZ_ON", 0).set("MAN", 10).set("MAN_ON", 1);
    furnace.run(1);
    furnace.set("MAN_ON", 0).simulation.runUntil(furnace.millis() + 100);
    assertThat(furnace.get("controller.LMN")).isCloseTo(output, within(0.5));
  }

  @Test
  void aCoolerThatDoesNothingLeavesTheRatioAtOne() {
    Furnace furnace =
        new Furnace("Ex5_simple_p", "tuner.COOLID_ON=true", "process.GAIN_C=0").tuned();
    assertThat(Stream.of("STATUS_C", "RATIOFAC").map(furnace::get)).containsExactly(12.0, 1.0);
  }

  @Test
  void withoutFeedbackTheValveClosesThenOpensFullyToBeTimed() {
    Furnace furnace = new Furnace(EX4, "tuner.LMNR_ON=false").until(2);
    furnace.run(20);
    assertThat(furnace.get("process.LMNR")).isCloseTo(100, within(6.0));
    furnace.until(4).run(900);
    assertThat(furnace.phases).containsExactly(7, 1, 2, 3, 4);
    assertThat(furnace.get("MTR_TM")).isCloseTo(20_000, withinPercentage(1));
    assertThat(furnace.get("PV")).isCloseTo(160, within(1.0));
    furnace.set("ADAPT_ON", 1).set("SP", 190).run(30);
    assertThat(furnace.get("PHASE")).as("no on-line adaption").isEqualTo(4);
  }

  @Test
  void theExtruderTunesAllZonesTogetherAndCanBeAborted() {
    Furnace plant = new Furnace("Ex1_plastic");
    plant.run(1800);
    assertThat(
            Stream.of(
                    "admin.qtun_ok",
                    "admin.tun_on",
                    "auto1.STEP",
                    "STATUS_C",
                    "zone4.tuner.STATUS_C",
                    "zone4.tuner.STATUS_D")
                .map(plant::get))
        .containsExactly(1.0, 0.0, 0.0, 2.0, 0.0, 2.0);
    assertThat(plant.get("zone3.tuner.RATIOFAC")).isCloseTo(0.8, withinPercentage(15));

    plant.set("admin.tun_on", 1).until(2);
    assertThat(plant.get("SP")).isEqualTo(180);
    plant.run(2000);
    assertThat(Stream.of("admin.qtun_ok", "SP").map(plant::get)).containsExactly(1.0, 160.0);

    plant.set("admin.tun_on", 1).until(2).set("admin.tun_on", 0).run(5);
    assertThat(
            Stream.of("auto2.QTUNBREAK", "admin.heat_off", "admin.qtun_ok", "PHASE", "LMN")
                .map(plant::get))
        .containsExactly(1.0, 1.0, 0.0, 7.0, 0.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TUN_EC", "TUN_ES", "TUN_CON_C", "TUN_CON_P", "TUN_CON_S"})
  void anyTunerCanBeTriedOnItsOwn(String name) {
    Instance db = Catalog.type(name).create();
    Tuner tuner = Tuner.in(db.type()).orElseThrow();
    Modes.switchTo(db, false).forEach(db::set);
    Map.of(tuner.adaptFirst, 1, tuner.sp, 140).forEach(db::set);
    SimulatedCpu cpu = new SimulatedCpu(Trial.of(Loop.of("x", db, new Location(100, 0))));
    cpu.advance(Duration.ofMinutes(30));
    assertThat(cpu.read(db.type(), new Location(100, 0)).get(tuner.processGain))
        .isCloseTo(3.5, withinPercentage(3));
  }
}
