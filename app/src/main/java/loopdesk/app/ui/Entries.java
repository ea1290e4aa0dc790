package loopdesk.app.ui;

import java.time.Duration;
import java.util.function.Function;
import javafx.scene.control.TextInputControl;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.TimeLiterals;
import loopdesk.core.db.Variable;

/** Values typed into the window. */
public final class Entries {
  private Entries() {}

  /** As {@link Edits#parse}, but a time needs its unit: "20" could be seconds or milliseconds. */
  public static double parse(Variable variable, String text) {
    if (variable.type() == S7Type.TIME) {
      requireUnit(text);
    }
    return Edits.parse(variable, text);
  }

  /** A span of time with its unit; an empty field is zero. */
  public static Duration duration(String text) {
    if (text.isBlank()) {
      return Duration.ZERO;
    }
    requireUnit(text);
    return TimeLiterals.parseDuration(text);
  }

  /** A whole number. */
  public static int whole(String text) {
    return (int) Literals.parse(S7Type.DINT, text);
  }

  /** Reads a field of a form; a refusal starts with the field's name. */
  public static <T> T of(TextInputControl field, Function<String, T> parse) {
    try {
      return parse.apply(field.getText().strip());
    } catch (InputException refused) {
      throw new InputException(field.getAccessibleText() + ": " + refused.getMessage(), refused);
    }
  }

  private static void requireUnit(String text) {
    if (TimeLiterals.isBareNumber(text) && Numbers.parse(text) != 0) {
      throw new InputException(Texts.of("ui").get("needsUnit", text.strip()));
    }
  }
}
