package loopdesk.core.tuning.clean;

import java.util.Optional;
import loopdesk.core.base.Internal;

/**
 * An input that goes from level to level only in straight lines. Either it was ramped, or it was
 * stepped at some moment within each line and a historian drew the rest.
 *
 * @param stepped the input with a step in the middle of each line
 * @param seconds the length of the longest
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Ramps(double[] stepped, double seconds) {
  /** Empty if the input has no such lines, or moves in other ways too. */
  public static Optional<Ramps> of(double[] time, double[] input) {
    double[] stepped = input.clone();
    double tolerance = 2 * Compression.resolution(input);
    double longest = 0;
    int moving = 0;
    for (int from = 0; from + 1 < input.length; from++) {
      int to = from;
      while (to + 1 < input.length && input[to + 1] != input[to]) {
        to++;
      }
      double rise = input[to] - input[from];
      double span = time[to] - time[from];
      // The first and the last move may be cut short by the grid of the export.
      for (int i = from + 2; i < to - 1; i++) {
        double slope = (input[to - 1] - input[from + 1]) / (time[to - 1] - time[from + 1]);
        double line = input[from + 1] + slope * (time[i] - time[from + 1]);
        if (!(Math.abs(input[i] - line) <= tolerance + 1e-3 * Math.abs(rise))) {
          return Optional.empty();
        }
      }
      if (to - from >= 2) {
        for (int i = from + 1; i < to; i++) {
          if ((input[i] - input[from]) * (input[to] - input[i]) <= 0) {
            return Optional.empty();
          }
          stepped[i] = time[i] - time[from] <= span / 2 ? input[from] : input[to];
        }
        longest = Math.max(longest, span);
        moving += to - from;
      }
      from = to;
    }
    return longest > 0 && moving < input.length / 3
        ? Optional.of(new Ramps(stepped, longest))
        : Optional.empty();
  }
}
