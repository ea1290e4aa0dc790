package loopdesk.core.check;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import loopdesk.core.base.Internal;

/**
 * How a loop holds a constant setpoint. It is the only "after" for one that used to swing, since
 * that had no setpoint response from rest.
 *
 * @param swing of the process variable, from peak to peak, noise included
 */
@Internal
public record Calm(double seconds, double swing) {
  private static final int FEWEST_SAMPLES = 40;

  /** The later half of the last wait for a step; the earlier half may still answer a change. */
  static Optional<Calm> in(List<Sample> samples) {
    return Episode.in(samples).stream()
        .map(Episode::before)
        .filter(before -> before.size() >= FEWEST_SAMPLES)
        .reduce((earlier, later) -> later)
        .map(before -> before.subList(before.size() / 2, before.size()))
        .map(
            half -> {
              DoubleSummaryStatistics values =
                  half.stream().mapToDouble(Sample::value).summaryStatistics();
              return new Calm(
                  half.get(half.size() - 1).time() - half.get(0).time(),
                  values.getMax() - values.getMin());
            });
  }
}
