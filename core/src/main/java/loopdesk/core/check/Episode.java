package loopdesk.core.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One step of the setpoint, with the unspoilt samples on either side of it.
 *
 * @param cut what ended it; null if it lasts to the newest sample
 */
record Episode(List<Sample> before, List<Sample> after, @Nullable Conclusion cut) {
  /** A setpoint holds while it stays within this share of its step. */
  private static final double STILL = 0.02;

  private static final int LEAST_BEFORE = 3;

  /** In order. A setpoint that ramps or wanders has none. */
  static List<Episode> in(List<Sample> samples) {
    List<Episode> found = new ArrayList<>();
    for (int at = 1; at < samples.size(); at++) {
      // A spoilt sample's setpoint is NaN, so that nothing holds across it.
      double slack = STILL * Math.abs(samples.get(at).setpoint() - samples.get(at - 1).setpoint());
      if (slack > 0) {
        int first = lastHolding(samples, at - 1, -1, slack);
        if (at - first >= LEAST_BEFORE) {
          int end = lastHolding(samples, at, 1, slack) + 1;
          found.add(
              new Episode(
                  samples.subList(first, at),
                  samples.subList(at, end),
                  end == samples.size()
                      ? null
                      : Objects.requireNonNullElse(samples.get(end).obstacle(), Conclusion.MOVED)));
          at = end - 1;
        }
      }
    }
    return found;
  }

  private static int lastHolding(List<Sample> samples, int from, int way, double slack) {
    double held = samples.get(from).setpoint();
    int last = from;
    while (last + way >= 0
        && last + way < samples.size()
        && Math.abs(samples.get(last + way).setpoint() - held) <= slack) {
      last += way;
    }
    return last;
  }

  double from() {
    return before.get(before.size() - 1).setpoint();
  }

  double size() {
    return after.get(0).setpoint() - from();
  }

  /** When the new setpoint was first seen. */
  double start() {
    return after.get(0).time();
  }

  /** How much earlier it may have come. */
  double lateness() {
    return start() - before.get(before.size() - 1).time();
  }

  double[] times(List<Sample> samples) {
    return Sample.column(samples, sample -> sample.time() - start());
  }

  /** The process variable, from 0 at the old setpoint to 1 at the new. */
  double[] shares(List<Sample> samples) {
    return Sample.column(samples, sample -> (sample.value() - from()) / size());
  }

  /** The last samples before the step; at least a few. */
  List<Sample> rest(double seconds) {
    int count = (int) before.stream().filter(sample -> sample.time() >= start() - seconds).count();
    return before.subList(before.size() - Math.max(LEAST_BEFORE, count), before.size());
  }
}
