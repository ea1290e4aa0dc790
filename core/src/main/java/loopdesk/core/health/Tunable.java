package loopdesk.core.health;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import loopdesk.core.health.cycle.Waves;
import loopdesk.core.tuning.clean.Cleaning;
import loopdesk.core.tuning.segment.Stimulus;
import loopdesk.core.tuning.segment.Stretch;
import loopdesk.core.tuning.segment.Stretches;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Series;

/** The stretches of a record that the tuning page would fit, by its own search. */
final class Tunable {
  /** The search looks at a long record only coarsely; the fit then gets every sample. */
  private static final int MOST_SAMPLES = 3000;

  private static final double CLEAR = 4;

  private Tunable() {}

  static List<LoopHealth.Period> stretches(LoopData data, BitSet manual) {
    if (!isExcited(data, manual)) {
      return List.of();
    }
    int stride = 1 + data.size() / MOST_SAMPLES;
    Function<IntToDoubleFunction, double[]> thinned =
        value ->
            IntStream.range(0, data.size() / stride)
                .map(i -> i * stride)
                .mapToDouble(value)
                .toArray();
    double[] none = {};
    Cleaning clean =
        Cleaning.of(
            Series.of(
                    thinned.apply(i -> data.start() + i * data.step()),
                    thinned.apply(i -> data.output()[i]),
                    thinned.apply(i -> data.value()[i]))
                .withContext(
                    data.hasSetpoint() ? thinned.apply(i -> data.setpoint()[i]) : none,
                    manual.isEmpty() ? none : thinned.apply(i -> manual.get(i) ? 1 : 0),
                    none));
    Stimulus stimulus = Stimulus.of(clean.series());
    double[] time = clean.series().time();
    return stimulus.source() == Stimulus.Source.NONE
        ? List.of()
        : Stretches.of(clean, stimulus).stream()
            .filter(one -> one.clarity() >= CLEAR || standsOut(clean.series().output(), one))
            .map(one -> new LoopHealth.Period(time[one.from()], time[one.to() - 1]))
            .toList();
  }

  /** In a record that is all test, there is no quiet time by which to measure its clarity. */
  private static boolean standsOut(double[] value, Stretch stretch) {
    double[] part = Arrays.copyOfRange(value, stretch.from(), stretch.to());
    return 2 * stretch.size() > value.length && Columns.deviation(part) > 10 * Waves.noise(part);
  }

  /** Only a step of the setpoint, or one of the output in manual, is sure to come from outside. */
  private static boolean isExcited(LoopData data, BitSet manual) {
    if (data.size() < Examination.FEWEST_SAMPLES
        || !(Waves.quantile(data.size(), i -> data.measured(i) ? 1 : 0, 0.9) > 0)) {
      return false;
    }
    double[] setpoint = data.setpoint();
    double[] output = data.output();
    return (!data.isLed()
            && IntStream.range(1, setpoint.length)
                .anyMatch(i -> Math.abs(setpoint[i] - setpoint[i - 1]) > 0))
        || manual.stream()
            .anyMatch(i -> i > 1 && manual.get(i - 2) && Math.abs(output[i] - output[i - 2]) > 0);
  }
}
