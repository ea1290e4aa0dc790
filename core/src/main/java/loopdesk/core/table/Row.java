package loopdesk.core.table;

import java.util.List;

/** The trimmed cells of one row, and the number of the line on which it starts. */
public record Row(int line, List<String> cells) {
  /** The cell, or an empty string beyond the row's end. */
  public String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  /** A spreadsheet's error starts with the same sign, and is a value that is missing. */
  boolean isComment() {
    return cell(0).startsWith("#") && !cell(0).matches("#(N/A|NV|[\\p{Lu}/0]+[!?])");
  }

  /** The number of cells up to the last one that has anything in it. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
