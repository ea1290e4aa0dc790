package loopdesk.core.tuning.segment;

import java.util.Arrays;
import java.util.stream.IntStream;
import loopdesk.core.tuning.clean.Compression;
import loopdesk.core.tuning.clean.Ramps;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Series;

/** What the shapes of a loop's signals say about who moved them. */
final class Habits {
  /** An input that keeps its value for so many rows stands. */
  private static final int STAND = 6;

  private final Series series;
  private final double[] input;
  private final double[] output;

  Habits(Series series) {
    this.series = series;
    input = series.input();
    output = series.output();
  }

  /** A controller moves its output often, or by little. */
  boolean isGradual() {
    double[] changes = Columns.changes(input);
    return changes.length > 0.3 * input.length
        || Columns.median(changes) < 0.25 * Columns.range(input);
  }

  /**
   * Whether a historian has thinned out a wandering input, or the output beside one, so that no
   * controller could show in them. A dead band's steps are nearly, but never quite, of one size.
   */
  boolean isObscured() {
    double[] changes = Columns.changes(input);
    if (changes.length < 8 || !isGradual() || Ramps.of(series.time(), input).isPresent()) {
      return false;
    }
    boolean irregular =
        Arrays.stream(changes).map(size -> Math.rint(1e3 * size / changes[0])).distinct().count()
            > Math.min(6, changes.length / 2);
    boolean even =
        changes.length > input.length / 2
            || Columns.quantile(changes, 0.1) > 0.7 * Columns.median(changes);
    return (irregular && even && isCompressed(input)) || (!standsMostly() && isCompressed(output));
  }

  private boolean isCompressed(double[] column) {
    int[] rows =
        IntStream.range(0, column.length).filter(i -> Double.isFinite(column[i])).toArray();
    return Compression.of(
            Arrays.stream(rows).mapToDouble(i -> series.time()[i]).toArray(),
            Arrays.stream(rows).mapToDouble(i -> column[i]).toArray())
        .isPresent();
  }

  private boolean standsMostly() {
    int standing = 0;
    for (int from = 0, to = 1; to <= input.length; to++) {
      if (to == input.length || input[to] != input[from]) {
        standing += to - from > input.length / 12 ? to - from : 0;
        from = to;
      }
    }
    return standing > input.length / 2;
  }

  /** Whether the output stays about a constant setpoint, under an input that is seldom still. */
  boolean hovers(boolean smoothInput) {
    double setpoint = Columns.median(series.setpoint());
    boolean centred =
        Math.abs(Columns.summary(output).getAverage() - setpoint) < 0.3 * Columns.deviation(output);
    boolean crosses =
        Columns.quantile(output, 0.05) < setpoint && setpoint < Columns.quantile(output, 0.95);
    return !standsMostly() && (centred || (crosses && !smoothInput));
  }

  /** Whether the input goes far in small moves, with the output ending where it was held before. */
  boolean tookUpLoad() {
    int tenth = output.length / 10 + 1;
    double[] ends = {
      Columns.median(Arrays.copyOf(output, tenth)),
      Columns.median(Arrays.copyOfRange(output, output.length - tenth, output.length))
    };
    double setpoint = series.setpoint().length > 0 ? Columns.median(series.setpoint()) : ends[0];
    return Columns.quantile(Columns.changes(input), 1) < 0.35 * Columns.range(input)
        && Math.abs(input[input.length - 1] - input[0]) > 0.5 * Columns.range(input)
        && Arrays.stream(ends)
            .allMatch(end -> Math.abs(end - setpoint) < 0.15 * Columns.range(output));
  }

  /** Those of these moves that are large and lie between two stands: somebody's doing. */
  int[] steps(int[] moves) {
    double least =
        Math.max(0.1 * Columns.range(input), 3 * Columns.quantile(Columns.changes(input), 0.9));
    return Arrays.stream(moves)
        .filter(
            i ->
                i >= STAND
                    && i + STAND <= input.length
                    && Math.abs(input[i] - input[i - 1]) > least)
        .filter(
            i ->
                IntStream.range(1, STAND)
                    .allMatch(k -> input[i + k] == input[i] && input[i - 1 - k] == input[i - 1]))
        .toArray();
  }

  /** Whether the output swings to and fro far more often than so many moves could make it. */
  boolean cyclesBeyond(int moves) {
    double low = Columns.quantile(output, 0.02);
    double span = Columns.quantile(output, 0.98) - low;
    int swings = 0;
    int side = 0;
    for (double value : output) {
      int now = value > low + 0.75 * span ? 1 : value < low + 0.25 * span ? -1 : side;
      swings += now * side < 0 ? 1 : 0;
      side = now;
    }
    return swings > 2 * moves + 4;
  }

  /** Whether one of these jumps took the output to another level, as a setpoint step does. */
  boolean shiftsAt(int[] jumps) {
    // A kick from the D action shows as several jumps in a row.
    int[] cuts =
        IntStream.range(0, jumps.length)
            .filter(i -> i == 0 || jumps[i] - jumps[i - 1] > 8)
            .map(i -> jumps[i])
            .toArray();
    for (int i = 0; i < cuts.length; i++) {
      int previous = i == 0 ? 0 : cuts[i - 1];
      int next = i + 1 < cuts.length ? cuts[i + 1] : series.size();
      double[] before = Arrays.copyOfRange(output, (previous + cuts[i]) / 2, cuts[i]);
      double[] after = Arrays.copyOfRange(output, (cuts[i] + next) / 2, next);
      double shift = Math.abs(Columns.median(after) - Columns.median(before));
      if (next - cuts[i] > 20
          && shift > Math.max(2.5 * Columns.deviation(after), Columns.deviation(output))) {
        return !cyclesBeyond(cuts.length);
      }
    }
    return false;
  }

  /** Whether the first move, or the way from the first output, dwarfs what the loop does later. */
  boolean startsFarAway() {
    int half = series.size() / 2;
    double[] late = Arrays.copyOfRange(output, half, series.size());
    double way = Math.abs(output[series.measured()[0]] - Columns.median(late));
    return (way > 0.5 * Columns.range(output) && way > 5 * Columns.deviation(late))
        || Math.abs(input[0] - series.inputBefore())
            > 5 * Columns.deviation(Arrays.copyOfRange(input, half, series.size()));
  }

  boolean restsUntil(int move) {
    return move >= STAND
        && !(Math.abs(input[0] - series.inputBefore()) > 0)
        && Columns.range(Arrays.copyOf(output, move)) < 0.1 * Columns.range(output);
  }
}
