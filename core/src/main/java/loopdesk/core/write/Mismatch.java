package loopdesk.core.write;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.plc.Location;

/** The CPU is not as it was when the user agreed to a write, so nothing more was sent. */
@Internal
public final class Mismatch extends JobException {
  private static final long serialVersionUID = 1;

  /** What is different. */
  public enum Reason {
    STATION,
    /** The DB has been loaded again. */
    RELOAD,
    /** The DB of a binding's source has been loaded again. */
    SOURCE,
    /** An old value, or what the write would do to the output. Asking again may settle it. */
    VALUE
  }

  private final Reason reason;

  Mismatch(Reason reason, String message) {
    super(message, null);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }

  static Mismatch reload(Location location) {
    return new Mismatch(Reason.RELOAD, Texts.of("write").get("reloaded", location.db()));
  }

  static Mismatch of(List<Change> changes) {
    return new Mismatch(Reason.VALUE, Texts.of("write").get("changed", Change.describe(changes)));
  }

  /** Unlike its own DB, a source's takes only a part of a loop with it. */
  static Mismatch sourceReload(int db) {
    return new Mismatch(Reason.SOURCE, Texts.of("write").get("reloaded", db));
  }
}
