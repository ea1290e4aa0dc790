package loopdesk.core.plc;

import loopdesk.core.base.Texts;

/** A DB has been loaded again with another length, so its variables may have moved. */
public record Reload(int db, int oldLength, int newLength) {
  public String message() {
    return Texts.of("plc").get("reloaded", db, oldLength, newLength);
  }
}
