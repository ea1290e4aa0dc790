package loopdesk.core.db;

/** The job that a variable does in a loop, so that screens can treat all controllers alike. */
public enum Role {
  SETPOINT,
  PROCESS_VALUE,
  OUTPUT,
  /** A BOOL that is TRUE in manual. */
  MANUAL,
  /** A BOOL that is TRUE in automatic. */
  AUTOMATIC,
  MANUAL_VALUE,
  /** The time between calls, in the variable's own unit. */
  CYCLE
}
