package loopdesk.core.tuning;

import java.util.List;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.profile.Weights;
import org.jspecify.annotations.Nullable;

/**
 * What a design is asked for. Start with {@link #pi}, {@link #pid} or {@link TunedBlock#goal}.
 *
 * @param cycle the time between the block's calls
 * @param ms the bound on the peak of the sensitivity: 1.2 is calm, 2 is fast
 * @param filter TD over TM_LAG; infinite for a block whose D action has no lag
 * @param maxGain the most that the output may move per unit of white noise; may be infinite
 * @param actuatorDelay dead time that the block adds to the model's, as pulse outputs do
 * @param quirks of the block that the design is for; null if it is for none
 */
public record Goal(
    double cycle,
    boolean derivative,
    double ms,
    double filter,
    double maxGain,
    double actuatorDelay,
    @Internal SetpointGoal setpoint,
    @Internal @Nullable Quirks quirks) {
  public static final double CALM = 1.1;
  public static final double USUAL = 1.4;
  public static final double FAST = 2.0;
  public static final double USUAL_FILTER = 5;

  /** The usual bound on the output's jitter: a standard deviation, in per cent of its range. */
  public static final double USUAL_WEAR = 2;

  private static final Texts TEXT = Texts.of("tuning");

  @Internal
  public Goal {
    if (!(cycle >= 0.001 && cycle <= 86_400)) {
      throw new InputException(TEXT.get("goal.cycle"));
    }
    if (!(ms >= 1.02 && ms <= 5)) {
      throw new InputException(TEXT.get("goal.ms", ms));
    }
    if (!(filter >= 1)) {
      throw new InputException(TEXT.get("goal.filter"));
    }
    if (!(maxGain > 0)) {
      throw new InputException(TEXT.get("goal.wear"));
    }
  }

  public Goal(
      double cycle,
      boolean derivative,
      double ms,
      double filter,
      double maxGain,
      double actuatorDelay) {
    this(cycle, derivative, ms, filter, maxGain, actuatorDelay, SetpointGoal.NONE, null);
  }

  public static Goal pi(double cycle) {
    return new Goal(cycle, false, USUAL, USUAL_FILTER, Double.POSITIVE_INFINITY, 0);
  }

  public static Goal pid(double cycle) {
    return pi(cycle).withDerivative(true);
  }

  public Goal withDerivative(boolean value) {
    return new Goal(cycle, value, ms, filter, maxGain, actuatorDelay, setpoint, quirks);
  }

  public Goal withMs(double value) {
    return new Goal(cycle, derivative, value, filter, maxGain, actuatorDelay, setpoint, quirks);
  }

  public Goal withFilter(double value) {
    return new Goal(cycle, derivative, ms, value, maxGain, actuatorDelay, setpoint, quirks);
  }

  public Goal withActuatorDelay(double value) {
    return new Goal(cycle, derivative, ms, filter, maxGain, value, setpoint, quirks);
  }

  /**
   * Lets noise of this deviation on the process variable move the output by {@code wear} at most.
   */
  public Goal withWear(double noise, double wear) {
    if (!(noise >= 0)) {
      throw new InputException(TEXT.get("goal.wear"));
    }
    return new Goal(cycle, derivative, ms, filter, wear / noise, actuatorDelay, setpoint, quirks);
  }

  /** Bounds the overshoot, as a fraction of the setpoint's step; infinite lifts the bound. */
  @Internal
  public Goal withOvershoot(double value) {
    return with(new SetpointGoal(value, setpoint.weights(), setpoint.foremost()));
  }

  /** Asks for the least error after a step of the setpoint, in place of one of the load. */
  @Internal
  public Goal forSetpoints() {
    return with(new SetpointGoal(setpoint.overshoot(), setpoint.weights(), true));
  }

  Goal withWeights(List<Weights> settable) {
    return with(new SetpointGoal(setpoint.overshoot(), settable, setpoint.foremost()));
  }

  /** Null asks for the linear design alone. */
  @Internal
  public Goal withQuirks(@Nullable Quirks value) {
    return new Goal(cycle, derivative, ms, filter, maxGain, actuatorDelay, setpoint, value);
  }

  private Goal with(SetpointGoal other) {
    return new Goal(cycle, derivative, ms, filter, maxGain, actuatorDelay, other, quirks);
  }

  /** The model with the block's own delay added. */
  public ProcessModel seen(ProcessModel model) {
    return model.withDeadTime(model.deadTime() + actuatorDelay);
  }

  /** A controller with times that the block can hold: whole milliseconds, within their ranges. */
  Pid realisable(double gain, double ti, double td) {
    double rate = td > 0 ? millis(Math.max(td, cycle)) : 0;
    double lag =
        rate == 0
            ? 0
            : Double.isInfinite(filter)
                ? cycle / 2
                : Math.max(millis(rate / filter), millisUp(cycle / 2));
    return Pid.of(gain, millisUp(Math.max(ti, cycle)), rate, lag);
  }

  private static double millis(double seconds) {
    return Math.rint(seconds * 1000) / 1000;
  }

  private static double millisUp(double seconds) {
    return Math.ceil(seconds * 1000 - 1e-6) / 1000;
  }
}
