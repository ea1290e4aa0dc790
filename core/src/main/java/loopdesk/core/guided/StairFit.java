package loopdesk.core.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import loopdesk.core.health.cycle.Waves;
import loopdesk.core.tuning.Recording;

/**
 * Tries every valve on the record of a staircase, in front of one or two lags, or an integrator,
 * with a dead time and a drift. So the steps need not settle, and the process may be a level.
 */
final class StairFit {
  private static final int POINTS = 256;
  private static final int MOST_JUMP = 6;
  private static final int MOST_PLAY = 10;

  /** Valves that leave no more than this many times the least error cannot be ruled out. */
  private static final double AS_GOOD = 1.15;

  /** Sizes are in steps; {@code moves} is how far it goes at each. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Trial(double backlash, double stiction, double[] moves) {}

  private final double[] time;
  private final double[] value;
  private final double[] steps;
  private final List<Trial> valves = new ArrayList<>();
  private final double[] losses;

  private StairFit(Recording record, double[] steps) {
    int block = Math.max(1, record.size() / POINTS);
    time = Waves.averaged(record.time(), block);
    value = level(Waves.averaged(record.output(), block));
    this.steps = steps;
    for (double play = 0; play <= MOST_PLAY; play += 0.5) {
      for (double slack = -play / 2; slack <= play / 2; slack += 0.5) {
        // Where the play rests matters little beside a jump, so few places are tried for those.
        int most = slack == 0 || Math.abs(slack) == play / 2 ? MOST_JUMP : 1;
        for (int jump = 1; jump <= most; jump++) {
          for (int pulled = 0; pulled < jump; pulled++) {
            valves.add(valve(play, slack, jump, pulled, false));
          }
          // One jump within the play would never show.
          if (jump > play + 1) {
            valves.add(valve(play, slack, jump, 0, true));
          }
        }
      }
    }
    // Of valves that move alike, the simplest stays.
    Set<String> ways = new HashSet<>();
    valves.removeIf(valve -> !ways.add(Arrays.toString(valve.moves)));
    losses = new double[valves.size()];
    Arrays.fill(losses, Double.POSITIVE_INFINITY);
  }

  /** {@code steps} are the times of the steps, each of this size. */
  static ValveFinding of(Recording record, double[] steps, double size) {
    StairFit fit = new StairFit(record, steps);
    double hold = steps[1] - steps[0];
    for (double delay : new double[] {0, 0.12, 0.3, 0.6}) {
      for (double lag = hold / 16; lag < 5 * hold; lag *= 1.5) {
        double own = lag;
        fit.tryOn(t -> 1 - Math.exp(-t / own), delay * hold);
        fit.tryOn(t -> 1 - (1 + t / own) * Math.exp(-t / own), delay * hold);
      }
      fit.tryOn(t -> t, delay * hold);
    }
    return fit.finding(size);
  }

  /**
   * A stem that jumps after so many steps, each time or only until it slides, and play behind it.
   */
  private Trial valve(double play, double slack, int jump, int pulled, boolean slides) {
    double[] moves = new double[steps.length];
    double stem = -pulled;
    double plug = stem + slack;
    double way = 0;
    for (int k = 0; k < moves.length; k++) {
      double pull = ValveTest.stair(k + 1) - stem;
      if (Math.abs(pull) >= jump || (slides && pull * way > 0)) {
        stem += pull;
        way = pull;
      }
      double next = Math.max(stem - play / 2, Math.min(stem + play / 2, plug));
      moves[k] = next - plug;
      plug = next;
    }
    return new Trial(play, jump == 1 ? 0 : jump - 0.5, moves);
  }

  /** Without its straight line. */
  private double[] level(double[] x) {
    double slope = Waves.covariance(time, x, 0) / Waves.covariance(time, time, 0);
    double start = Waves.mean(x) - slope * Waves.mean(time);
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] - start - slope * time[i]).toArray();
  }

  private void tryOn(DoubleUnaryOperator response, double delay) {
    int count = steps.length;
    double[][] answers = new double[count][];
    double[][] among = new double[count][count];
    double[] with = new double[count];
    for (int k = 0; k < count; k++) {
      double from = steps[k] + delay;
      answers[k] =
          level(
              Arrays.stream(time)
                  .map(t -> t > from ? response.applyAsDouble(t - from) : 0)
                  .toArray());
      with[k] = Waves.covariance(answers[k], value, 0);
      for (int j = 0; j <= k; j++) {
        among[k][j] = (j == k ? 1 : 2) * Waves.covariance(answers[k], answers[j], 0);
      }
    }
    double total = Waves.covariance(value, value, 0);
    for (int v = 0; v < losses.length; v++) {
      double[] moves = valves.get(v).moves;
      double shared = 0;
      double own = Double.MIN_NORMAL;
      for (int k = 0; k < count; k++) {
        shared += moves[k] * with[k];
        for (int j = 0; j <= k && moves[k] != 0; j++) {
          own += moves[k] * moves[j] * among[k][j];
        }
      }
      losses[v] = Math.min(losses[v], 1 - shared * shared / own / total);
    }
  }

  private ValveFinding finding(double size) {
    int best =
        IntStream.range(0, losses.length)
            .boxed()
            .min(Comparator.comparingDouble(v -> losses[v]))
            .orElseThrow();
    Trial found = valves.get(best);
    boolean clear =
        losses[best] < 0.25
            && found.backlash < MOST_PLAY
            && IntStream.range(0, losses.length)
                .filter(v -> losses[v] <= AS_GOOD * losses[best])
                .mapToObj(valves::get)
                .allMatch(
                    other ->
                        Math.abs(other.backlash - found.backlash) <= 2
                            && Math.abs(other.stiction - found.stiction) <= 2);
    return clear
        ? new ValveFinding(found.backlash * size, found.stiction * size, size)
        : new ValveFinding(Double.NaN, Double.NaN, size);
  }
}
