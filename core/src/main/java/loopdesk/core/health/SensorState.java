package loopdesk.core.health;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import loopdesk.core.health.cycle.Waves;

/**
 * What the process variable says about its own measurement.
 *
 * @param quantum the step between its values; 0 if none shows
 * @param compression samples for each bend, above 1 where a historian has drawn straight lines
 */
record SensorState(BitSet frozen, double noise, double quantum, double compression) {
  private static final int SHORTEST_FREEZE = 60;

  /** A noiseless valve that sticks also repeats the value, but does so in every cycle. */
  private static final int MOST_FREEZES = 3;

  static SensorState of(LoopData data) {
    double[] y = data.value();
    BitSet repeats = Runs.repeats(y);
    double quantum = quantum(y, repeats);
    double shortest = Math.max(SHORTEST_FREEZE, 30 * Runs.usualStay(repeats, y.length));
    List<Runs.Run> stays = Runs.of(repeats, shortest);
    List<Runs.Run> frozen =
        stays.size() > MOST_FREEZES
            ? List.of()
            : stays.stream().filter(run -> isFrozen(data, run, quantum)).toList();
    return new SensorState(Runs.bits(frozen), Waves.noise(y), quantum, compression(y));
  }

  /** The output has moved, and the value is not just resting on the step nearest its setpoint. */
  private static boolean isFrozen(LoopData data, Runs.Run run, double quantum) {
    double[] y = data.value();
    LoopData part = data.slice(run.from(), run.to());
    int before = Math.max(0, run.from() - 30);
    boolean wasNoisy =
        quantum == 0
            && Waves.noise(Arrays.copyOfRange(y, before, run.from()))
                > 1e-5 * Math.abs(y[run.from()]);
    double error = Math.abs(Waves.median(part.setpoint()) - y[run.from()]);
    double moved = Waves.deviation(part.output());
    return wasNoisy
        || (moved > 1e-3 * Math.abs(Waves.mean(part.output()))
            && (!data.hasSetpoint() || error >= 2 * quantum));
  }

  private static double quantum(double[] y, BitSet repeats) {
    if (repeats.cardinality() < y.length / 5) {
      return 0;
    }
    double[] changes =
        Arrays.stream(Waves.differences(y)).map(Math::abs).filter(size -> size > 0).toArray();
    double step = Waves.quantile(changes.length, i -> changes[i], 0.2);
    double off =
        Waves.quantile(
            changes.length, i -> Math.abs(changes[i] / step - Math.rint(changes[i] / step)), 0.8);
    return changes.length >= 6 && off < 0.1 ? step : 0;
  }

  private static double compression(double[] y) {
    int moving = 0;
    int bends = 0;
    for (int i = 2; i < y.length; i++) {
      double slope = Math.abs(y[i] - y[i - 1]);
      if (slope > 0) {
        moving++;
        bends += Math.abs(y[i] - 2 * y[i - 1] + y[i - 2]) > 1e-4 * slope ? 1 : 0;
      }
    }
    return moving < SHORTEST_FREEZE ? 1 : moving / (double) Math.max(1, bends);
  }
}
