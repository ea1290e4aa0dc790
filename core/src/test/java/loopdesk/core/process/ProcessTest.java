package loopdesk.core.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import loopdesk.core.block.Block;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import org.junit.jupiter.api.Test;

class ProcessTest {
  private Instance db = ProcC.TYPE.create();
  private Block block = new ProcC(db);

  private void start(BlockType type, String... values) {
    db = type.create();
    set(values);
    block = Catalog.of(type).bind(db);
    block.start();
  }

  private void set(String... values) {
    Edits.parse(db.type(), List.of(values)).forEach(db::set);
  }

  private double after(int calls, String... values) {
    set(values);
    IntStream.range(0, calls).forEach(i -> block.call());
    return db.get("OUTV");
  }

  @Test
  void threeLagsAnswerAStepExactlyAtAnyCycle() {
    for (int cycle : new int[] {10, 1000, 5000}) {
      start(ProcC.TYPE, "GAIN=2", "TM_LAG1=10s", "TM_LAG2=4s", "TM_LAG3=1s", "CYCLE=" + cycle);
      double expected =
          1 - 100.0 / 54 * Math.exp(-1) + 16.0 / 18 * Math.exp(-2.5) - 1.0 / 27 * Math.exp(-10);
      assertThat(after(10_000 / cycle, "INV=10")).isCloseTo(20 * expected, within(1e-5));
    }
  }

  @Test
  void equalAndMissingLags() {
    start(ProcC.TYPE, "TM_LAG1=5s", "TM_LAG2=0", "TM_LAG3=5s");
    assertThat(after(100, "INV=1")).isCloseTo(1 - 3 * Math.exp(-2), within(1e-6));
    start(ProcC.TYPE, "TM_LAG1=0", "TM_LAG2=0");
    assertThat(after(1, "INV=3")).isEqualTo(3);
  }

  @Test
  void deadTimeNeedNotBeWholeCycles() {
    start(ProcC.TYPE, "TM_LAG1=10s", "TM_LAG2=0", "DEAD_TM=2550ms");
    assertThat(after(25, "INV=1")).isZero();
    assertThat(after(75)).isCloseTo(1 - Math.exp(-0.745), within(1e-5));
  }

  @Test
  void anIntegratingProcessRamps() {
    start(ProcC.TYPE, "TM_INT=50s", "TM_LAG1=4s", "TM_LAG2=0", "INV=40", "DISV=-40", "DISV_OUT=30");
    assertThat(after(100)).isEqualTo(30);
    assertThat(after(200, "INV=50"))
        .isCloseTo(30 + 10 * (20 - 4 * (1 - Math.exp(-5))) / 50, within(1e-5));
  }

  @Test
  void itStartsFromItsDisturbances() {
    start(ProcC.TYPE, "GAIN=3", "DISV=5");
    assertThat(after(0)).isEqualTo(15);
    start(ProcHcp.TYPE, "GAIN_H=3", "GAIN_C=2", "DISV_H=5", "DISV_C=1", "DISV_OUT=20");
    assertThat(after(10)).isEqualTo(33);
  }

  @Test
  void noiseIsSeededAndQuantised() {
    Supplier<double[]> run =
        () -> {
          start(ProcC.TYPE, "NOISE=2", "QUANT=0.25", "SEED=5");
          return IntStream.range(0, 5000).mapToDouble(i -> after(1)).toArray();
        };
    double[] samples = run.get();
    assertThat(samples).isEqualTo(run.get());
    assertThat(DoubleStream.of(samples).allMatch(sample -> sample * 4 == Math.rint(sample * 4)))
        .isTrue();
    assertThat(
            Math.sqrt(
                DoubleStream.of(samples).map(sample -> sample * sample).average().orElseThrow()))
        .isCloseTo(2, withinPercentage(4));
  }

  @Test
  void backlashLosesTravelAndStictionJumps() {
    start(ProcC.TYPE, "TM_LAG1=0", "TM_LAG2=0", "BACKLASH=4");
    assertThat(List.of(after(1, "INV=10"), after(1, "INV=7"), after(1, "INV=5")))
        .containsExactly(8.0, 8.0, 7.0);
    start(ProcC.TYPE, "TM_LAG1=0", "TM_LAG2=0", "STICTION=3", "INV=10");
    assertThat(List.of(after(1, "INV=12"), after(1, "INV=14"), after(1, "INV=12")))
        .containsExactly(10.0, 14.0, 14.0);
  }

  @Test
  void aMotorValveRunsBetweenItsStops() {
    start(ProcS.TYPE, "MTR_TM=20s", "GAIN=2");
    assertThat(db.get("QLMNR_LS")).isOne();
    after(50, "INV_UP=1");
    assertThat(List.of(db.get("LMNR"), db.get("QLMNR_LS"), db.get("QLMNR_HS")))
        .containsExactly(25.0, 0.0, 0.0);
    assertThat(after(9000)).isCloseTo(200, within(1e-4));
    assertThat(List.of(db.get("LMNR"), db.get("QLMNR_HS"))).containsExactly(100.0, 1.0);
  }

  @Test
  void zonesHeatAndCool() {
    start(ProcHcp.TYPE, "CYCLE=10s", "DISV_OUT=20");
    assertThat(List.of(after(500, "POS_P=1"), after(500, "NEG_P=1"))).containsExactly(370.0, 170.0);
    start(ProcHcs.TYPE, "CYCLE=10s", "MTR_TM=100s");
    after(3, "POS_P=1", "UP=1");
    assertThat(after(500, "UP=0")).isEqualTo(350 - 2 * 30);
  }

  @Test
  void thePreviewReachesTenTimesTheGain() {
    for (BlockDefinition process : Processes.ALL) {
      Instance values = process.type().create();
      double[] change = StepResponse.of(values).get(0).change();
      assertThat(change[change.length - 1])
          .isCloseTo(
              10
                  * values.get(
                      process
                          .type()
                          .find("GAIN")
                          .orElseGet(() -> process.type().variable("GAIN_H"))),
              withinPercentage(1.5));
    }
  }
}
