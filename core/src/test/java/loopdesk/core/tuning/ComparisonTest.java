package loopdesk.core.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import loopdesk.core.base.Numbers;
import loopdesk.core.block.BasicPid;
import loopdesk.core.block.Block;
import loopdesk.core.block.ContC;
import loopdesk.core.block.ContS;
import loopdesk.core.block.PulsCtr;
import loopdesk.core.block.PulseGen;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.process.ProcC;
import loopdesk.core.report.Proposal;
import loopdesk.core.report.Report;
import loopdesk.core.report.Units;
import org.junit.jupiter.api.Test;

/** The conversions, proved by running the real blocks on the model. */
class ComparisonTest {
  private static final Recording TEST =
      TrueProcess.lags("oven", 2, 6, 80, 12).stepTest(600, 400, 0.002, 1);
  private static final Identification FIT = Identifier.identify(TEST);

  static TunedBlock block(BlockType type, String... values) {
    Instance db = type.create();
    Edits.apply(db, Edits.parse(type, List.of(values)));
    return TunedBlock.of(db);
  }

  private static Comparison compare(TunedBlock block) {
    return compare(block, FIT);
  }

  private static Comparison compare(TunedBlock block, Identification fit) {
    Goal goal = block.goal();
    return Comparison.of(
        block,
        true,
        Designer.design(fit, goal).pid(),
        fit,
        goal,
        Steps.usual(block, fit.model(), fit.point()));
  }

  private static void assertAsDesigned(Comparison comparison, double percent) {
    assertThat(comparison.proposed().design().ms()).isCloseTo(1.4, within(0.02));
    assertThat(comparison.proposed().load().iae() / comparison.steps().load())
        .isCloseTo(comparison.proposed().design().loadIae(), withinPercentage(percent));
  }

  @Test
  void contCDoesWhatWasDesigned_whateverItsScaling() {
    Comparison plain = compare(block(ContC.TYPE));
    Comparison scaled =
        compare(
            block(ContC.TYPE, "LMN_FAC=-0.5", "LMN_OFF=80", "PVPER_ON=1", "PV_FAC=4", "P_SEL=0"));
    assertAsDesigned(plain, 1);
    assertAsDesigned(scaled, 1);
    assertThat(scaled.values().get(ContC.GAIN))
        .isCloseTo(-2 * plain.values().get(ContC.GAIN), withinPercentage(0.01));
    assertThat(scaled.values()).containsEntry(ContC.P_SEL, 1.0).containsEntry(ContC.D_SEL, 1.0);
    assertThat(scaled.sides().get(0).design().analysis().stable()).isFalse();
    assertThat(
            Proposal.of(
                    scaled.sides().get(0).block(), true, FIT, scaled.goal(), null, scaled.steps())
                .cautions())
        .singleElement()
        .asString()
        .contains("opposite sign");
  }

  @Test
  void basicPidDoesWhatWasDesigned() {
    Identification halfOpen = Identifier.identify(TEST.converted(u -> 13_000 + u, y -> 13_000 + y));
    Comparison comparison = compare(block(BasicPid.TYPE, "sample=2000"), halfOpen);
    assertAsDesigned(comparison, 1.5);
    assertThat(comparison.values().get(BasicPid.RATE)).isBetween(5000.0, 20_000.0);
  }

  @Test
  void contSGetsAPiThatAllowsForItsPulses() {
    Comparison fine =
        compare(
            block(
                ContS.TYPE,
                "CYCLE=50ms",
                "PULSE_TM=50ms",
                "BREAK_TM=50ms",
                "DEADB_W=0",
                "MTR_TM=20s"));
    assertAsDesigned(fine, 12);
    assertThat(fine.values()).containsOnlyKeys(ContS.GAIN, ContS.TI);
    assertThat(compare(block(ContS.TYPE)).values().get(ContS.GAIN))
        .isLessThan(0.95 * fine.values().get(ContS.GAIN));
  }

  @Test
  void aPartOfAMultiInstanceIsFound() {
    TunedBlock block = TunedBlock.of(PulsCtr.TYPE.create());
    assertThat(block.type()).isEqualTo(ContC.TYPE);
    assertThat(block.values(Pid.pi(3, 40)).keySet()).allMatch(PulsCtr.TYPE.variables()::contains);
    assertThat(block.with(block.values(Pid.pi(3, 40))).present()).isEqualTo(Pid.pi(3, 40));
    assertThat(TunedBlock.find(PulseGen.TYPE.create())).isEmpty();
    assertThat(TunedBlock.find(ProcC.TYPE.create())).isEmpty();
  }

