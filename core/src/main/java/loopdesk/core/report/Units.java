package loopdesk.core.report;

import loopdesk.core.base.Numbers;

/** The units of the controller's output and of the process variable; either may be empty. */
public record Units(String input, String output) {
  public static final Units NONE = new Units("", "");

  /** A value with a unit, for the screen. */
  static String show(double value, String unit) {
    return (Numbers.show(value, 3) + " " + unit).strip();
  }

  String gain(boolean integrating) {
    if (output.isEmpty() || input.isEmpty()) {
      return integrating ? "/s" : "";
    }
    return output + "/" + (integrating ? "(" + input + "·s)" : input);
  }

  String iae() {
    return output.isEmpty() ? "" : output + "·s";
  }
}
