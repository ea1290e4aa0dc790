package loopdesk.core.guided;

/** How a test moves the loop: by its setpoint in automatic, or by its output in manual. */
public enum Excitation {
  SETPOINT,
  OUTPUT
}
