package loopdesk.core.guided;

import java.time.Duration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.tuning.Steps;
import loopdesk.core.tuning.TunedBlock;

/**
 * A modest step and limits round it, for the user to correct: only the user knows what the plant
 * allows.
 */
public record Suggestion(double step, Limits limits) {
  private static final long LEAST_MINUTES = 10;
  private static final long MOST_MINUTES = 720;

  /** For a {@link StepTest}. The step goes where the output has more room. */
  public static Suggestion of(Instance now, Excitation excitation) {
    return of(now, excitation, false);
  }

  /** A thorough test gets room for two steps, and twice the time. */
  static Suggestion of(Instance now, Excitation excitation, boolean thorough) {
    int steps = thorough ? 2 : 1;
    TunedBlock block = TunedBlock.of(now);
    double range = block.outputHigh() - block.outputLow();
    double measured = value(now, Role.PROCESS_VALUE);
    double setpoint = value(now, Role.SETPOINT);
    double gain = block.present().gain();
    int limit = Headroom.limit(now);
    double direction =
        limit != 0 ? -limit : value(now, Role.OUTPUT) > block.outputLow() + 0.6 * range ? -1 : 1;
    double size = Math.max(Headroom.modestStep(now), Math.abs(setpoint) / 10);
    Duration time =
        Duration.ofMinutes(
            steps
                * Math.max(
                    LEAST_MINUTES,
                    Math.min(MOST_MINUTES, Math.round(Steps.round(StepTest.pace(now))))));
    if (excitation == Excitation.OUTPUT) {
      double factor = block.outputFactor() == 0 ? 1 : block.outputFactor();
      return new Suggestion(
          Math.signum(factor) * direction * Steps.round(range / 10 / Math.abs(factor)),
          band(measured, measured, 5 * size, time));
    }
    // The P action's jump should leave the output clear of its limits.
    double step =
        direction * (gain < 0 ? -1 : 1) * Steps.round(Math.min(size, range / 4 / Math.abs(gain)));
    return new Suggestion(
        step,
        band(
            Math.min(measured, Math.min(setpoint, setpoint + steps * step)),
            Math.max(measured, Math.max(setpoint, setpoint + steps * step)),
            2 * Math.abs(step),
            time));
  }

  /** The limits for a {@link TunerTest} towards a setpoint. */
  public static Limits towards(Instance now, double setpoint) {
    double measured = now.get(Tuner.in(now.type()).orElseThrow().pv);
    return band(
        Math.min(measured, setpoint),
        Math.max(measured, setpoint),
        Math.max(10, Math.abs(setpoint - measured) / 5),
        Duration.ofHours(2));
  }

  private static Limits band(double low, double high, double margin, Duration time) {
    double grain = Steps.round(margin / 5);
    return new Limits(
        Math.floor((low - margin) / grain) * grain,
        Math.ceil((high + margin) / grain) * grain,
        time);
  }

  private static double value(Instance now, Role role) {
    return now.get(now.type().role(role).orElseThrow());
  }
}
