package loopdesk.core.plc;

/**
 * A run of bytes in a CPU.
 *
 * @param db the DB number, or 0 outside {@link Area#DB}
 */
public record Span(Area area, int db, int offset, int length) {
  public static Span inDb(int db, int offset, int length) {
    return new Span(Area.DB, db, offset, length);
  }

  public int end() {
    return offset + length;
  }
}
