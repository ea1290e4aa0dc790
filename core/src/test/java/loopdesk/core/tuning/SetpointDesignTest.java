package loopdesk.core.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Variable;
import loopdesk.core.report.Proposal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Designs for setpoint changes and for levels, against an independent simulator. */
class SetpointDesignTest {
  private static final ProcessModel FURNACE = ProcessModel.of(8, 900, 30, 15);
  private static final TrueProcess TRUE_FURNACE = DesignerTest.truth(FURNACE);

  @ParameterizedTest
  @CsvSource({"900,30,15,false,true", "200,0,10,false,false", "12,0,8,true,true"})
  void noSearchFindsMuchLessLoadErrorWithinBothBounds(
      double lag1, double lag2, double deadTime, boolean integrating, boolean derivative) {
    ProcessModel model =
        new ProcessModel(integrating ? 0.01 : 2, lag1, lag2, deadTime, integrating);
    TrueProcess truth = DesignerTest.truth(model);
    Pid pid =
        Designer.design(model, Goal.pi(2).withDerivative(derivative).withOvershoot(0.1)).pid();
    assertThat(truth.overshoot(pid, 1, 1, 2)).isBetween(0.095, 0.1);
    assertThat(truth.ms(pid, 2)).isLessThan(1.41);
    assertThat(truth.loadIae(pid, 2))
        .isLessThan(1.03 * BestPid.loadIae(truth, 2, 1.4, 0.1, List.of(pid)));
  }

  @Test
  void everyBoundIsKept() {
    Random random = new Random(2);
    for (int run = 0; run < 12; run++) {
      ProcessModel model =
          ProcessModel.of(
              random.nextDouble(-3, 3),
              Math.pow(10, random.nextDouble(0, 2.5)),
              random.nextDouble(10),
              random.nextDouble(1, 30));
      double bound = List.of(0.0, 0.02, 0.1, 0.2).get(run % 4);
      Goal goal =
          Goal.pi(0.5)
              .withDerivative(random.nextBoolean())
              .withMs(random.nextDouble(1.2, 2))
              .withOvershoot(bound);
      Design design = Designer.design(model, run % 3 == 0 ? goal.forSetpoints() : goal);
      assertThat(DesignerTest.truth(model).overshoot(design.pid(), 1, 1, 0.5))
          .as(model + " " + goal)
          .isLessThan(bound + 0.002)
          .isCloseTo(design.overshoot(), within(0.002));
      assertThat(design.ms()).isLessThan(goal.ms() + 0.01);
    }
  }

  @Test
  void aLagOnTheSetpointDoesItForNothing() {
    Goal goal = Goal.pid(1).withOvershoot(0.02);
    Bargain bargain = Designer.bargain(FURNACE, goal);
    assertThat(bargain.unbound().overshoot()).isBetween(0.2, 0.35);
    assertThat(bargain.price())
        .isCloseTo(
            TRUE_FURNACE.loadIae(bargain.design().pid(), 1)
                / TRUE_FURNACE.loadIae(bargain.unbound().pid(), 1),
            withinPercentage(1));
    assertThat(bargain.setpointLag(FURNACE, goal).orElseThrow() / bargain.unbound().pid().ti())
        .isBetween(0.7, 1.5);
  }

  @Test
  void aimingAtSetpointsGivesTheQuickerSetpointResponse() {
    Identification fit = Identifier.identify(TRUE_FURNACE.stepTest(4000, 400, 0, 0));
    TunedBlock block = TunedBlock.of(ContC.TYPE.create()).withCycle(1);
    Goal goal = block.goal().withOvershoot(0.1);
    Steps steps = new Steps(new OperatingPoint(50, 400), 1, 1);
    Function<Goal, Comparison.Side> side =
        aim ->
            Comparison.of(block, false, Designer.design(fit, aim).pid(), fit, aim, steps)
                .proposed();
    Comparison.Side both = side.apply(goal);
    Comparison.Side setpoints = side.apply(goal.forSetpoints());
    assertThat(setpoints.setpoint().iae()).isLessThan(0.95 * both.setpoint().iae());
    assertThat(setpoints.load().iae()).isGreaterThan(both.load().iae());
  }

  @ParameterizedTest
  @CsvSource({"TCONT_CP, PFAC_SP", "PID_CP, PFDB_SEL"})
  void aBlockWithASetpointWeightUsesItAndLosesLess(String type, String weight) {
    TunedBlock block =
        TunedBlock.of(
                Catalog.types(BlockDefinition.Family.PLC).stream()
                    .filter(one -> one.name().equals(type))
                    .findFirst()
                    .orElseThrow()
                    .create())
            .withCycle(1);
    Identification fit = Identifier.identify(TRUE_FURNACE.stepTest(4000, 400, 0, 0));
    Goal goal = block.goal().withOvershoot(0.1);
    Proposal proposal =
        Proposal.of(block, false, fit, goal, null, new Steps(new OperatingPoint(50, 50), 1, 1));
    Comparison.Side side = proposal.comparison().proposed();
    Design design = side.design();
    assertThat(proposal.comparison().values().keySet()).extracting(Variable::name).contains(weight);
    assertThat(
            TRUE_FURNACE.overshoot(
                design.pid(), design.weights().proportional(), design.weights().derivative(), 1))
        .isLessThan(0.101)
        .isCloseTo(side.setpoint().overshoot(), within(0.005));
    assertThat(design.loadIae())
        .isLessThan(0.85 * Designer.design(fit, Goal.pid(1).withOvershoot(0.1)).loadIae());
  }

  @Test
  void averagingControlUsesTheLevelsRoomAndNoMore() {
    ProcessModel tank = ProcessModel.integrator(-0.004, 10, 20);
    Pid pid = new Averaging(10, 8).design(tank, Goal.pid(1)).pid();
    DoubleUnaryOperator level = DesignerTest.truth(tank).start(1);
    double error = 0;
    double integral = 0;
    double swing = 0;
    double flow = 0;
    for (int k = 0; k < 6000; k++) {
      integral += error / pid.ti();
      flow = Math.max(flow, Math.abs(pid.gain() * (error + integral)));
      error = -level.applyAsDouble(10 + pid.gain() * (error + integral));
      swing = Math.max(swing, Math.abs(error));
    }
    assertThat(swing).isBetween(7.9, 8.02);
    assertThat(flow).isBetween(11.0, 12.0);
    assertThatThrownBy(() -> new Averaging(10, 0.5).design(tank, Goal.pid(1)))
        .hasMessageContaining("more room");
  }
}
