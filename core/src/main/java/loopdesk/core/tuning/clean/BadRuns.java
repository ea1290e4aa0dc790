package loopdesk.core.tuning.clean;

import java.util.Arrays;
import java.util.stream.IntStream;
import loopdesk.core.tuning.signal.Columns;

/**
 * Finds spikes and dropouts: runs of samples that the signal jumps to and back from, as no process
 * does unless its input did the same.
 */
final class BadRuns {
  /** How many times the changes around it a jump must be. */
  private static final double JUMP = 6;

  /** The longest run as a share of the record, if its values vary, and if they are all one. */
  private static final double VARYING = 0.04;

  private static final double CONSTANT = 0.25;
  private static final int LONGEST = 5000;

  private final double[] input;
  private final double[] output;
  private final int[] rows;
  private final double[] y;
  private final double usualChange;
  private final double leastPulse;

  private BadRuns(double[] input, double[] output) {
    this.input = input;
    this.output = output;
    rows = IntStream.range(0, output.length).filter(i -> Double.isFinite(output[i])).toArray();
    y = Arrays.stream(rows).mapToDouble(i -> output[i]).toArray();
    usualChange = Columns.median(Columns.changes(y));
    leastPulse = 0.15 * Columns.range(input);
  }

  /** Blanks the output's bad samples, holds the input over its own, and gives their number. */
  static int blank(double[] input, double[] output) {
    return new BadRuns(input, output).blankExcursions() + blankWild(output) + holdWild(input);
  }

  private int blankExcursions() {
    int count = 0;
    for (int from = 1; from < y.length - 1; from++) {
      int to = endOfRun(from);
      if (to > from) {
        boolean lostTogether = inputPulses(rows[from], rows[to], 0) && isConstant(from, to);
        // A value of exactly 0 in both is a lost connection, and no response.
        if ((lostTogether && y[from] == 0 && input[rows[from]] == 0) || !followsInput(from, to)) {
          for (int i = rows[from]; i < rows[to]; i++) {
            output[i] = Double.NaN;
            input[i] = lostTogether ? input[i - 1] : input[i];
          }
          count += to - from;
        }
        from = to;
      }
    }
    return count;
  }

  /** Where the signal is back after jumping away at this sample; 0 if it does neither. */
  private int endOfRun(int from) {
    double jump = Math.abs(y[from] - y[from - 1]);
    if (jump < 1.5 * JUMP * usualChange
        || (from > 1 && jump < JUMP * Math.abs(y[from - 1] - y[from - 2]))) {
      return 0;
    }
    boolean constant = true;
    for (int to = from + 1; to < y.length; to++) {
      if (to - from > Math.min(LONGEST, Math.max(1, y.length * (constant ? CONSTANT : VARYING)))) {
        return 0;
      }
      double back = Math.abs(y[to] - y[to - 1]);
      if (Math.abs(y[to] - y[from - 1]) < 0.5 * jump) {
        boolean abrupt =
            back > 0.5 * jump && (to + 1 == y.length || back > 3 * Math.abs(y[to + 1] - y[to]));
        return abrupt ? to : 0;
      }
      constant &= back == 0;
    }
    return 0;
  }

  private boolean isConstant(int from, int to) {
    return IntStream.range(from, to).allMatch(i -> y[i] == y[from]);
  }

  /** Whether the input made a pulse of the same length at that time, or a dead time before. */
  private boolean followsInput(int from, int to) {
    return IntStream.range(0, Math.min(rows[from], Math.min(LONGEST, y.length / 4)))
        .anyMatch(delay -> inputPulses(rows[from], rows[to], delay));
  }

  private boolean inputPulses(int from, int to, int delay) {
    int start = from - delay;
    int end = to - delay;
    double away = input[start] - input[start - 1];
    double before = start > 1 ? input[start - 1] - input[start - 2] : 0;
    // A controller answers a spike at once, which does not make the spike a response.
    boolean answer = delay == 0 && before != 0 && input[start] != 0;
    return !answer
        && Math.abs(away) > Math.max(leastPulse, JUMP * Math.abs(before))
        && IntStream.rangeClosed(Math.max(start + 1, end - 1), Math.min(input.length - 1, end + 1))
            .anyMatch(i -> (input[i - 1] - input[i]) / away > 0.5);
  }

  /** Blanks values, such as 32767, that lie far outside all that the signal otherwise does. */
  private static int blankWild(double[] values) {
    int[] wild = wild(values, 1);
    Arrays.stream(wild).forEach(i -> values[i] = Double.NaN);
    return wild.length;
  }

  private static int holdWild(double[] values) {
    int[] wild = Arrays.stream(wild(values, 50)).filter(i -> i > 0).toArray();
    Arrays.stream(wild).forEach(i -> values[i] = values[i - 1]);
    return wild.length;
  }

  private static int[] wild(double[] values, double ranges) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double[] window = new double[5];
    for (int i = 0; i + window.length <= known.length; i++) {
      System.arraycopy(known, i, window, 0, window.length);
      Arrays.sort(window);
      low = Math.min(low, window[2]);
      high = Math.max(high, window[2]);
    }
    // A run at either end has no way back to be known by, but may be far out all the same.
    double inner = Columns.quantile(known, 0.96) - Columns.quantile(known, 0.04);
    double middle = Columns.median(known);
    if (high - low > 300 * inner && Math.max(high, -low) > 100 * Math.abs(middle) && middle != 0) {
      high = Math.min(high, middle + 30 * inner);
      low = Math.max(low, middle - 30 * inner);
    }
    double lowest = low - ranges * (high - low);
    double highest = high + ranges * (high - low);
    int[] wild =
        IntStream.range(0, values.length)
            .filter(i -> values[i] < lowest || values[i] > highest)
            .toArray();
    return high > low && wild.length <= known.length / 25 ? wild : new int[0];
  }
}
