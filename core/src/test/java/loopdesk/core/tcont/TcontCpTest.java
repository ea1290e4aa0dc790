package loopdesk.core.tcont;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import loopdesk.core.Shared;
import loopdesk.core.block.Bench;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Simulation;
import loopdesk.core.simulation.Trial;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.TunedBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TcontCpTest {
  private static Bench automatic(String... assignments) {
    return new Bench(TcontCp.TYPE, "MAN_ON=0", "TD=0", "LMN_LLM=-100").set(assignments);
  }

  private static Bench pulsed(String... assignments) {
    return new Bench(TcontCp.TYPE, "PULSE_ON=1", "CYCLE_P=0.1", "CYCLE=0.1").set(assignments);
  }

  private static String train(Bench bench, int calls) {
    return bench.pulses(calls, "QPULSE", "COM_RST");
  }

  @Test
  void layout() throws IOException {
    assertThat(TcontCp.TYPE.size()).isEqualTo(496);
    Shared.assertLayout(TcontCp.TYPE);
  }

  @ParameterizedTest
  @CsvSource({"0,1,2769.8", "1,1,281.48", "2,1,105", "2,0,7"})
  void perModeScalesTheAnalogInputOnly(int mode, int on, double expected) {
    Bench b =
        automatic(
            "PER_MODE=" + mode,
            "PVPER_ON=" + on,
            "PV_PER=13824",
            "PV_FAC=2",
            "PV_OFFS=5",
            "PV_IN=7");
    assertThat(b.call(1).get("PV")).isCloseTo(expected, within(1e-3));
  }

  @Test
  void theErrorLosesTheDeadBand() {
    Bench b = automatic("DEADB_W=2", "SP_INT=1.5");
    assertThat(b.call(1).get("ER")).isZero();
    assertThat(b.set("SP_INT=-5").call(1).get("ER")).isEqualTo(-3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, -2})
  void aStepFollowsTheFormula(double gain) {
    Bench b =
        automatic("GAIN=" + gain, "TI=40", "TD=10", "D_F=8", "CYCLE=0.01", "SP_INT=1", "DISV=3");
    double[] output = b.trace("LMN", 2000);
    for (int k : new int[] {0, 100, 500, 1999}) {
      double t = (k + 0.5) * 0.01;
      assertThat(output[k])
          .isCloseTo(3 + gain * (1 + t / 40 + 8 * Math.exp(-t / 1.25)), within(0.005));
    }
  }

  @Test
  void aSlowIntegralIsNotRoundedAway() {
    Bench b =
        automatic("TI=3600", "CYCLE=0.02", "I_ITLVAL=60", "COM_RST=1").call(1).set("SP_INT=0.01");
    assertThat(b.call(180_000).get("LMN_I")).isCloseTo(60.02, within(1e-4));
  }

  @Test
  void pfacSpWeakensTheAnswerToTheSetpointAndNotToALoad() {
    Bench b = automatic("PFAC_SP=0.6", "TI=1e9").call(1);
    assertThat(b.set("SP_INT=10").call(1).get("LMN")).isCloseTo(12, within(1e-4));
    assertThat(b.get("LMN_I")).isCloseTo(-8, within(1e-4));
    assertThat(b.set("PV_IN=-10").call(1).get("LMN")).isCloseTo(32, within(1e-4));
  }

  @Test
  void theIntegralStopsAtALimitUnlessTheErrorLeadsBack() {
    Bench b = automatic("SP_INT=20", "TI=2").call(5000);
    assertThat(b.get("LMN_I")).isBetween(60.0, 62.0);
    assertThat(b.set("SP_INT=-1", "DISV=90").call(2).get("QLMN_HLM")).isOne();
    double before = b.get("LMN_I");
    assertThat(b.call(10).get("LMN_I")).isCloseTo(before - 1, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"INT_HPOS,1,0", "INT_HPOS,-1,-1", "INT_HNEG,-1,0", "INT_HNEG,1,1"})
  void theIntegralIsHeldInOneDirection(String hold, int error, int sign) {
    assertThat(Math.signum(automatic(hold + "=1", "SP_INT=" + error).call(20).get("LMN_I")))
        .isEqualTo(sign);
  }

  @Test
  void thePresetIsTheOperatingPointWithoutIntegral() {
    Bench b = automatic("TI=0", "SP_INT=5", "I_ITLVAL=30");
    assertThat(b.call(9).get("LMN")).isEqualTo(10);
    assertThat(b.set("I_ITL_ON=1").call(9).get("LMN")).isEqualTo(40);
    assertThat(b.set("TI=5").call(9).get("LMN_I")).isEqualTo(30);
  }

  @Test
  void theIntegralMovesWithALimit() {
    Bench b = automatic("MAN_ON=1", "MAN=80").call(1).set("MAN_ON=0").call(1);
    assertThat(b.set("LMN_HLM=50").call(1).get("LMN_I")).isEqualTo(50);
    assertThat(b.set("LMN_HLM=100").call(1).get("LMN")).isEqualTo(50);
    assertThat(b.set("LMN_LLM=70").call(1).get("LMN_I")).isEqualTo(70);
  }

  @ParameterizedTest
  @CsvSource({"1,2,100", "-1,2,-100", "1,-2,-100"})
  void theControlZoneHasHysteresis(int side, int gain, int limit) {
    Bench b = automatic("CONZ_ON=1", "CON_ZONE=10", "TI=0", "GAIN=" + gain);
    double[] outputs =
        DoubleStream.of(9.9, 10.1, 8.1, 7.9)
            .map(error -> b.set("SP_INT=" + side * error).call(1).get("LMN"))
            .toArray();
    assertThat(outputs)
        .containsExactly(
            new double[] {9.9 * side * gain, limit, limit, 7.9 * side * gain}, within(1e-4));
  }

  @Test
  void bothChangesOfModeAreBumpless() {
    Bench b = automatic("MAN_ON=1", "MAN=40", "TD=10", "SP_INT=3", "DISV=5").call(1);
    assertThat(List.of(b.get("LMN"), b.get("LMN_I"), b.get("LMN_D")))
        .containsExactly(40.0, 29.0, 0.0);
    assertThat(b.set("MAN_ON=0").call(1).get("LMN")).isCloseTo(40, within(0.02));
    double reached = b.call(300).get("LMN");
    assertThat(b.set("MAN_ON=1").call(1).get("LMN")).isEqualTo(reached).isGreaterThan(44);
  }

  @Test
  void theOutputIsLimitedAndThenScaled() {
    Bench b = new Bench(TcontCp.TYPE, "MAN=90", "LMN_HLM=80", "LMN_FAC=0.5", "LMN_OFFS=10").call(1);
    assertThat(List.of(b.get("LMN"), b.get("LMN_PER"))).containsExactly(50.0, 13824.0);
  }

  @Test
  void aRestartClearsItselfAndKeepsWhatTuningFound() {
    Bench b =
        automatic("SP_INT=5", "I_ITLVAL=25", "PI_CON.GAIN=3", "TU=4")
            .call(9)
            .set("COM_RST=1")
            .call(1);
    assertThat(List.of(b.get("LMN"), b.get("COM_RST"), b.get("PI_CON.GAIN"), b.get("TU")))
        .containsExactly(0.0, 0.0, 3.0, 4.0);
    assertThat(b.set("PV_IN=5").call(1).get("LMN")).isEqualTo(25);
  }

  @ParameterizedTest
  @CsvSource({
    "30,0,......." + "+++.......+++",
    "15,0.2,....................",
    "85,0.2,++++++++++++++++++++",
    "20,0.2,........++........++",
    "4,0,...................."
  })
  void pulsesAreTheOutputsShareOfThePeriod(int output, double least, String expected) {
    assertThat(train(pulsed("MAN=" + output, "P_B_TM=" + least), 20)).isEqualTo(expected);
  }

  @Test
  void thePeriodIsNotLatched() {
    Bench b = pulsed("MAN=80");
    assertThat(train(b, 6)).isEqualTo("..++++");
    assertThat(train(b.set("MAN=30"), 3)).isEqualTo("...");
    assertThat(train(b.set("MAN=70"), 8)).isEqualTo("+++++++.");
  }

  @Test
  void oneFastCallDoesBothPartsAndAveragesTheProcessVariable() {
    Bench b = pulsed("CYCLE=0.4").call(1);
    double[] due =
        DoubleStream.of(1, 2, 3, 6)
            .map(value -> b.set("PV_IN=" + value).call(1).get("QC_ACT"))
            .toArray();
    assertThat(due).containsExactly(0, 0, 1, 0);
    assertThat(b.get("PV")).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "3,4"})
  void twoCallsDoWhatOneDoes(int select, int everyFastCalls) {
    String[] values = {"CYCLE=0.4", "MAN_ON=0", "SP_INT=10", "TI=5", "TD=0"};
    Bench one = pulsed(values);
    Bench two = pulsed(values);
    for (int i = 0; i < 100; i++) {
      if (i % everyFastCalls == 0) {
        two.set("SELECT=" + select).call(select == 1 ? 7 : 1);
      }
      assertThat(train(two.set("SELECT=2"), 1)).isEqualTo(train(one, 1));
      assertThat(two.get("LMN")).isEqualTo(one.get("LMN"));
    }
    assertThat(one.get("LMN")).isCloseTo(20 + 4 * 9.8, within(0.01));
  }

  @Test
  void theSavedSetHasSevenMembers() {
    Bench b =
        automatic(
                "PFAC_SP=0.5",
                "GAIN=7",
                "TI=11",
                "TD=3",
                "D_F=9",
                "CONZ_ON=1",
                "CON_ZONE=12",
                "SAVE_PAR=1")
            .call(1);
    assertThat(
            Stream.of("PFAC_SP", "GAIN", "TI", "TD", "D_F", "CONZ_ON", "CON_ZONE")
                .map(name -> b.get("PAR_SAVE." + name)))
        .containsExactly(0.5, 7.0, 11.0, 3.0, 9.0, 1.0, 12.0);
  }

  @Test
  void withTwoCallsThePulsesSayWhenThePidIsDue() {
    Bench b = pulsed("CYCLE=0.4", "SELECT=1").call(1);
    assertThat(b.set("SELECT=2").trace("QC_ACT", 5)).containsSubsequence(0, 0, 1).endsWith(1);
    assertThat(b.set("SELECT=1").call(1).get("QC_ACT")).isZero();
  }

  @Test
  void theSavedSetComesBackOnlyInManual() {
    Bench b =
        automatic("GAIN=7", "D_F=9", "CONZ_ON=1", "SAVE_PAR=1")
            .call(1)
            .set("GAIN=1", "D_F=5", "CONZ_ON=0");
    assertThat(b.set("UNDO_PAR=1").call(1).get("GAIN")).isOne();
    assertThat(b.get("UNDO_PAR") + b.get("SAVE_PAR")).isZero();
    b.set("MAN_ON=1", "UNDO_PAR=1").call(1);
    assertThat(List.of(b.get("GAIN"), b.get("D_F"), b.get("CONZ_ON")))
        .containsExactly(7.0, 9.0, 1.0);
    assertThat(new Bench(TcontCp.TYPE, "UNDO_PAR=1").call(1).get("GAIN")).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,10,4,10,3,25,1",
    "1,0,10,4,4,0,62.5,0",
    "1,1,0,4,4,0,62.5,0",
    "1,1,0,0,2,10,100,0",
    "0,1,10,4,2,10,100,1"
  })
  void loadPidTakesASet(
      int manual,
      int pidOn,
      int pidGain,
      int piGain,
      double gain,
      double td,
      double zone,
      double stillPid) {
    Bench b =
        new Bench(
                TcontCp.TYPE,
                "MAN_ON=" + manual,
                "PID_ON=" + pidOn,
                "PID_CON.GAIN=" + pidGain,
                "PID_CON.TD=3",
                "PI_CON.GAIN=" + piGain,
                "D_F=7",
                "PFAC_SP=0.5",
                "LOAD_PID=1")
            .call(1);
    assertThat(
            Stream.of("GAIN", "TD", "CON_ZONE", "PID_ON", "D_F", "PFAC_SP", "LOAD_PID").map(b::get))
        .containsExactly(gain, td, zone, stillPid, 7.0, 0.5, 0.0);
  }

  @Test
  void aProposedGainBringsItsControlZone() {
    assertThat(TunedBlock.of(automatic("CONZ_ON=1").db).values(Pid.pi(-5, 30)))
        .containsEntry(TcontCp.CON_ZONE, 50.0);
    assertThat(TunedBlock.of(automatic().db).values(Pid.of(5, 30, 4, 0.8)))
        .containsOnlyKeys(TcontCp.GAIN, TcontCp.TI, TcontCp.TD);
  }

  @ParameterizedTest
  @CsvSource({
    "CYCLE=5,CYCLE",
    "TD=0.2,TD",
    "TD=9 D_F=11,D_F",
    "PFAC_SP=1.2,PFAC_SP",
    "CONZ_ON=1,CONZ_ON",
    "PULSE_ON=1 P_B_TM=0.2,P_B_TM",
    "PULSE_ON=1 PER_TM=9,PER_TM",
    "PULSE_ON=1 CYCLE=2,CYCLE",
    "PULSE_ON=1 CYCLE_P=0.05,CYCLE_P",
    "STATUS_H=20020,STATUS_H",
    "PHASE=2 MAN_ON=1,TUN_ON"
  })
  void theHelpsAdviceIsAFinding(String values, String variable) {
    assertThat(automatic("PULSE_ON=1").findings()).isEmpty();
    assertThat(automatic(values.split(" ")).findings()).containsExactly(variable);
  }

  @Test
  void aCopyOfAPulsedLoopRunsByItself() {
    Instance db = automatic("PULSE_ON=1", "SELECT=2", "SP_INT=60", "LMN_LLM=0", "PVPER_ON=1").db;
    Simulation trial = new Simulation(Trial.of(Loop.of("zone", db, new Location(58, 0))));
    trial.runUntil(900_000);
    assertThat(trial.get("controller.PV")).isCloseTo(60, within(0.5));
    assertThat(trial.get("process.INV")).isIn(0.0, 100.0);
  }
}
