package loopdesk.core.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Progress;
import org.junit.jupiter.api.Test;

/** Recovers known plants, which an independent simulator has played. */
class IdentifierTest {
  private static final TrueProcess FIRST = TrueProcess.lags("first", 2.5, 7.3, 40);
  private static final TrueProcess SECOND = TrueProcess.lags("second", -0.8, 4.6, 60, 15);
  private static final TrueProcess LEVEL = TrueProcess.lags("level", 0.02, 3.2, 12).over(0, 1);

  private static double[] input(int samples, IntToDoubleFunction at) {
    return IntStream.range(0, samples).mapToDouble(at).toArray();
  }

  private static void assertModel(Identification fit, ProcessModel truth, double percent) {
    assertThat(fit.kind()).isEqualTo(truth.kind());
    assertThat(fit.model().gain()).isCloseTo(truth.gain(), withinPercentage(percent));
    assertThat(fit.model().lag1()).isCloseTo(truth.lag1(), withinPercentage(2 * percent));
    assertThat(fit.model().lag2() + fit.model().deadTime())
        .isCloseTo(truth.lag2() + truth.deadTime(), withinPercentage(4 * percent));
  }

  /** A PI loop with two setpoint steps. */
  private static Recording closedLoop(TrueProcess process, Pid pid, int samples, double noise) {
    DoubleUnaryOperator plant = process.start(1);
    Random random = new Random(3);
    double[] u = new double[samples];
    double[] y = new double[samples];
    double value = 0;
    double integral = 0;
    for (int i = 0; i < samples; i++) {
      y[i] = 70 + value + noise * random.nextGaussian();
      double error = (i < 20 ? 70 : i < samples / 2 ? 80 : 74) - y[i];
      integral += error / pid.ti();
      u[i] = 35 + pid.gain() * (error + integral);
      value = plant.applyAsDouble(u[i] - 35);
    }
    return new Recording(input(samples, i -> i), u, y);
  }

  @Test
  void findsEachStructureExactlyWithoutNoise() {
    Identification first = Identifier.identify(FIRST.stepTest(300, 300, 0, 0));
    assertModel(first, ProcessModel.of(2.5, 40, 0, 7.3), 0.01);
    assertThat(first.rmse()).isLessThan(1e-4);
    assertThat(first.warnings()).isEmpty();
    assertThat(first.isCertain()).isTrue();
    assertThat(first.point().output())
        .isCloseTo(20 + 2.5 * (first.point().input() - 40), within(1e-3));
    assertModel(
        Identifier.identify(SECOND.stepTest(500, 400, 0, 0)),
        ProcessModel.of(-0.8, 60, 15, 4.6),
        0.01);
    assertModel(
        Identifier.identify(LEVEL.stepTest(150, 400, 0, 0)),
        ProcessModel.integrator(0.02, 12, 3.2),
        0.01);
    assertModel(
        Identifier.identify(TrueProcess.lags("equal", 1, 2, 20, 20).stepTest(250, 300, 0, 0)),
        ProcessModel.of(1, 20, 20, 2),
        0.5);
  }

  @Test
  void anyInputWillDo() {
    Random random = new Random(1);
    double[] switches = random.doubles(40).map(x -> x < 0.5 ? 0 : 100).toArray();
    for (double[] input :
        List.of(
            input(600, i -> i > 30 && i < 70 ? 60 : 40),
            input(600, i -> switches[i / 15]),
            input(600, i -> 40 + 10 * Math.sin(i * i / 4000.0)))) {
      Identification fit = Identifier.identify(FIRST.record(1, input, 0.2, 1));
      assertModel(fit, ProcessModel.of(2.5, 40, 0, 7.3), 2);
      assertThat(fit.freeState()).isFalse();
      assertThat(fit.noise()).isCloseTo(0.2, withinPercentage(12));
    }
    assertModel(
        Identifier.identify(closedLoop(FIRST, Pid.pi(0.8, 30), 500, 0.05)),
        ProcessModel.of(2.5, 40, 0, 7.3),
        1);
  }

  @Test
  void freesTheStateOfAProcessThatWasMoving() {
    Identification loop =
        Identifier.identify(closedLoop(FIRST, Pid.pi(0.8, 30), 500, 0.05).between(32, 500));
    assertThat(loop.freeState()).isTrue();
    assertModel(loop, ProcessModel.of(2.5, 40, 0, 7.3), 2);
    Identification level =
        Identifier.identify(
            LEVEL
                .record(1, input(400, i -> i < 5 ? 40 : i < 200 ? 45 : 30), 0.05, 1)
                .between(100, 400));
    assertModel(level, ProcessModel.integrator(0.02, 12, 3.2), 3);
    assertThat(level.point().input()).isCloseTo(40, within(0.1));
  }

