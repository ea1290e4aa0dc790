package loopdesk.core.table;

import java.util.regex.Pattern;

/** What a cell, or most of a column, holds. */
enum CellKind {
  EMPTY,
  TEXT,
  NUMBER,
  /** A date, a time of day, or both. */
  STAMP;

  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)[-–—?*#=:]*|[+-]?(nan|inf|infinity)|#?n/?[av]|#\\p{L}+[!?/0]*|null|none|nil|bad.{0,20}|no data");

  static CellKind of(String cell) {
    if (NumberCell.parse(cell) != null) {
      return NUMBER;
    }
    return isMissing(cell) ? EMPTY : StampCell.parse(cell) != null ? STAMP : TEXT;
  }

  /** Whether the text is one of the usual ways of saying that there is no value. */
  static boolean isMissing(String cell) {
    return cell.isEmpty() || (cell.length() < 40 && MISSING.matcher(cell).matches());
  }

  boolean isValue() {
    return this == NUMBER || this == STAMP;
  }
}
