package loopdesk.core.trend;

/** Something that happened at a time, in µs from the start of its archive. */
public record Mark(long time, Kind kind, String text) {
  /** Stored by name. */
  public enum Kind {
    PARAMETER,
    NOTE,
    PHASE,
    TRIGGER,
    CPU
  }
}
