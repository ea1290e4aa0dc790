package loopdesk.core.db;

/** What a variable is to the engineer, whichever section declares it. */
public enum Kind {
  /** Set at commissioning: GAIN, limits, switches. */
  PARAMETER,
  /** Set while operating: setpoint, manual or automatic, manual value. */
  OPERATING,
  /** An input that the program usually supplies at each call, such as PV_IN. */
  SIGNAL,
  /** A bit that starts something and that the block resets itself. */
  COMMAND,
  /** A result of the block. */
  OUTPUT,
  /** The block's own memory. */
  STATE;

  /** Whether it belongs in a comparison or backup, as opposed to being run-time state. */
  public boolean isSetting() {
    return this == PARAMETER || this == OPERATING;
  }

  /** Whether the user may enter a value. */
  public boolean isEditable() {
    return this != OUTPUT && this != STATE;
  }
}
