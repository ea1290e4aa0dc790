package loopdesk.core.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import loopdesk.core.Shared;
import loopdesk.core.health.cycle.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExaminationTest {
  private static final int SIZE = 3000;

  private static LoopData healthy() {
    double[][] run = new MadeLoop(MadeLoop.Fault.NONE, 2).run(SIZE);
    return LoopData.of("loop", LoopKind.FLOW, 1, run[0], run[1], run[2]);
  }

  private static double[] signal(IntToDoubleFunction value) {
    return IntStream.range(0, SIZE).mapToDouble(value).toArray();
  }

  private static LoopHealth of(double[] setpoint, double[] value, double[] output) {
    return Examination.of(LoopData.of("loop", LoopKind.OTHER, 1, setpoint, value, output));
  }

  private static List<Cause> causes(LoopHealth health) {
    return health.diagnoses().stream().map(Diagnosis::cause).toList();
  }

  @ParameterizedTest
  @EnumSource(MadeLoop.Fault.class)
  void mostSimulatedLoopsGetTheirOwnCause(MadeLoop.Fault fault) {
    assertThat(
            IntStream.range(500, 508)
                .mapToObj(
                    seed -> CauseBenchmark.named(Examination.of(CauseBenchmark.data(fault, seed)))))
        .filteredOn(Optional.ofNullable(CauseBenchmark.RIGHT.get(fault))::equals)
        .hasSizeGreaterThanOrEqualTo(5);
  }

  @Test
  void aSineHasItsPeriodSizeAndTravel() {
    Random random = new Random(1);
    LoopHealth health =
        of(
            signal(i -> 50),
            signal(i -> 50 + 2 * Math.sin(2 * Math.PI * i / 75) + 0.1 * random.nextGaussian()),
            signal(i -> 40 - 3 * Math.sin(2 * Math.PI * i / 75 - 0.6)));
    Oscillation cycle = Objects.requireNonNull(health.oscillation());
    assertThat(cycle.period()).isCloseTo(75, within(0.5));
    assertThat(cycle.size()).isCloseTo(4, within(0.2));
    assertThat(health.measures().travel()).isCloseTo(12 * 3600 / 75.0, within(6.0));
    assertThat(health.measures().reversals()).isCloseTo(2 * 3600 / 75.0, within(2.0));
    assertThat(health.measures().noise()).isCloseTo(0.1, within(0.015));
    assertThat(causes(health)).containsExactly(Cause.OUTSIDE);
    assertThat(health.stiction()).isFalse();
  }

  @Test
  void aSpectrumHoldsASinesVariance() {
    Spectrum spectrum = Spectrum.of(signal(i -> 3 * Math.sin(i / 5.0) + Math.sin(3 * i / 5.0)));
    assertThat(spectrum.power(10 * Math.PI)).isCloseTo(4.5, within(0.1));
    assertThat(spectrum.harmonics(10 * Math.PI)).isCloseTo(1 / 9.0, within(0.01));
  }

  @Test
  void unitsAndSignsChangeNothing() {
    LoopData data = CauseBenchmark.data(MadeLoop.Fault.STICTION, 500);
    LoopHealth other =
        of(
            Arrays.stream(data.setpoint()).map(x -> 300 - 1e-2 * x).toArray(),
            Arrays.stream(data.value()).map(x -> 300 - 1e-2 * x).toArray(),
            Arrays.stream(data.output()).map(x -> 276.48 * x).toArray());
    assertThat(other.stiction()).isEqualTo(Examination.of(data).stiction()).isTrue();
  }

  @Test
  void aFrozenSensorIsFoundWhileTheOutputWindsUp() {
    LoopData data = healthy();
    Arrays.fill(data.value(), 2000, SIZE, 49.5);
    Arrays.setAll(
        data.output(), i -> i < 2000 ? data.output()[i] : data.output()[1999] + (i - 2000) / 50.0);
    assertThat(causes(Examination.of(data))).containsExactly(Cause.FROZEN);
  }

  @Test
  void manualAndALimitAreToldApart() {
    LoopData data = healthy();
    Arrays.fill(data.output(), 300, 1200, data.output()[299]);
    Arrays.fill(data.output(), 2400, SIZE, 100);
    Measures measures = Examination.of(data).measures();
    assertThat(measures.manual()).isCloseTo(0.3, within(0.01));
    assertThat(measures.limited()).isCloseTo(0.2, within(0.01));
  }

  @Test
  void nothingIsSaidOfAValveThatNeverMoved() {
    LoopHealth health = of(signal(i -> 50), healthy().value(), signal(i -> 35));
    assertThat(causes(health)).containsExactly(Cause.MANUAL);
    assertThat(health.stiction()).isNull();
  }

  @Test
  void offsetNoiseAndStepsAreNamed() {
    LoopData data = healthy();
    assertThat(causes(Examination.of(data))).isEmpty();
    assertThat(causes(of(signal(i -> data.setpoint()[i] + 3), data.value(), data.output())))
        .containsExactly(Cause.OFFSET);
    assertThat(
            causes(
                of(
                    data.setpoint(),
                    signal(i -> Math.rint(data.value()[i] * 2) / 2),
                    data.output())))
        .contains(Cause.QUANTISED);
    Random random = new Random(3);
    double[] noise = signal(i -> random.nextGaussian());
    assertThat(
            causes(of(signal(i -> 50), signal(i -> 50 + noise[i]), signal(i -> 50 - 3 * noise[i]))))
        .containsExactly(Cause.NOISY);
  }

  @Test
  void aStepOfTheSetpointIsOfferedForTuningAndRoutineIsNot() {
    MadeLoop loop = new MadeLoop(MadeLoop.Fault.NONE, 2);
    double[][] signals = new double[3][SIZE];
    for (int i = 0; i < SIZE; i++) {
      loop.setpoint = i < 1500 ? 50 : 56;
      loop.advance(0);
      signals[0][i] = loop.setpoint;
      signals[1][i] = loop.value;
      signals[2][i] = loop.output;
    }
    assertThat(of(signals[0], signals[1], signals[2]).stretches())
        .anyMatch(one -> one.from() < 1500 && one.to() > 1550);
    assertThat(of(signal(i -> 50), healthy().value(), healthy().output()).stretches()).isEmpty();
  }

  @Test
  void oddRecordsGetAnAnswer() {
    Random random = new Random(7);
    List<IntToDoubleFunction> shapes =
        List.of(
            i -> 0,
            i -> 5,
            i -> i,
            i -> i % 2,
            i -> Math.floor(i / 60.0),
            i -> i % 97 == 0 ? 1e9 : 1,
            i -> Double.NaN,
            i -> i % 150 == 0 ? Double.NaN : Math.sin(i),
            i -> 1e-20 * random.nextGaussian());
    for (int run = 0; run < 250; run++) {
      int size = new int[] {0, 1, 3, 100, 130, 400}[random.nextInt(6)];
      Supplier<double[]> any =
          () ->
              IntStream.range(0, size)
                  .mapToDouble(shapes.get(random.nextInt(shapes.size())))
                  .toArray();
      LoopHealth health = of(run % 5 == 0 ? new double[0] : any.get(), any.get(), any.get());
      assertThat(health.badness()).isFinite();
      assertThat(size >= 100 || (health.stiction() == null && !health.diagnoses().isEmpty()))
          .isTrue();
    }
  }

  @Test
  void realLoopsAreJudgedRightWithTheirPlantLeftOut() {
    List<StictionBenchmark.Sample> samples =
        StictionBenchmark.samples(Shared.file("samples/loops"), true);
    assertThat(StictionBenchmark.leavingOutPlants("Stiction", samples)).isGreaterThan(0.8);
    assertThat(ValveSigns.fitted()).containsExactly(StictionBenchmark.fit(samples), within(0.05));
  }
}
