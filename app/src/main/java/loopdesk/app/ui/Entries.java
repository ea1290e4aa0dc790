package loopdesk.app.ui;

import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Edits;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.TimeLiterals;
import loopdesk.core.db.Variable;

/** Values typed into the window. */
public final class Entries {
  private Entries() {}

  /** As {@link Edits#parse}, but a time needs its unit: "20" could be seconds or milliseconds. */
  public static double parse(Variable variable, String text) {
    if (variable.type() == S7Type.TIME
        && TimeLiterals.isBareNumber(text)
        && Numbers.parse(text) != 0) {
      throw new InputException(Texts.of("ui").get("needsUnit", text.strip()));
    }
    return Edits.parse(variable, text);
  }
}
