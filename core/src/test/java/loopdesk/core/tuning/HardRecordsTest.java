package loopdesk.core.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.Shared;
import loopdesk.core.base.InputException;
import loopdesk.core.tuning.signal.Columns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records as plants really make them, each judged on the process behind it. */
class HardRecordsTest {
  private static final TrueProcess OVEN = TrueProcess.lags("oven", 2, 6, 60, 10);

  private static HardCase named(String name) {
    return name.contains("#")
        ? HardCases.of(
            name.substring(0, name.indexOf('#')),
            Long.parseLong(name.substring(name.indexOf('#') + 1)))
        : HardCase.sample(name);
  }

  private static Pid tuned(Identification fit, HardCase one) {
    return Designer.design(fit, Goal.pid(one.cycle()).withWear(fit.noise(), 10)).pid();
  }

  private static void assertHolds(Estimate estimate, double truth) {
    assertThat(truth).isBetween(estimate.low(), estimate.high());
  }

  private static Rig rig(TrueProcess process, int samples, double noise) {
    Rig rig = new Rig(process, 1, samples, new Random(1));
    rig.noise = noise;
    return rig;
  }

  /** Names with # are the generator's; the others are reference recordings. */
  @ParameterizedTest
  @CsvSource({
    "drift-3, 1.5", "cl_level-2, 1.5", "cl_sp-2, 1.5", "cl_sp_load-4, 1.5", "inverse-6, 1.45",
        "underdamped-0, 1.45", "dropout-2, 1.45",
    "drift#2, 1.5", "coloured#1, 1.5", "loadstep#1, 1.5", "ol_sine#2, 1.5", "cl_sp#3, 1.5",
        "cl_level#3, 1.5", "inverse#1, 1.45",
    "underdamped#4, 1.45", "dropout#1, 1.45", "outliers#1, 1.45", "frozen#1, 1.45",
        "deadband#1, 1.6", "door#1, 1.6", "quantised#1, 1.6",
    "pv_clipped#1, 1.6", "interpolated#1, 1.8", "slow#1, 1.8", "level#1, 1.5",
        "furnace_cooling#2, 1.5"
  })
  void theGainIsFoundAndTheProposalIsSafe(String name, double highestMs) {
    HardCase one = named(name);
    Identification fit = Identifier.identify(one.recording());
    if (fit.model().integrating() == one.process().integrating()) {
      assertHolds(fit.gain(), one.process().gain());
    }
    assertThat(one.trueMs(tuned(fit, one))).isBetween(1.12, highestMs);
    assertThat(fit.has(FitWarning.Cause.NON_LINEAR)).isFalse();
    assertThat(fit.model().zero() > 0).isEqualTo(name.startsWith("inverse"));
    assertThat(fit.model().damping() < 1).isEqualTo(name.startsWith("underdamped"));
  }

  @Test
  void aLevelInAutomaticGetsTheGainItShould() {
    HardCase one = HardCase.sample("cl_level-2");
    assertThat(tuned(Identifier.identify(one.recording()), one).gain())
        .isCloseTo(11.5, withinPercentage(35));
  }

