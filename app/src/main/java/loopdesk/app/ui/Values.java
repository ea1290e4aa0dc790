package loopdesk.app.ui;

import java.util.stream.Stream;
import loopdesk.core.base.Digits;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** A variable's value for the screen. */
@Internal
public final class Values {
  private Values() {}

  /** With every digit. */
  public static String exact(Instance now, Variable variable) {
    return show(variable, now.get(variable));
  }

  /** For a field: what was typed as it was typed, and what was computed to five digits. */
  public static String brief(Instance now, Variable variable) {
    if (variable.type() != S7Type.REAL) {
      return exact(now, variable);
    }
    float value = (float) now.get(variable);
    return variable.kind().isSetting() || Digits.looksTyped(value)
        ? show(variable, Digits.brief(value))
        : live(now, variable);
  }

  /** For a readout, with decimals that do not jitter. */
  public static String live(Instance now, Variable variable) {
    return variable.type() == S7Type.REAL
        ? Digits.live(now.get(variable), usual(now, variable))
        : exact(now, variable);
  }

  private static double usual(Instance now, Variable variable) {
    if (variable.unit() != Unit.PROCESS) {
      return variable.unit() == Unit.OUTPUT || variable.unit() == Unit.PERCENT ? 1 : 0.1;
    }
    return Stream.of(Role.SETPOINT, Role.PROCESS_VALUE)
        .flatMap(role -> now.type().role(role).stream())
        .mapToDouble(each -> Math.abs(now.get(each)))
        .max()
        .orElse(1);
  }

  private static String show(Variable variable, double value) {
    String text = Literals.show(variable.type(), value);
    return text.startsWith("T#") ? text.substring(2) : text;
  }
}
