package loopdesk.core.inflection;

import loopdesk.core.base.Internal;

/** Learns the process variable's level, noise and resolution as it goes by. */
@Internal
public final class Measurement {
  private static final int MEMORY = 200;

  /** Turns the mean size of second differences into the deviation of white noise. */
  private static final double TO_DEVIATION = Math.sqrt(Math.PI / 12);

  private double last;
  private double lastMove;
  private double roughness;
  private double resolution = Double.POSITIVE_INFINITY;
  private double level;
  private double output;
  private long calls;

  public void add(double value, double presentOutput) {
    double move = calls == 0 ? 0 : value - last;
    calls++;
    // One jump, as when the program starts, must not pass for noise.
    double bend = calls < 4 ? 0 : Math.abs(move - lastMove);
    roughness +=
        ((calls > 12 && roughness > 0 ? Math.min(bend, 8 * roughness) : bend) - roughness)
            / (double) Math.min(Math.max(1, calls - 3), MEMORY);
    resolution = move == 0 ? resolution : Math.min(resolution, Math.abs(move));
    level =
        Math.abs(value - level) > 5 * noise()
            ? value
            : level + (value - level) / (double) Math.min(calls, 20);
    output += (presentOutput - output) / (double) Math.min(calls, 20);
    last = value;
    lastMove = move;
  }

  public double noise() {
    return roughness * TO_DEVIATION;
  }

  /** The least step that it has been seen to make. */
  public double resolution() {
    return Double.isFinite(resolution) ? resolution : 0;
  }

  /** The process variable with less noise. */
  public double level() {
    return level;
  }

  /** The output with less noise. */
  public double output() {
    return output;
  }
}
