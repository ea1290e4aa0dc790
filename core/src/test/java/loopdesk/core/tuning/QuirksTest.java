package loopdesk.core.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.db.Instance;
import loopdesk.core.db.S7Type;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.report.Cautions;
import loopdesk.core.report.Consent;
import loopdesk.core.report.Proposal;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Designs for step controllers are run in their own blocks, on the simulator's motor valve. */
class QuirksTest {
  private static final ProcessModel QUICK = new ProcessModel(1, 30, 4, 0, false, 0, 1);
  private static final List<String> TYPES = List.of("cont_s", "tcont_s", "pid_es", "pid_es");

  /** Only a PID_ES has the choice of {@code feedback}. */
  record Case(String name, boolean feedback, double travel, ProcessModel model, double ms) {
    Scenario scenario() {
      return Scenarios.load(name)
          .withInstances(
              placed -> {
                Instance db = placed.instance().copy();
                setSeconds(db, "MTR_TM", travel);
                if (placed.name().equals("process")) {
                  db.set(db.type().variable("GAIN"), model.gain());
                  if (model.integrating()) {
                    setSeconds(db, "TM_INT", 1);
                    db.set("DISV", -40);
                  }
                  setSeconds(db, "TM_LAG1", model.lag1());
                  setSeconds(db, "TM_LAG2", model.lag2());
                  setSeconds(db, "DEAD_TM", model.deadTime());
                } else {
                  db.type().find("LMNR_ON").ifPresent(each -> db.setBool(each, feedback));
                }
                return db;
              });
    }

    TunedBlock block() {
      return TunedBlock.of(scenario().blocks().get(0).instance());
    }

    Goal goal() {
      return block().goal().withMs(ms).withOvershoot(0.1);
    }

    /** The widest swing that is left long after a step, of several from small to large. */
    double swing(Design design) {
      Scenario scenario = scenario();
      try (SimulatedCpu cpu = new SimulatedCpu(scenario)) {
        cpu.setWritable(true);
        Scenario.Placed placed = scenario.blocks().get(0);
        LoopPort port = new LoopPort(cpu, placed.instance().type(), placed.location());
        block().values(design.pid()).forEach(port::write);
        block().values(design.weights()).forEach(port::write);
        long slow = (long) (travel + model.lag1() + model.lag2() + 3 * model.deadTime());
        double widest = 0;
        for (double position : new double[] {45, 50, 75, 20}) {
          port.write(
              port.type().variable("SP_INT"),
              20 + (model.integrating() ? 1 : model.gain()) * position);
          cpu.advance(Duration.ofSeconds(8 * slow));
          DoubleSummaryStatistics late = new DoubleSummaryStatistics();
          for (int i = 0; i < 60; i++) {
            cpu.advance(Duration.ofMillis(50 * slow));
            late.accept(port.read().get(port.type().variable("PV")));
          }
          widest = Math.max(widest, late.getMax() - late.getMin());
        }
        return widest;
      }
    }

    /** The dead band from edge to edge, and the effect of one pulse. */
    double unavoidable() {
      return 2 * block().deadBand() + model.gain() * 100 * 0.1 / travel;
    }
  }

  private static void setSeconds(Instance db, String name, double seconds) {
    boolean millis = db.type().variable(name).type() == S7Type.TIME;
    db.set(db.type().variable(name), millis ? Math.rint(1000 * seconds) : seconds);
  }

  static Stream<Case> cases() {
    Random random = new Random(7);
    double[] travels = {8, 40, 150};
    return IntStream.range(0, Integer.getInteger("loopdesk.test.motors", 24))
        .mapToObj(
            i ->
                new Case(
                    TYPES.get(i % 4),
                    i % 4 == 2,
                    travels[i / 4 % 3],
                    i < 12
                        ? QUICK
                        : new ProcessModel(
                            random.nextDouble(0.4, 3),
                            random.nextInt(8, 120),
                            random.nextInt(0, 8),
                            random.nextInt(0, 6),
                            false,
                            0,
                            1),
                    i < 12 ? Goal.USUAL : random.nextDouble(1.2, Goal.FAST)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aDesignComesToRestAfterStepsOfAnySize(Case loop) {
    Design design = Designer.design(loop.model, loop.goal());
    assertThat(loop.swing(design)).as("%s %s", loop, design.pid()).isLessThan(loop.unavoidable());
    assertThat(design.ms()).isLessThan(loop.ms + 0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "cont_s,false,40",
    "tcont_s,false,40",
    "pid_es,false,40",
    "pid_es,true,40",
    "pid_es,true,120"
  })
  void aLevelComesToRestAfterLargeSteps(String name, boolean feedback, double travel) {
    Case tank =
        new Case(
            name, feedback, travel, new ProcessModel(1 / 60.0, 3, 0, 1, true, 0, 1), Goal.USUAL);
    assertThat(tank.swing(Designer.design(tank.model, tank.goal()))).isLessThan(1);
  }

  @Test
  void aLinearDesignThatHuntsNeedsConsent() {
    Case loop = new Case("pid_es", true, 40, QUICK, Goal.USUAL);
    Design linear = Designer.design(QUICK, loop.goal().withQuirks(null));
    assertThat(loop.swing(linear)).isGreaterThan(5 * loop.unavoidable());
    Rig rig = new Rig(TrueProcess.lags("quick", 1, 0, 30, 4), 1, 400, new Random(1));
    rig.command = rig.stairs(0.1, 10, 0);
    Identification fit = Identifier.identify(rig.play());
    TunedBlock block = loop.block();
    Comparison chosen =
        Comparison.of(
            block, false, linear.pid(), fit, loop.goal(), Steps.usual(block, QUICK, fit.point()));
    Map<Consent.Reason, String> reasons =
        Consent.of(fit, null, chosen.proposed().design()).reasons();
    assertThat(reasons.get(Consent.Reason.FRAGILE)).contains("hunts");
  }

  @ParameterizedTest
  @CsvSource({"500,false", "13000,true", "26000,false"})
  void aBlockInCountsGetsNoDerivativeNearALimit(double output, boolean derivative) {
    Rig rig = new Rig(TrueProcess.lags("quick", 1, 1, 30, 4), 0.5, 800, new Random(1));
    rig.command = rig.stairs(0.1, 500, 0);
    Identification fit = Identifier.identify(rig.play().converted(u -> u + output, y -> y));
    TunedBlock block = TunedBlock.of(Scenarios.load("basic_pid").blocks().get(0).instance());
    Steps steps = Steps.usual(block, fit.model(), fit.point());
    Proposal best = Proposal.of(block, false, fit, block.goal(), null, steps);
    assertThat(best.comparison().proposed().design().pid().hasDerivative()).isEqualTo(derivative);
    assertThat(best.restraints().toString().contains("bursts")).isEqualTo(!derivative);
    Proposal byRule = Proposal.of(block, false, fit, block.goal(), Rule.AMIGO, steps);
    assertThat(Consent.of(byRule).reasons().toString().contains("bursts")).isEqualTo(!derivative);
  }

  @Test
  void onlyASlowMotorHoldsTheDesignBack() {
    Goal slow = new Case("cont_s", false, 150, QUICK, Goal.USUAL).goal();
    assertThat(Cautions.restraints(Designer.design(QUICK, slow), slow))
        .anyMatch(reason -> reason.contains("motor valve"));
    Goal fast = new Case("cont_s", false, 15, QUICK, Goal.USUAL).goal();
    assertThat(Designer.design(QUICK, fast).pid())
        .isEqualTo(Designer.design(QUICK, fast.withQuirks(null)).pid());
  }
}
