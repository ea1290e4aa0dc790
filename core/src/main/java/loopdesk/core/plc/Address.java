package loopdesk.core.plc;

import loopdesk.core.db.S7Type;

/**
 * One typed value in a CPU.
 *
 * @param db the DB number, or 0 outside {@link Area#DB}
 */
public record Address(Area area, int db, int offset, int bit, S7Type type) {
  public Span span() {
    return new Span(area, db, offset, type.size());
  }

  /** As STEP 7 writes it, without the type: {@code DB41.DBD92}, {@code MW10}, {@code I4.2}. */
  @Override
  public String toString() {
    String prefix =
        switch (area) {
          case DB -> "DB" + db + ".DB";
          case MEMORY -> "M";
          case INPUT -> "I";
          case OUTPUT -> "Q";
          case PERIPHERAL -> "PI";
        };
    if (type == S7Type.BOOL) {
      return prefix + (area == Area.DB ? "X" : "") + offset + "." + bit;
    }
    return prefix + (type.size() == 1 ? "B" : type.size() == 2 ? "W" : "D") + offset;
  }
}
