package loopdesk.core.profile;

import loopdesk.core.base.Internal;

/** Guesses from the name of a recorded signal, which may come from any block or none. */
@Internal
public final class SignalNames {
  private SignalNames() {}

  /** Whether it is named as the blocks name an output or a manual value. */
  public static boolean suggestsOutput(String name) {
    return name.matches("(.*\\.)?(LMN\\w*|MAN|INV)");
  }

  /** Whether it is named as the blocks name a setpoint or a process variable. */
  public static boolean suggestsSetpointOrProcessValue(String name) {
    return name.matches("(.*\\.)?(SP|PV)(_INT|_IN|_EXT)?");
  }
}
