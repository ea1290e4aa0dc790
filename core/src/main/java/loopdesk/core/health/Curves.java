package loopdesk.core.health;

import java.util.function.Function;
import loopdesk.core.base.Internal;

/** Setpoint, process variable and output over the same time. */
@Internal
public record Curves(Track setpoint, Track value, Track output) {
  private static final int POINTS = 720;

  static Curves of(LoopData data) {
    int block = Math.max(1, (data.size() + POINTS - 1) / POINTS);
    Function<double[], Track> track = x -> Track.of(data.start(), data.step(), x, block);
    return new Curves(
        track.apply(data.setpoint()), track.apply(data.value()), track.apply(data.output()));
  }
}
