package loopdesk.core.tuning.segment;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Series;

/**
 * What moved the process from outside its loop. Without that, a loop in automatic shows only its
 * controller: the best fit is minus its inverse, which has the wrong sign.
 *
 * @param moves the rows at which something did; empty if it went on all the time
 * @param expectedSign of the process gain, by the controller that was at work; 0 if none shows
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Stimulus(Source source, int[] moves, int expectedSign) {
  private static final int FEW_MOVES = 20;
  private static final int STAND = 6;

  /** Where it came from. */
  public enum Source {
    /** The input was set by hand or by a program, or switched on and off. */
    INPUT,
    SETPOINT,
    /** A setpoint that is not in the record moved, without a step to prove it. */
    HIDDEN_SETPOINT,
    /** The controller started with the record, far from its setpoint. */
    START,
    NONE
  }

  public static Stimulus of(Series series) {
    int[] inputMoves = moves(series.input(), i -> true);
    if (inputMoves.length < FEW_MOVES || levels(series.input()) <= 3) {
      return new Stimulus(Source.INPUT, inputMoves, 0);
    }
    boolean hasMode = series.manual().length > 0;
    IntPredicate manual = i -> hasMode && series.manual()[i] != 0;
    int[] byHand = material(series.input(), moves(series.input(), manual));
    int[] bySetpoint = moves(series.setpoint(), manual.negate());
    Feedback feedback = new Feedback(series);
    int sign = feedback.expectedSign();
    if (bySetpoint.length > 0
        && Columns.range(series.setpoint()) > 0.5 * Columns.deviation(series.output())) {
      return new Stimulus(Source.SETPOINT, merged(bySetpoint, byHand), sign);
    }
    if (byHand.length > 0) {
      return new Stimulus(Source.INPUT, byHand, sign);
    }
    boolean constant = series.setpoint().length > 0;
    boolean gradual = isGradual(series.input(), inputMoves.length);
    boolean automatic =
        gradual && (hasMode || (constant && hovers(series)) || feedback.isEvident());
    if (!automatic) {
      return new Stimulus(Source.INPUT, inputMoves, 0);
    }
    int[] steps = Arrays.stream(inputMoves).filter(isStep(series.input())).toArray();
    if (steps.length > 0 && steps.length <= inputMoves.length / FEW_MOVES) {
      return new Stimulus(Source.INPUT, steps, sign);
    }
    int[] jumps = feedback.jumps(0.03, 8);
    if (feedback.jumps(0.1, 30).length >= (constant ? 1 : 3)
        || (!constant && lasts(series, jumps))) {
      return new Stimulus(constant ? Source.INPUT : Source.SETPOINT, jumps, sign);
    }
    if (startsFarAway(series)) {
      return restsUntil(series, inputMoves[0])
          ? new Stimulus(Source.INPUT, new int[] {inputMoves[0]}, sign)
          : new Stimulus(Source.START, new int[] {0}, sign);
    }
    boolean hidden = !constant && feedback.hidesSetpoint();
    return new Stimulus(hidden ? Source.HIDDEN_SETPOINT : Source.NONE, new int[0], sign);
  }

  private static int[] moves(double[] values, IntPredicate counts) {
    return IntStream.range(1, values.length)
        .filter(i -> Math.abs(values[i] - values[i - 1]) > 0 && counts.test(i))
        .toArray();
  }

  /** These moves, or none if together they are nothing beside the rest. */
  private static int[] material(double[] input, int[] moves) {
    double travel = Arrays.stream(moves).mapToDouble(i -> Math.abs(input[i] - input[i - 1])).sum();
    return travel > 0.05 * Columns.range(input) ? moves : new int[0];
  }

  private static int[] merged(int[] some, int[] others) {
    return IntStream.concat(Arrays.stream(some), Arrays.stream(others)).sorted().toArray();
  }

  private static long levels(double[] input) {
    return Arrays.stream(input).filter(Double::isFinite).distinct().limit(4).count();
  }

  /** A controller moves its output often, or by little. */
  private static boolean isGradual(double[] input, int moves) {
    return moves > 0.3 * input.length
        || Columns.median(Columns.changes(input)) < 0.1 * Columns.range(input);
  }

  /** A large move between two stands is somebody's doing, whatever a controller did later. */
  private static IntPredicate isStep(double[] input) {
    double least = 0.1 * Columns.range(input);
    double usual = Columns.quantile(Columns.changes(input), 0.9);
    return i ->
        i >= STAND
            && i + STAND <= input.length
            && Math.abs(input[i] - input[i - 1]) > Math.max(least, 3 * usual)
            && IntStream.range(1, STAND)
                .allMatch(k -> input[i + k] == input[i] && input[i - 1 - k] == input[i - 1]);
  }

  private static boolean hovers(Series series) {
    double error =
        Columns.summary(series.output()).getAverage()
            - Columns.summary(series.setpoint()).getAverage();
    return Math.abs(error) < 0.3 * Columns.deviation(series.output());
  }

  /** Whether one of these jumps took the output to another level, as a setpoint step does. */
  private static boolean lasts(Series series, int[] jumps) {
    // A kick from the D action shows as several jumps in a row.
    int[] cuts =
        IntStream.range(0, jumps.length)
            .filter(i -> i == 0 || jumps[i] - jumps[i - 1] > 8)
            .map(i -> jumps[i])
            .toArray();
    for (int i = 0; i < cuts.length; i++) {
      int previous = i == 0 ? 0 : cuts[i - 1];
      int next = i + 1 < cuts.length ? cuts[i + 1] : series.size();
      double[] before = Arrays.copyOfRange(series.output(), (previous + cuts[i]) / 2, cuts[i]);
      double[] after = Arrays.copyOfRange(series.output(), (cuts[i] + next) / 2, next);
      double shift = Math.abs(Columns.median(after) - Columns.median(before));
      if (next - cuts[i] > 20
          && shift > 2.5 * Columns.deviation(after)
          && shift > Columns.deviation(series.output())) {
        return true;
      }
    }
    return false;
  }

  private static boolean restsUntil(Series series, int move) {
    return move >= STAND
        && !(Math.abs(series.input()[0] - series.inputBefore()) > 0)
        && Columns.range(Arrays.copyOf(series.output(), move))
            < 0.1 * Columns.range(series.output());
  }

  /** Whether the first move, or the way from the first output, dwarfs what the loop does later. */
  private static boolean startsFarAway(Series series) {
    int half = series.size() / 2;
    double[] late = Arrays.copyOfRange(series.output(), half, series.size());
    double way = Math.abs(series.output()[series.measured()[0]] - Columns.median(late));
    double firstMove = Math.abs(series.input()[0] - series.inputBefore());
    return (way > 0.5 * Columns.range(series.output()) && way > 5 * Columns.deviation(late))
        || firstMove
            > 5 * Columns.deviation(Arrays.copyOfRange(series.input(), half, series.size()));
  }
}
