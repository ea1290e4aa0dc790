package loopdesk.core.generic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Ending;
import loopdesk.core.guided.Identifying;
import loopdesk.core.guided.Limits;
import loopdesk.core.guided.Readiness;
import loopdesk.core.guided.TestKind;
import loopdesk.core.guided.TestOrder;
import loopdesk.core.guided.TestRun;
import loopdesk.core.guided.UnrulyCpu;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.Reuse;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.BindingText;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.WritePlan;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class GenericTest {
  private final SimulatedCpu cpu = new SimulatedCpu(Scenarios.load("wired"));
  private final UnrulyCpu link = new UnrulyCpu(cpu);
  private final PlanWriter writer = new PlanWriter(Journal.NONE, RestorePoints.NONE);

  /**
   * The scenario's controller, as if its panel's DB and two of its outputs were all that is known.
   */
  private static Loop loop(String... more) {
    Instance described = Generic.TYPE.create();
    described.setBool(Generic.SERIES, true);
    described.setBool(Generic.MINUTES, true);
    Map<Variable, Binding> bindings = new HashMap<>();
    Stream.concat(
            Stream.of(
                "SP=DB10.DBW0/10[0..100]",
                "PV=DB41.DBD92",
                "LMN=DB41.DBD72",
                "GAIN=DB10.DBD8[0..20]",
                "TI=DB10.DBW12/60[0..30]"),
            Stream.of(more))
        .map(Edits::split)
        .forEach(
            sides ->
                bindings.put(
                    Generic.TYPE.variable(sides[0]),
                    BindingText.parse(Generic.TYPE.variable(sides[0]), sides[1])));
    return Loop.of("Home-made", described, new Location(1, 0)).withBindings(bindings);
  }

  private Pid tune(Loop loop) {
    cpu.advance(Duration.ofMinutes(6));
    LoopPort port = loop.on(link);
    Identifying test =
        (Identifying)
            new TestOrder(
                    TestKind.SETPOINT, 5, 0, new Limits(30, 70, Duration.ofMinutes(30)), Set.of())
                .plan(new Readiness(port.read(), CpuMode.RUN, loop.unfree(), false));
    TestRun run =
        TestRun.start(port, writer, test, () -> Instant.EPOCH.plusNanos(cpu.nanos()), phase -> {});
    while (!run.result().isDone()) {
      cpu.advance(Duration.ofSeconds(5));
    }
    assertThat(run.result().join().ending().cause())
        .as(run.result().join().toString())
        .isEqualTo(Ending.Cause.DONE);
    TunedBlock block = TunedBlock.of(port.read());
    Goal goal = loop.type().hasAddresses() ? block.goal().withDerivative(false) : block.goal();
    return Designer.design(test.fit().orElseThrow(), goal).pid();
  }

  @Test
  void inSeriesFormWithMinutesItGetsTheSameTrueControllerAsAContC() {
    Loop contC =
        Loop.of("", ContC.TYPE.create(), new Location(41, 0))
            .withBindings(Map.of(ContC.SP_INT, BindingText.parse(ContC.SP_INT, "DB10.DBW0/10")));
    Pid expected = tune(contC);
    Loop generic = loop();
    Pid designed = tune(generic);
    Map<Variable, Double> values =
        generic.placement().rounded(TunedBlock.of(generic.on(link).read()).values(designed));
    assertThat(writer.run(WritePlan.of(generic.on(link), values)).isComplete()).isTrue();
    Pid inForce = TunedBlock.of(cpu.read(ContC.TYPE, new Location(41, 0))).present();
    assertThat(inForce.gain()).isCloseTo(expected.gain(), withinPercentage(3));
    assertThat(inForce.ti()).isCloseTo(expected.ti(), withinPercentage(5));
  }

  @Test
  void everyFormHasTheFrequencyResponseOfItsTextbookFormulaAndReadsBack() {
    Random random = new Random(14);
    for (int i = 0; i < 300; i++) {
      Instance db = Generic.TYPE.create();
      Stream.of(Generic.MINUTES, Generic.I_RATE, Generic.P_BAND, Generic.COOLS, Generic.NORMED)
          .forEach(bit -> db.setBool(bit, random.nextBoolean()));
      db.setBool(Generic.SERIES, i % 3 == 1);
      db.setBool(Generic.PARALLEL, i % 3 == 2);
      db.set(Generic.PV_SPAN, 400);
      db.set(Generic.LMN_HLM, 50);
      double k = 0.5 + 4 * random.nextDouble();
      double ti = 40 + 200 * random.nextDouble();
      double td = 1 + 10 * random.nextDouble();
      double unit = db.bool(Generic.MINUTES) ? 60 : 1;
      db.set(Generic.GAIN, db.bool(Generic.P_BAND) ? (db.bool(Generic.NORMED) ? 100 : 50) / k : k);
      db.set(Generic.TI, db.bool(Generic.I_RATE) ? unit / ti : ti / unit);
      db.set(Generic.TD, td / unit);
      Complex s = new Complex(0, Math.pow(10, 3 * random.nextDouble() - 2.5));
      Complex reset = s.multiply(ti).reciprocal();
      Complex textbook =
          (switch (i % 3) {
                case 0 -> ideal(k, ti, td, td / 5, s);
                case 1 ->
                    reset
                        .add(1)
                        .multiply(s.multiply(td).add(1))
                        .divide(s.multiply(td / 5).add(1))
                        .multiply(k);
                default -> reset.add(k).add(s.multiply(td).divide(s.multiply(td / k / 5).add(1)));
              })
              .multiply(
                  (db.bool(Generic.COOLS) ? -1 : 1) * (db.bool(Generic.NORMED) ? 50 / 400.0 : 1));
      TunedBlock block = TunedBlock.of(db);
      Pid pid = block.present();
      assertThat(
              ideal(pid.gain(), pid.ti(), pid.td(), pid.lag(), s)
                  .divide(textbook)
                  .subtract(1)
                  .norm())
          .as("%s", db)
          .isLessThan(1e-4);
      block
          .values(pid)
          .forEach(
              (variable, value) ->
                  assertThat(value)
                      .as("%s of %s", variable, db)
                      .isCloseTo(db.get(variable), withinPercentage(0.05)));
    }
  }

  private static Complex ideal(double gain, double ti, double td, double lag, Complex s) {
    return s.multiply(ti)
        .reciprocal()
        .add(1)
        .add(s.multiply(td).divide(s.multiply(lag).add(1)))
        .multiply(gain);
  }

  @Test
  void writingNeedsABindingWithARangeThatHoldsTheOldValueToo() {
    BiConsumer<Loop, String> refused =
        (loop, words) ->
            assertThatThrownBy(
                    () -> WritePlan.of(loop.on(link), Map.of(Generic.GAIN, 2.0, Generic.TD, 1.0)))
                .hasMessageContaining(words);
    refused.accept(loop("GAIN=DB10.DBD8"), "has a range");
    refused.accept(loop("GAIN=DB10.DBD8[0..1]"), "outside its binding's range");
    refused.accept(loop("GAIN=DB10.DBD8[1..3]"), "Check the address");
    refused.accept(loop(), "TD has no address");
    assertThat(link.writes).isEmpty();
  }

  @Test
  void aSettingCannotLieOnAMeasurement() {
    assertThatThrownBy(() -> loop("TD=DB41.DBD92[0..100]")).hasMessageContaining("would share");
    assertThat(loop("MAN=DB41.DBD72[0..100]").inputs().bindings()).containsKey(Generic.MAN);
  }

  @Test
  void itsBindingsServeTheNextLoop() {
    Loop next =
        new Reuse(10, 11, 20)
            .onto(Loop.of("Next", Generic.TYPE.create(), new Location(1, 0)), loop());
    assertThat(BindingText.format(Generic.SP, next.inputs().bindings().get(Generic.SP)))
        .startsWith("DB11.DBW20:INT*0.1[0");
    assertThat(next.instance().bool(Generic.SERIES)).isTrue();
    assertThat(new Reuse(10, 11, 20).shared(loop())).containsExactly(Generic.PV, Generic.LMN);
  }
}
