package loopdesk.core.tuning;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What archives and sensors do to a signal. */
final class Historian {
  private Historian() {}

  /** Stores a value only once it has left the last stored one by the band, and holds it. */
  static double[] deadBand(double[] values, double band) {
    double[] held = values.clone();
    for (int i = 1; i < held.length; i++) {
      held[i] = Math.abs(values[i] - held[i - 1]) > band ? values[i] : held[i - 1];
    }
    return held;
  }

  /** Stores a value when no line from the last stored one stays within the band any longer. */
  static double[] swingingDoor(double[] values, double band) {
    double[] drawn = values.clone();
    int from = 0;
    double highest = Double.POSITIVE_INFINITY;
    double lowest = Double.NEGATIVE_INFINITY;
    for (int i = 1; i < values.length; i++) {
      double slope = (values[i] - values[from]) / (i - from);
      if (slope > highest || slope < lowest) {
        line(drawn, from, i - 1);
        from = i - 1;
        highest = Double.POSITIVE_INFINITY;
        lowest = Double.NEGATIVE_INFINITY;
      }
      highest = Math.min(highest, (values[i] + band - values[from]) / (i - from));
      lowest = Math.max(lowest, (values[i] - band - values[from]) / (i - from));
    }
    line(drawn, from, values.length - 1);
    return drawn;
  }

  /** Stores every so many values, and draws lines between them. */
  static double[] interpolated(double[] values, int every, int first) {
    double[] drawn = values.clone();
    for (int from = first; from + every < values.length; from += every) {
      line(drawn, from, from + every);
    }
    return drawn;
  }

  private static void line(double[] values, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      values[i] =
          Rig.written(values[from] + (values[to] - values[from]) * (i - from) / (to - from));
    }
  }

  /** Keeps every so many rows. */
  static Recording thinned(Recording all, int every, int first) {
    UnaryOperator<double[]> keep =
        column ->
            IntStream.iterate(first, i -> i < column.length, i -> i + every)
                .mapToDouble(i -> column[i])
                .toArray();
    return new Recording(keep.apply(all.time()), keep.apply(all.input()), keep.apply(all.output()))
        .withSetpoint(keep.apply(all.setpoint()));
  }

  static Recording with(Recording all, double[] input, double[] output) {
    return new Recording(all.time(), input, output).withSetpoint(all.setpoint());
  }
}
