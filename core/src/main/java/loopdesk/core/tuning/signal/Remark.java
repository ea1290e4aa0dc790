package loopdesk.core.tuning.signal;

import java.util.List;
import loopdesk.core.base.Internal;

/**
 * Something that the user should know about a record or its fit, and the figures to say it with.
 */
@Internal
public record Remark(Topic topic, List<Object> figures) {
  /** Each has a text, and the grave ones also a next step. The gravest come first. */
  public enum Topic {
    START_UNKNOWN,
    NO_RESPONSE,
    AGAINST_CONTROLLER,
    MAYBE_AUTOMATIC,
    SIGN_UNKNOWN,
    MISSED_READINGS,
    SLOW_MOTOR,
    HIDDEN_SETPOINT,
    BACKLASH,
    NON_LINEAR,
    STRETCHES_DISAGREE,
    COMPRESSED,
    CLIPPED,
    POOR_FIT,
    LOAD_IN_ONE_STEP,
    TOO_SHORT,
    MAY_LEVEL_OFF,
    FEW_LEVELS,
    TOO_FAST,
    SLOW_SAMPLES,
    RAMPED_INPUT,
    UNCERTAIN,
    DISTURBED,
    LOAD_STEP,
    SINE,
    FROM_ZERO,
    STRETCHES,
    GAP,
    MISSING,
    SPIKES,
    FROZEN
  }

  public static Remark of(Topic topic, Object... figures) {
    return new Remark(topic, List.of(figures));
  }
}
