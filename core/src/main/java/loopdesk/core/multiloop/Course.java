package loopdesk.core.multiloop;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import loopdesk.core.base.Texts;
import loopdesk.core.report.Chart;

/** The process variable after a step, at even times. */
@SuppressWarnings("ArrayRecordComponent")
record Course(double step, double[] values) {
  static final int STEPS = 6000;
  private static final int DRAWN = 10;

  double iae(double aim) {
    return step * Arrays.stream(values).map(value -> Math.abs(value - aim)).sum();
  }

  /** Its first part, in which most happens. */
  Chart.Line line(String name, Chart.Look look) {
    int[] drawn = IntStream.range(0, values.length / 2 / DRAWN).map(i -> i * DRAWN).toArray();
    return new Chart.Line(
        name,
        look,
        Arrays.stream(drawn).mapToDouble(i -> i * step).toArray(),
        Arrays.stream(drawn).mapToDouble(i -> values[i]).toArray());
  }

  static Chart chart(String titleKey, List<Chart.Line> lines) {
    Texts text = Texts.of("multiloop");
    return new Chart(
        text.get(titleKey), text.get("axis.time"), text.get("axis.value"), false, lines);
  }
}