  @Test
  void theLimitsOfTheBlockApply() {
    TunedBlock block = block(ContC.TYPE, "LMN_LLM=30", "LMN_HLM=60");
    Comparison comparison =
        Comparison.of(
            block,
            false,
            Pid.pi(2, 60),
            FIT,
            block.goal(),
            Steps.usual(block, FIT.model(), FIT.point()).withSizes(60, 3));
    Response response = comparison.proposed().setpoint();
    assertThat(comparison.present()).isNull();
    assertThat(response.limited()).isTrue();
    assertThat(Arrays.stream(response.curves().input()).max().orElseThrow()).isEqualTo(60);
    assertThat(response.settling()).isInfinite();
  }

  @Test
  void overshootAndSettlingAreThoseOfTheAnalyticLoop() {
    TunedBlock block = block(ContC.TYPE, "CYCLE=10ms", "GAIN=1", "TI=10s");
    OperatingPoint rest = new OperatingPoint(50, 100);
    // The controller cancels the lag, which leaves a first-order loop with a time constant of 5 s.
    Response first = Response.simulate(block, ProcessModel.of(2, 10, 0, 0), rest, 4, 0, 100);
    assertThat(first.overshoot()).isLessThan(1e-3);
    assertThat(first.settling()).isCloseTo(5 * Math.log(20), within(0.05));
    assertThat(first.iae()).isCloseTo(4 * 5, withinPercentage(0.5));
    // A second lag of 5 s gives a damping of 0.5.
    assertThat(Response.simulate(block, ProcessModel.of(2, 10, 5, 0), rest, -4, 0, 100).overshoot())
        .isCloseTo(Math.exp(-Math.PI / Math.sqrt(3)), within(0.003));
  }

  @Test
  void rawSignalsAreScaledAsTheBlockWould() {
    Recording raw = new Recording(new double[1], new double[] {13_824}, new double[] {6912});
    Recording scaled =
        block(ContC.TYPE, "PV_FAC=4", "PV_OFF=-50")
            .inOwnUnits(
                raw, SignalScale.suggestedBy("ctl.LMN_PER"), SignalScale.suggestedBy("PIW 256"));
    assertThat(scaled.input()).containsExactly(new double[] {50}, within(1e-9));
    assertThat(scaled.output()).containsExactly(new double[] {50}, within(1e-9));
    assertThat(SignalScale.suggestedBy("TEMP_PERIOD")).isEqualTo(SignalScale.BLOCK);
  }

  @Test
  void theSimulatorsProcessReplaysTheRecording() {
    for (TrueProcess truth :
        List.of(
            TrueProcess.lags("oven", -2, 6, 80, 12),
            TrueProcess.lags("level", 0.01, 4, 20).over(0, 1))) {
      Recording test = truth.stepTest(600, 600, 0, 0);
      Instance process = ModelProcess.of(Identifier.identify(test), block(ContC.TYPE));
      process.set("CYCLE", 1000);
      process.set("INV", 40);
      Block code = Catalog.of(ProcC.TYPE).bind(process);
      code.start();
      double start = process.get("OUTV");
      for (int i = 1; i < 600; i++) {
        process.set("INV", test.input()[i - 1]);
        code.call();
        assertThat(process.get("OUTV") - (truth.integrating() ? start - 20 : 0))
            .isCloseTo(test.output()[i], within(0.02));
      }
    }
  }

  @Test
  void theReportStandsAloneAndKeepsTextAsText() {
    TunedBlock block = block(ContC.TYPE);
    Comparison comparison = compare(block);
    String hostile = "<script>alert(\"&\")</script>";
    String html =
        new Report(
                new Report.Subject(hostile, "CONT_C", hostile, hostile, hostile, hostile),
                FIT.used(),
                Proposal.of(block, true, FIT, comparison.goal(), null, comparison.steps()),
                new Units(hostile, hostile),
                List.of(hostile))
            .html();
    assertThat(html)
        .doesNotContain("<script", "http", "src=", "NaN", "Infinity")
        .contains(
            "&lt;script&gt;alert(&quot;&amp;&quot;)",
            "@page",
            "Ziegler–Nichols",
            "Phase margin",
            Numbers.show(comparison.values().get(ContC.GAIN)));
    assertThat(html.split("<svg", -1)).hasSize(9);
  }
}
