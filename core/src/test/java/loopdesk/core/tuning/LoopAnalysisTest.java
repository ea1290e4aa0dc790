package loopdesk.core.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopAnalysisTest {
  @Test
  void anIntegratorWithDeadTimeHasItsAnalyticMargins() {
    // SIMC cancels the lag, which leaves 0.5·e^(−s)/s.
    ProcessModel model = ProcessModel.of(1, 8, 0, 1);
    for (Plant plant : List.of(model, TransferFunction.ofLags(1, 1, 8))) {
      LoopAnalysis analysis = LoopAnalysis.of(plant, Pid.pi(4, 8), 0.001);
      assertThat(analysis.stable()).isTrue();
      assertThat(analysis.gainMargin()).isCloseTo(Math.PI, within(0.005));
      assertThat(analysis.phaseMargin()).isCloseTo(90 - Math.toDegrees(0.5), within(0.05));
      assertThat(analysis.crossover()).isCloseTo(0.5, within(0.001));
      assertThat(analysis.ms()).isCloseTo(1.5905, within(0.002));
    }
    assertThat(Design.of(Pid.pi(4, 8), model, List.of(), Goal.pi(0.001)).loadIae())
        .isCloseTo(2, withinPercentage(0.5));
  }

  @Test
  void aSampledLagHasItsAnalyticGainLimit() {
    double pole = Math.exp(-0.5);
    Pid proportional = Pid.pi(1, Double.POSITIVE_INFINITY);
    assertThat(LoopAnalysis.of(ProcessModel.of(1, 2, 0, 0), proportional, 1).gainMargin())
        .isCloseTo((1 + pole) / (1 - pole), withinPercentage(0.01));
  }

  @Test
  void stabilityAgreesWithSimulation() {
    Random random = new Random(1);
    int unstable = 0;
    for (int run = 0; run < 150; run++) {
      boolean integrating = run % 3 == 0;
      ProcessModel model =
          new ProcessModel(
              integrating ? 0.1 : 1,
              random.nextDouble(1, 20),
              integrating ? 0 : random.nextDouble(5),
              random.nextDouble(6),
              integrating);
      double td = random.nextBoolean() ? 0 : random.nextDouble(1, 8);
      Pid pid =
          Pid.of(
              (run % 10 == 0 ? -1 : 1) * Math.pow(10, random.nextDouble(-0.7, 1)),
              random.nextDouble(2, 40),
              td,
              td / 5);
      LoopAnalysis analysis = LoopAnalysis.of(model, pid, 0.5);
      assertThat(analysis.stable())
          .as(model + " " + pid)
          .isEqualTo(Double.isFinite(DesignerTest.truth(model).loadIae(pid, 0.5)));
      unstable += analysis.stable() ? 0 : 1;
    }
    assertThat(unstable).isBetween(30, 120);
  }

  @ParameterizedTest
  @CsvSource({
    "SIMC,false,2.5,40,0",
    "AMIGO,false,1.4118,30.379,0",
    "AMIGO,true,2.35,21,2.4272",
    "LAMBDA,false,0.45455,50,0",
    "CHR,false,3,20,0",
    "CHR,true,4.75,12,2.1",
    "ZIEGLER_NICHOLS,false,4.5,16.667,0",
    "ZIEGLER_NICHOLS,true,6,10,2.5"
  })
  void theRulesFollowTheirFormulas(
      Rule rule, boolean derivative, double gain, double ti, double td) {
    Pid pid = rule.apply(ProcessModel.of(2, 50, 0, 4.95), Goal.pi(0.1).withDerivative(derivative));
    assertThat(pid.gain()).isCloseTo(gain, withinPercentage(0.5));
    assertThat(pid.ti()).isCloseTo(ti, withinPercentage(0.5));
    assertThat(pid.td()).isCloseTo(td, within(0.002));
  }
}
