package loopdesk.core.guided;

import loopdesk.core.base.Texts;

/** Why a test ended, with a message that says so and what to do next. */
public record Ending(Cause cause, String message) {
  /** The ways in which a test can end. */
  public enum Cause {
    DONE,
    ABORTED,
    LIMIT,
    TIME,
    INTERFERENCE,
    CPU_STOP,
    LINK_LOST,
    FAILED
  }

  static Ending of(Cause cause, String key, Object... arguments) {
    return new Ending(cause, Texts.of("guided").get("end." + key, arguments));
  }
}
