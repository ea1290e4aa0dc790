package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import loopdesk.core.block.BasicPid;
import loopdesk.core.db.Instance;
import loopdesk.core.guided.Ending.Cause;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.Plant;
import loopdesk.core.tuning.TransferFunction;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.WritePlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepTestTest {
  private static final Limits WIDE = new Limits(20, 90, Duration.ofMinutes(40));

  @TempDir Path folder;

  private StepTest start(Rig rig, Excitation excitation, double step, Limits limits) {
    StepTest test = new StepTest(rig.now(), excitation, step, limits);
    rig.start(test, folder);
    return test;
  }

  private static void assertGoodTuning(StepTest test, Plant truth) {
    TunedBlock block = TunedBlock.of(test.start());
    Identification fit = test.fit().orElseThrow();
    LoopAnalysis tuned =
        LoopAnalysis.of(truth, Designer.design(fit, block.goal(fit.noise())).pid(), block.cycle());
    assertThat(tuned.stable()).isTrue();
    assertThat(tuned.ms()).isLessThan(1.7);
  }

  @ParameterizedTest
  @CsvSource({
    "cont_c,SETPOINT,5,1,1.5,20,3,1",
    "cont_c,OUTPUT,-6,1,1.5,20,3,1",
    "cont_s,SETPOINT,6,1,1,30,4,0",
    "cont_s,OUTPUT,10,1,1,30,4,0",
    "basic_pid,SETPOINT,1500,276.48,1.2,20,3,0",
    "basic_pid,OUTPUT,2000,276.48,1.2,20,3,0",
    "puls_ctr,SETPOINT,-10,1,1.8,90,10,0"
  })
  void itFindsTheProcessAndPutsEverythingBack(
      String scenario,
      Excitation excitation,
      double step,
      double scale,
      double gain,
      double lag1,
      double lag2,
      double lag3) {
    Rig rig = new Rig(scenario, "process.NOISE=0.05");
    Instance before = rig.now();
    StepTest test =
        start(rig, excitation, step, new Limits(20 * scale, 90 * scale, Duration.ofMinutes(40)));
    assertThat(RestorePoint.pending(folder, rig.cpu.name())).hasSize(1);
    TestRun.Result result = rig.finish();
    assertThat(result).isEqualTo(new TestRun.Result(Ending.of(Cause.DONE, "done"), ""));
    assertThat(rig.phases).containsExactly("At rest", "Step", "Step back", "Restoring");
    assertThat(test.fit().orElseThrow().model().gain()).isCloseTo(gain, withinPercentage(6));
    assertGoodTuning(test, TransferFunction.ofLags(gain, 0, lag1, lag2, lag3));
    rig.cpu.advance(Duration.ofSeconds(5));
    assertThat(rig.changedSince(before)).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "cont_c,SETPOINT,1.5", "cont_c,OUTPUT,1.5", "cont_s,SETPOINT,1", "cont_s,OUTPUT,1",
    "basic_pid,SETPOINT,1.2", "basic_pid,OUTPUT,1.2", "puls_ctr,SETPOINT,1.8", "puls_ctr,OUTPUT,1.8"
  })
  void theSuggestedStepEndsWellWithinItsLimits(
      String scenario, Excitation excitation, double gain) {
    Rig rig = new Rig(scenario);
    Suggestion suggested = Suggestion.of(rig.now(), excitation);
    StepTest test = start(rig, excitation, suggested.step(), suggested.limits());
    assertThat(rig.finish().ending()).isEqualTo(Ending.of(Cause.DONE, "done"));
    assertThat(test.fit().orElseThrow().model().gain()).isCloseTo(gain, withinPercentage(6));
    TunedBlock block = TunedBlock.of(rig.now());
    Pid proposed = Designer.design(test.fit().orElseThrow(), block.goal()).pid();
    WritePlan plan = WritePlan.of(QuickLoops.port(rig.cpu, rig.cpu), block.values(proposed));
    assertThat(new PlanWriter(Journal.NONE, RestorePoints.NONE).run(plan).isComplete()).isTrue();
    assertThat(TunedBlock.of(rig.now()).present().gain())
        .isCloseTo(proposed.gain(), withinPercentage(0.1));
  }

  @Test
  void anIntegratingProcessIsTurnedBackBeforeTheLimit() {
    Rig rig = new Rig("level", "process.BACKLASH=0");
    StepTest test = start(rig, Excitation.OUTPUT, 10, new Limits(50, 70, Duration.ofMinutes(20)));
    assertThat(rig.finish().ending().cause()).isEqualTo(Cause.DONE);
    assertThat(test.fit().orElseThrow().model().gain()).isCloseTo(1 / 60.0, withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({
    "process.DISV_OUT,50,LIMIT",
    "controller.GAIN,1,INTERFERENCE",
    "stop,0,CPU_STOP",
    "abort,0,ABORTED"
  })
  void troubleEndsTheTestAndRestoresTheMode(String what, double value, Cause cause) {
    Rig rig = new Rig("cont_c", "controller.MAN=7");
    TestRun run = rig.start(new StepTest(rig.now(), Excitation.OUTPUT, 5, WIDE), folder);
    rig.runUntilPhase(2);
    assertThat(rig.now().isManual()).isTrue();
    switch (what) {
      case "stop" -> rig.cpu.setMode(CpuMode.STOP);
      case "abort" -> run.abort();
      default -> rig.set(what, value);
    }
    assertThat(rig.finish().ending().cause()).isEqualTo(cause);
    assertThat(List.of(rig.now().get("MAN_ON"), rig.now().get("MAN"))).containsExactly(0.0, 7.0);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anOperatorsOwnSetpointStays() {
    Rig rig = new Rig("cont_c");
    start(rig, Excitation.SETPOINT, 5, WIDE);
    rig.runUntilPhase(2);
    rig.cpu.advance(Duration.ofSeconds(1));
    rig.set("controller.SP_INT", 30);
    assertThat(rig.finish().ending().message()).contains("SP_INT 55 → 30");
    assertThat(rig.now().get("SP_INT")).isEqualTo(30);
  }

  @Test
  void theTimeLimitHolds() {
    Rig rig = new Rig("cont_c");
    start(rig, Excitation.SETPOINT, 5, new Limits(20, 90, Duration.ofSeconds(12)));
    assertThat(rig.finish().ending().cause()).isEqualTo(Cause.TIME);
    assertThat(rig.now().get("SP_INT")).isEqualTo(50);
  }

  @Test
  void aDeadSensorStopsItWithNoProposal() {
    Rig rig = new Rig("cont_c", "process.GAIN=0", "process.DISV_OUT=50", "process.NOISE=0.02");
    StepTest test = start(rig, Excitation.SETPOINT, 5, WIDE);
    assertThat(rig.finish().ending().message()).contains("Check the sensor");
    assertThat(test.fit()).isEmpty();
    assertThat(rig.now().get("LMN")).isLessThan(40);
  }

  @Test
  void aWeakHeaterStillShowsItsProcess() {
    Rig rig = new Rig("cont_c", "process.GAIN=0.55", "process.NOISE=0.02");
    StepTest test = start(rig, Excitation.SETPOINT, 20, WIDE);
    assertThat(rig.finish().ending().cause()).isEqualTo(Cause.DONE);
    assertGoodTuning(test, TransferFunction.ofLags(0.55, 0, 20, 3, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "SETPOINT,2,8",
    "SETPOINT,10,-5",
    "SETPOINT,25,4",
    "SETPOINT,60,-8",
    "OUTPUT,3,-8",
    "OUTPUT,15,5",
    "OUTPUT,40,-3"
  })
  void aDisturbanceInMidTestNeverGivesWildParameters(
      Excitation excitation, int after, double load) {
    Rig rig = new Rig("cont_c", "process.NOISE=0.05");
    StepTest test = start(rig, excitation, 5, WIDE);
    rig.runUntilPhase(2);
    rig.cpu.advance(Duration.ofSeconds(after));
    rig.set("process.DISV", load);
    assertThat(rig.finish().ending().cause()).isEqualTo(Cause.DONE);
    assertGoodTuning(test, TransferFunction.ofLags(1.5, 0, 20, 3, 1));
    assertThat(test.fit().orElseThrow().model().gain()).isCloseTo(1.5, withinPercentage(20));
  }

  @Test
  void aPlanThatCannotWorkIsRefused() {
    Instance now = new Rig("cont_c").now();
    assertThatThrownBy(() -> new StepTest(now, Excitation.SETPOINT, 45, WIDE))
        .hasMessageContaining("setpoint (95)");
    assertThatThrownBy(() -> new StepTest(now, Excitation.OUTPUT, -40, WIDE))
        .hasMessageContaining("outside its range");
    now.set("MAN_ON", 1);
    assertThatThrownBy(() -> new StepTest(now, Excitation.SETPOINT, 5, WIDE))
        .hasMessageContaining("in manual");
  }

  @Test
  void afterACrashTheRestorePointPutsTheLoopBack() {
    Rig rig = new Rig("cont_c");
    Instance before = rig.now();
    start(rig, Excitation.OUTPUT, 5, WIDE);
    rig.runUntilPhase(2);
    rig.cpu.close();
    assertThatThrownBy(() -> start(rig, Excitation.OUTPUT, 5, WIDE))
        .hasMessageContaining("not been taken back");
    RestorePoint point = RestorePoint.pending(folder, rig.cpu.name()).get(0);
    assertThat(point.restore(rig.cpu, new SafeWriter(Journal.NONE)))
        .isNotEmpty()
        .allMatch(WriteResult::confirmed);
    assertThat(rig.changedSince(before)).isEmpty();
  }

  @Test
  void aRestorePointOfVersionOneAlwaysOpens() throws URISyntaxException {
    RestorePoint point =
        RestorePoint.pending(
                Path.of(getClass().getResource("/fixtures/restore").toURI()), "127.0.0.1 (0/2)")
            .get(0);
    assertThat(point.stages())
        .containsExactly(Map.of(BasicPid.MODE_REQ, 1.0), Map.of(BasicPid.SP, 13824.0));
  }
}