  @ParameterizedTest
  @ValueSource(strings = {"slow-2", "slow#2"})
  void betweenSlowSamplesTheInputMayHaveMovedAtAnyTime(String name) {
    HardCase one = named(name);
    Identification fit = Identifier.identify(one.recording());
    assertHolds(fit.deadTime(), one.process().deadTime());
    assertThat(fit.verdict()).isEqualTo(Verdict.DOUBTFUL);
    assertThat(one.trueMs(tuned(fit, one))).isLessThan(1.8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cl_upset-1", "cl_upset#1", "cl_walk#1", "cl_load#1", "cl_sine#1", "stiction#1"})
  void aLoopThatNothingExcitedIsRefusedWithOrWithoutItsSetpoint(String name) {
    for (HardCase one : List.of(named(name), named(name).withoutSetpoint())) {
      assertThatThrownBy(() -> Identifier.identify(one.recording()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("setpoint must move");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cl_load", "cl_sine"})
  void compressionDoesNotHideThat(String kind) {
    Recording full = HardCases.of(kind, 2).recording();
    for (BiFunction<double[], Double, double[]> thin :
        List.<BiFunction<double[], Double, double[]>>of(
            Historian::deadBand, Historian::swingingDoor)) {
      UnaryOperator<double[]> stored = values -> thin.apply(values, 0.06 * Columns.range(values));
      Recording record =
          new Recording(full.time(), stored.apply(full.input()), stored.apply(full.output()));
      assertThatThrownBy(() -> Identifier.identify(record))
          .hasMessageContaining("setpoint must move");
    }
  }

  @Test
  void anInverseResponseUnderADriftNeverGivesTheWrongSign() {
    for (int seed = 0; seed < 4; seed++) {
      Rig rig =
          new Rig(
              new TrueProcess("drum", List.of(2.0, -50.0), OVEN.denominator(), 3),
              1,
              450,
              new Random(seed));
      rig.noise = 0.2;
      rig.command = rig.stairs(0.15, 10);
      rig.load = rig.walk(4);
      Identification fit = Identifier.identify(rig.play());
      assertThat(fit.model().gain() > 0 || fit.verdict() == Verdict.REFUSED)
          .as("seed " + seed)
          .isTrue();
    }
  }

  @Test
  void realLoopsAtAConstantSetpointAreRefused() throws IOException {
    List<Recording> constant;
    try (Stream<Path> files = Files.list(Shared.file("samples/loops"))) {
      constant =
          files
              .filter(file -> file.toString().endsWith(".csv") && file.toFile().length() < 100_000)
              .map(file -> HardCase.read("samples/loops/" + file.getFileName(), "OP", true))
              .filter(record -> Arrays.stream(record.setpoint()).distinct().count() == 1)
              .toList();
    }
    assertThat(constant)
        .hasSizeGreaterThan(35)
        .allSatisfy(
            record ->
                assertThatThrownBy(() -> Identifier.identify(record))
                    .hasMessageContaining("setpoint must move"));
  }

  @Test
  void setpointStepsShowEvenIfTheSetpointWasNotRecorded() {
    HardCase one = HardCases.of("cl_saturated", 3).withoutSetpoint();
    assertThat(Identifier.identify(one.recording()).model().gain())
        .isCloseTo(one.process().gain(), withinPercentage(2));
  }

  @Test
  void theModeTellsAWanderingHandFromAController() {
    Rig rig = rig(OVEN, 400, 0.1);
    rig.command = rig.coloured(5, 40);
    Recording byHand =
        rig.play().withSetpoint(DoubleStream.generate(() -> 60).limit(400).toArray());
    assertThatThrownBy(() -> Identifier.identify(byHand.withManual(new double[400])))
        .hasMessageContaining("constant setpoint");
    assertHolds(Identifier.identify(byHand.withManual(byHand.setpoint())).gain(), 2);
  }

  @Test
  void twoStepsOneWayAndOneBackShowBacklash() {
    Rig rig = rig(OVEN, 600, 0.1);
    rig.command = rig.stairs(0.05, 5, 10, 5);
    rig.valve = Rig.sticky(2, 0, 0.3);
    Identification fit = Identifier.identify(rig.play());
    assertThat(fit.evidence().backlash()).isCloseTo(2, within(0.1));
    assertHolds(fit.gain(), 2);
    assertThat(fit.verdict()).isEqualTo(Verdict.DOUBTFUL);
    assertThat(fit.summary()).contains("valve serviced");
  }

  @Test
  void aNonLinearProcessIsTunedForItsHigherGain() {
    Rig rig = rig(OVEN, 600, 0.1);
    rig.command = rig.stairs(0.05, 5, 10, 5);
    rig.valve = u -> u < 5 ? u / 2 : u - 2.5;
    Identification fit = Identifier.identify(rig.play());
    assertThat(fit.evidence().gainRatio()).isCloseTo(2, within(0.1));
    assertThat(fit.evidence().backlash()).isZero();
    assertHolds(fit.gain(), 2);
  }

  @Test
  void manyLagsInARowAreNotTakenForALoad() {
    Identification fit =
        Identifier.identify(
            TrueProcess.lags("six", 1, 0, 10, 10, 10, 10, 10, 10).stepTest(400, 400, 0.01, 1));
    assertThat(fit.model().gain()).isCloseTo(1, withinPercentage(2));
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void theStretchesOfALongArchiveAreFoundRankedAndFittedTogether() {
    Rig rig = rig(OVEN, 20_000, 0.05);
    rig.controller = Pid.pi(0.8, 60);
    rig.command = i -> i < 3000 ? 0 : i < 11_000 ? 4 : 14;
    rig.load = rig.walk(3);
    Identification fit = Identifier.identify(rig.play());
    assertThat(fit.evidence().stretches())
        .satisfiesExactly(
            larger -> assertThat(11_000.0).isBetween(larger.from(), larger.to()),
            smaller -> assertThat(3000.0).isBetween(smaller.from(), smaller.to()))
        .allMatch(stretch -> stretch.to() - stretch.from() < 3000);
    assertHolds(fit.gain(), 2);
  }

  @Test
  void stretchesThatDisagreeAreCoveredAndSaid() {
    Recording test = OVEN.stepTest(400, 200, 0.005, 1);
    IntToDoubleFunction input = i -> i >= 200 && i < 220 ? Double.NaN : test.input()[i % 220];
    IntToDoubleFunction output =
        i -> i < 200 ? test.output()[i] : i < 220 ? Double.NaN : 2 * test.output()[i - 220];
    Identification fit =
        Identifier.identify(
            new Recording(
                IntStream.range(0, 420).mapToDouble(i -> 2 * i).toArray(),
                IntStream.range(0, 420).mapToDouble(input).toArray(),
                IntStream.range(0, 420).mapToDouble(output).toArray()));
    assertThat(fit.verdict()).isEqualTo(Verdict.DOUBTFUL);
    assertThat(fit.warnings().get(0).message()).contains("stretches disagree");
    Pid pid = Designer.design(fit, Goal.pid(1)).pid();
    assertThat(TrueProcess.lags("stronger", 4, 6, 60, 10).ms(pid, 1)).isLessThan(1.6);
  }

  /** The controller starts with the record, at full output, and the cooler is not quite linear. */
  private static Recording cooler() {
    Rig rig = rig(TrueProcess.lags("cooler", -0.3, 3, 150, 20), 600, 0.01);
    rig.controller = Pid.pi(-25, 200);
    rig.command = i -> -22;
    rig.limit = 100;
    rig.valve = u -> 100 * Math.tanh(u / 90);
    return rig.play().converted(u -> u - 40, y -> y);
  }

  @Test
  void aRecordThatBeginsAsTheControllerStartsNeedsTheInputBefore() {
    for (Recording record : List.of(cooler(), cooler().withSetpoint(new double[0]))) {
      Identification unknown = Identifier.identify(record);
      assertThat(unknown.verdict()).isEqualTo(Verdict.REFUSED);
      assertThat(unknown.evidence().needsInputBefore()).isTrue();
      assertThatThrownBy(() -> Designer.design(unknown, Goal.pi(1))).hasMessageContaining("--u0");
    }
    assertThat(
            Designer.design(Identifier.identify(cooler().withInputBefore(0)), Goal.pi(1))
                .pid()
                .gain())
        .isNegative();
  }

  @Test
  void aHeaterAtFullPowerFromTheFirstRowNeedsItToo() {
    Rig rig = rig(OVEN, 300, 0.2);
    rig.command = i -> 100;
    Recording full = rig.play().converted(u -> u - 40, y -> y);
    assertThatThrownBy(() -> Identifier.identify(full))
        .isInstanceOf(StartUnknownException.class)
        .hasMessageContaining("--u0")
        .hasMessageNotContaining("larger step");
    assertHolds(Identifier.identify(full.withInputBefore(0)).gain(), 2);
  }
}
