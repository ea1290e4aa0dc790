package loopdesk.core.plc;

import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;

/**
 * What became of one change that was sent to a CPU.
 *
 * @param detail the reason in the user's words, or empty if confirmed
 */
public record WriteResult(Change change, Outcome outcome, String detail) {
  /** As reading back showed it. */
  public enum Outcome {
    CONFIRMED,
    REJECTED,
    OVERWRITTEN,
    UNKNOWN;

    public String label() {
      return Texts.of("plc").get("outcome." + name());
    }
  }

  public boolean confirmed() {
    return outcome == Outcome.CONFIRMED;
  }
}
