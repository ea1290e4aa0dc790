package loopdesk.core.guided;

import java.util.List;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.PlcException;
import loopdesk.core.write.Mismatch;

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

  static Ending interference(List<Change> foreign) {
    return of(Cause.INTERFERENCE, "interference", Change.describe(foreign));
  }

  /** For a failure that ends a test. */
  static Ending after(RuntimeException failure) {
    String reason = String.valueOf(failure.getMessage());
    if (failure instanceof Mismatch mismatch) {
      return new Ending(
          mismatch.reason() == Mismatch.Reason.STATION ? Cause.LINK_LOST : Cause.INTERFERENCE,
          reason);
    }
    return failure instanceof PlcException e
            && (e.fault() == Fault.LINK_LOST || e.fault() == Fault.OTHER_STATION)
        ? of(Cause.LINK_LOST, "linkLost", reason)
        : failure instanceof PlcException e && e.fault() == Fault.READ_ONLY
            ? of(Cause.LINK_LOST, "locked")
            : of(Cause.FAILED, "refused", reason);
  }

  static Ending of(Cause cause, String key, Object... arguments) {
    return new Ending(cause, Texts.of("guided").get("end." + key, arguments));
  }
}
