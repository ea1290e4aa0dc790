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

  /** Where it came from. */
  public enum Source {
    /** The input was set by hand or by a program, or switched on and off. */
    INPUT,
    SETPOINT,
    /**
     * The input wanders like a controller's, and what moved it is open. The fit must prove itself.
     */
    UNCLEAR,
    /** A setpoint that is not in the record moved, without a step to prove it. */
    HIDDEN_SETPOINT,
    /** The controller started with the record, far from its setpoint. */
    START,
    NONE
  }

  public static Stimulus of(Series series) {
    int[] inputMoves = moves(series.input(), i -> true);
    boolean hasMode = series.manual().length > 0;
    IntPredicate manual = i -> hasMode && series.manual()[i] != 0;
    int[] byHand = material(series.input(), moves(series.input(), manual));
    int[] bySetpoint = moves(series.setpoint(), manual.negate());
    boolean steered =
        bySetpoint.length > 0
            && Columns.range(series.setpoint()) > 0.5 * Columns.deviation(series.output());
    boolean constant = series.setpoint().length > 0 && !steered;
    Habits habits = new Habits(series);
    if (inputMoves.length < FEW_MOVES || levels(series.input()) <= 3) {
      // A historian's dead band can leave this few of a controller's moves.
      boolean automatic =
          !steered
              && byHand.length == 0
              && (habits.tookUpLoad() || (levels(series.input()) > 3 && habits.isObscured()));
      return new Stimulus(automatic ? Source.NONE : Source.INPUT, inputMoves, 0);
    }
    Feedback feedback = new Feedback(series);
    if (steered || byHand.length > 0) {
      return steered
          ? new Stimulus(Source.SETPOINT, merged(bySetpoint, byHand), feedback.expectedSign())
          : new Stimulus(Source.INPUT, byHand, feedback.expectedSign());
    }
    boolean automatic =
        habits.isGradual()
            && (hasMode
                || feedback.isEvident()
                || habits.tookUpLoad()
                || habits.isObscured()
                || (constant && habits.hovers(feedback.isSmooth())));
    if (automatic) {
      return inAutomatic(habits, feedback, inputMoves, constant);
    }
    boolean wanders =
        habits.isGradual()
            && inputMoves.length > series.size() / 4
            && !feedback.isSmooth()
            && feedback.jumps(0.1, 30).length == 0;
    return new Stimulus(wanders ? Source.UNCLEAR : Source.INPUT, inputMoves, 0);
  }

  /** No recorded setpoint or mode shows a move, but the signals may. */
  private static Stimulus inAutomatic(
      Habits habits, Feedback feedback, int[] inputMoves, boolean constant) {
    int sign = feedback.expectedSign();
    int[] steps = habits.steps(inputMoves);
    if (steps.length > 0
        && steps.length <= inputMoves.length / FEW_MOVES
        && !habits.cyclesBeyond(steps.length)) {
      return new Stimulus(Source.INPUT, steps, sign);
    }
    int[] jumps = feedback.jumps(0.03, 8);
    int stark = feedback.jumps(0.1, 30).length;
    if (stark >= (constant ? 1 : 3) && !habits.cyclesBeyond(stark)) {
      return new Stimulus(constant ? Source.INPUT : Source.SETPOINT, jumps, sign);
    }
    if (!constant && habits.shiftsAt(jumps)) {
      // Many small jumps are as likely a sticking valve's.
      return new Stimulus(
          stark == 0 && jumps.length > 4 ? Source.UNCLEAR : Source.SETPOINT, jumps, sign);
    }
    if (habits.startsFarAway()) {
      return habits.restsUntil(inputMoves[0])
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
}