  @Test
  void leavesOutWhatAnswersToInputsBeforeTheRecord() {
    Recording square =
        TrueProcess.lags("belt", 2, 50, 15)
            .record(1, input(700, i -> i / 45 % 3 == 1 ? 50 : 40), 0.05, 1);
    assertModel(Identifier.identify(square.between(100, 700)), ProcessModel.of(2, 15, 0, 50), 1);
  }

  @Test
  void aLimitCycleDoesNotFlipTheGain() {
    Recording cycle =
        TrueProcess.lags("relay", 2, 1, 30)
            .record(1, input(900, i -> i / 12 % 2 == 1 ? 100 : 0), 0, 1)
            .between(403, 900);
    assertThat(Identifier.identify(cycle).model().gain()).isCloseTo(2, withinPercentage(2));
  }

  @Test
  void aStepAtTheFirstSampleNeedsTheInputBefore() {
    Recording late = FIRST.stepTest(300, 300, 0.005, 1).between(30, 300);
    assertThatThrownBy(() -> Identifier.identify(late))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("never moved", "step test", "--u0");
    assertModel(
        Identifier.identify(late.withInputBefore(40)), ProcessModel.of(2.5, 40, 0, 7.3), 1.5);
  }

  @Test
  void copesWithCoarseSteps_unevenTimes_andDisorder() {
    Recording fine = FIRST.stepTest(300, 3000, 0, 0);
    Random random = new Random(4);
    List<Integer> kept =
        new ArrayList<>(
            IntStream.range(0, 3000)
                .filter(i -> i == 300 || random.nextInt(8) == 0)
                .boxed()
                .toList());
    kept.addAll(List.copyOf(kept.subList(100, 110)));
    Collections.shuffle(kept, random);
    Function<double[], double[]> pick =
        values -> kept.stream().mapToDouble(i -> values[i]).toArray();
    Recording rough =
        new Recording(pick.apply(fine.time()), pick.apply(fine.input()), pick.apply(fine.output()))
            .converted(u -> u, Math::rint);
    assertThat(Identifier.identify(rough, ModelKind.FOPDT, Progress.NONE).model())
        .satisfies(
            model -> assertThat(model.gain()).isCloseTo(2.5, withinPercentage(2)),
            model -> assertThat(model.deadTime()).isCloseTo(7.3, within(0.6)));
  }

  @Test
  void theIntervalsCoverTheTruthAboutNineteenTimesInTwenty() {
    int[] covered = new int[3];
    for (int seed = 0; seed < 60; seed++) {
      Identification fit =
          Identifier.identify(FIRST.stepTest(250, 200, 0.03, seed), ModelKind.FOPDT, Progress.NONE);
      List<Estimate> estimates = List.of(fit.gain(), fit.lag1(), fit.deadTime());
      double[] truth = {2.5, 40, 7.3};
      for (int i = 0; i < 3; i++) {
        covered[i] +=
            estimates.get(i).low() <= truth[i] && truth[i] <= estimates.get(i).high() ? 1 : 0;
      }
      assertThat(fit.gain().relativeError()).isBetween(0.005, 0.04);
    }
    assertThat(Arrays.stream(covered)).allMatch(count -> count >= 53);
  }

  @Test
  void aRunningTestIsNotCertainWhileItsCurveStillLooksLikeARamp() {
    Recording test = TrueProcess.lags("S", 1, 5, 100, 100).stepTest(1400, 600, 0.01, 2);
    for (double end = 200; end < 420; end += 30) {
      assertThat(Identifier.identify(test.between(0, end)).isCertain()).as("at " + end).isFalse();
    }
    assertThat(Identifier.identify(test.between(0, 400)).has(FitWarning.Cause.TOO_SHORT)).isTrue();
    assertThat(Identifier.identify(test).isCertain()).isTrue();
  }

  @Test
  void warnsOfNonLinearityAndOfDisturbances() {
    double[] stairs = input(900, i -> 20 + 15 * (i / 180));
    Recording curved =
        FIRST.record(1, Arrays.stream(stairs).map(u -> u * u / 50).toArray(), 0.1, 1);
    assertThat(
            Identifier.identify(new Recording(curved.time(), stairs, curved.output()))
                .has(FitWarning.Cause.NON_LINEAR))
        .isTrue();
    assertThat(Identifier.identify(FIRST.record(1, stairs, 0.5, 1)).warnings()).isEmpty();
    Recording calm = FIRST.stepTest(600, 600, 0.005, 1);
    Recording upset =
        new Recording(
            calm.time(),
            calm.input(),
            input(600, i -> calm.output()[i] + (i > 330 && i < 400 ? 9 : 0)));
    assertThat(Identifier.identify(upset).has(FitWarning.Cause.POOR_FIT)).isTrue();
  }

