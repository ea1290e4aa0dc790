package loopdesk.core.tuning;

import loopdesk.core.base.Texts;

/** A reason to doubt a fit, in the user's words and with what to do about it. */
public record FitWarning(Cause cause, String message) {
  /** The kinds of doubt. */
  public enum Cause {
    /** The output's movement cannot be told from noise or drift. No controller is designed. */
    NO_RESPONSE,
    POOR_FIT,
    NON_LINEAR,
    TOO_SHORT,
    /** The samples are too far apart, in time or in value, to show the lag. */
    COARSE,
    UNCERTAIN,
    /** Values were missing, and were left out. */
    GAP,
    /** Single wild values were left out. */
    SPIKES
  }

  static FitWarning of(Cause cause, String key, Object... arguments) {
    return new FitWarning(cause, Texts.of("tuning").get("warning." + key, arguments));
  }
}
