package loopdesk.core.health;

import java.util.BitSet;
import loopdesk.core.health.cycle.Waves;

/**
 * When the controller was not free to act, and how much it moved its actuator.
 *
 * @param manualSeen true if a mode was recorded; otherwise manual is inferred from a still output
 * @param span of the output; NaN if it is not known
 * @param travel in units of the output an hour
 * @param reversals an hour, of more than a thousandth of the span
 */
record OutputUse(
    BitSet manual,
    boolean manualSeen,
    BitSet limited,
    double span,
    double travel,
    double reversals) {
  private static final int STILL = 60;

  static OutputUse of(LoopData data) {
    double[] u = data.output();
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : u) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    Setup setup = data.setup();
    boolean inPerCent = low >= -1 && high <= 105 && high > 1.05;
    double span = setup.hasLimits() ? setup.high() - setup.low() : inPerCent ? 100 : Double.NaN;
    BitSet still = Runs.repeats(u);
    BitSet limited =
        setup.hasLimits()
            ? Runs.where(
                u.length,
                i -> u[i] <= setup.low() + span / 1000 || u[i] >= setup.high() - span / 1000)
            : plateaus(data, still, low, high);
    boolean seen = data.manual().length > 0;
    BitSet manual = seen ? Runs.where(u.length, i -> data.manual()[i] > 0) : idle(data, still);
    (seen ? limited : manual).andNot(seen ? manual : limited);
    return moved(data, manual, limited, span, (Double.isNaN(span) ? high - low : span) / 1000);
  }

  /** Unknown limits show as plateaus at the extremes, into which the output runs without a step. */
  private static BitSet plateaus(LoopData data, BitSet still, double low, double high) {
    double[] u = data.output();
    boolean controls = u.length - still.cardinality() > u.length / 20;
    BitSet limited = new BitSet();
    for (double end : new double[] {low, high}) {
      BitSet there = Runs.where(u.length, i -> u[i] == end && data.measured(i));
      boolean usual = end == 0 || end == 100;
      if (usual || (controls && pushes(data, there))) {
        limited.or(there);
      }
    }
    return limited;
  }

  /** At a limit the error keeps its sign; a loop that has settled has none. */
  private static boolean pushes(LoopData data, BitSet there) {
    if (!data.hasSetpoint()) {
      return there.cardinality() > STILL;
    }
    double[] error =
        there.stream().mapToDouble(i -> data.setpoint()[i] - data.value()[i]).toArray();
    return error.length > 5
        && Math.abs(Waves.mean(error)) > 0.5 * Waves.deviation(error) + tiny(data);
  }

  private static double tiny(LoopData data) {
    return 1e-4 * Math.abs(Waves.median(data.value()));
  }

  /** The output stands for far longer than usual, while there is something to answer. */
  private static BitSet idle(LoopData data, BitSet still) {
    int count = data.size();
    boolean hardlyMoves = count - still.cardinality() < Math.max(3, count / 50);
    double shortest = hardlyMoves ? 10 : Math.max(STILL, 20 * Runs.usualStay(still, count));
    double least = data.setup().deadBand() + tiny(data);
    return Runs.bits(
        Runs.of(still, shortest).stream()
            .filter(
                run -> {
                  LoopData part = data.slice(run.from(), run.to());
                  return Waves.quantile(
                          run.size(), i -> Math.abs(part.setpoint()[i] - part.value()[i]), 0.7)
                      > least;
                })
            .toList());
  }

  private static OutputUse moved(
      LoopData data, BitSet manual, BitSet limited, double span, double least) {
    double[] u = data.output();
    double travel = 0;
    int reversals = 0;
    int steps = 0;
    double turn = u.length == 0 ? 0 : u[0];
    double way = 0;
    for (int i = 1; i < u.length; i++) {
      if (Double.isNaN(u[i] - u[i - 1])) {
        turn = u[i];
        way = 0;
        continue;
      }
      steps++;
      travel += Math.abs(u[i] - u[i - 1]);
      if ((u[i] - turn) * way > 0) {
        turn = u[i];
      } else if (Math.abs(u[i] - turn) > least) {
        reversals += way == 0 ? 0 : 1;
        way = Math.signum(u[i] - turn);
        turn = u[i];
      }
    }
    double hours = Math.max(1, steps) * data.step() / 3600;
    return new OutputUse(
        manual, data.manual().length > 0, limited, span, travel / hours, reversals / hours);
  }
}