  @Test
  void noControllerComesFromNoiseAlone() {
    for (int seed = 0; seed < 5; seed++) {
      Identification fit =
          Identifier.identify(
              TrueProcess.lags("deaf", 0, 0, 10)
                  .record(1, input(300, i -> i < 50 ? 0 : 10), 1, seed));
      assertThat(fit.has(FitWarning.Cause.NO_RESPONSE)).isTrue();
      assertThatThrownBy(() -> Designer.design(fit, Goal.pi(1)))
          .hasMessageContaining("larger step");
    }
  }

  @Test
  void gapsAndSpikesAreLeftOutAndSaid() {
    Recording test = FIRST.stepTest(600, 600, 0.002, 1);
    double[] u = input(600, i -> i >= 400 && i < 450 ? Double.NaN : test.input()[i]);
    double[] y =
        input(600, i -> i >= 400 ? 99 : i == 80 ? 32_767 : i == 90 ? Double.NaN : test.output()[i]);
    Identification fit = Identifier.identify(new Recording(test.time(), u, y));
    assertModel(fit, ProcessModel.of(2.5, 40, 0, 7.3), 1);
    assertThat(fit.used().size()).isEqualTo(400);
    assertThat(fit.simulated().output()[90]).isNaN();
    assertThat(fit.warnings())
        .extracting(FitWarning::cause)
        .containsExactly(FitWarning.Cause.GAP, FitWarning.Cause.GAP, FitWarning.Cause.SPIKES);
    assertThatThrownBy(
            () ->
                Identifier.identify(
                    new Recording(
                        test.time(),
                        input(600, i -> i > 40 && i < 70 ? Double.NaN : test.input()[i]),
                        test.output())))
        .hasMessageContaining("during a gap");
  }

  @Test
  void longRecordsOfSlowAndOfFastProcesses() {
    assertModel(
        Identifier.identify(SECOND.stepTest(500, 60_000, 0.01, 1)),
        ProcessModel.of(-0.8, 60, 15, 4.6),
        0.5);
    double[] switches = new Random(1).doubles(1000).toArray();
    assertModel(
        Identifier.identify(FIRST.record(4, input(20_000, i -> 20 * switches[i / 20]), 0.3, 1)),
        ProcessModel.of(2.5, 40, 0, 7.3),
        0.5);
  }

  @Test
  void oddDataAreFittedOrRefusedButNeverCrash() {
    Random random = new Random(5);
    for (int run = 0; run < Integer.getInteger("loopdesk.fuzz", 3000) / 20; run++) {
      int samples = 5 + random.nextInt(40);
      Supplier<double[]> odd =
          () -> {
            double scale = Math.pow(10, random.nextInt(5) == 0 ? random.nextInt(60) - 30 : 0);
            int kind = random.nextInt(5);
            int step = random.nextInt(samples);
            return input(
                samples,
                i ->
                    random.nextInt(40) == 0
                        ? Double.NaN
                        : scale
                            * switch (kind) {
                              case 0 -> i;
                              case 1 -> i > step ? 1 : 0;
                              case 2 -> random.nextGaussian();
                              case 3 -> Math.pow(2, i);
                              default -> Math.floor(i / 7.0);
                            });
          };
      try {
        Identification fit =
            Identifier.identify(
                new Recording(odd.get(), odd.get(), odd.get()),
                run % 4 == 3 ? null : ModelKind.values()[run % 4],
                Progress.NONE);
        assertThat(fit.rmse()).isFinite();
        assertThat(Designer.design(fit, Goal.pid(0.1)).analysis().stable())
            .as("run " + run + ": " + fit.model())
            .isTrue();
      } catch (InputException | JobException refused) {
        assertThat(refused).message().isNotBlank();
      }
    }
  }

  @Test
  void canBeCancelled() {
    assertThatThrownBy(
            () ->
                Identifier.identify(
                    FIRST.stepTest(300, 300, 0, 0),
                    null,
                    (fraction, step) -> {
                      throw new CancellationException();
                    }))
        .isInstanceOf(CancellationException.class);
  }
}
