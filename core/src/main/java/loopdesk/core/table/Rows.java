package loopdesk.core.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows, and skips the empty ones.
 *
 * <p>A CSV library would not do: cells may be parted by runs of blanks, and a stray quote in a
 * title must not swallow the rest of the file.
 */
final class Rows implements Iterator<Row> {
  static final int MAX_COLUMNS = 2000;
  private static final int MAX_QUOTED = 20_000;
  private static final int MAX_QUOTED_LINES = 4;

  private final String text;
  private final Separator separator;
  private int at;
  private int line = 1;
  private @Nullable Row next;

  Rows(String text, Separator separator) {
    this.text = text;
    this.separator = separator;
  }

  /** The cells of a single line. */
  static List<String> split(String line, Separator separator) {
    return new Rows(line, separator).read().cells();
  }

  @Override
  public boolean hasNext() {
    while (next == null && at < text.length()) {
      int start = at;
      Row row = read();
      if (row.width() == 1
          && text.charAt(start) == '"'
          && row.cell(0).indexOf(separator.mark) > 0) {
        // A spreadsheet that took the whole row for one cell has put it in quotes.
        row = new Row(row.line(), split(row.cell(0), separator));
      }
      next = row.width() > 0 ? row : null;
    }
    return next != null;
  }

  @Override
  public Row next() {
    Row row = hasNext() ? next : null;
    if (row == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return row;
  }

  private Row read() {
    int first = line;
    List<String> cells = new ArrayList<>();
    while (true) {
      while (at < text.length()
          && (text.charAt(at) == ' ' || (separator != Separator.TAB && text.charAt(at) == '\t'))) {
        at++;
      }
      String cell = cell();
      if (cells.size() <= MAX_COLUMNS) {
        cells.add(cell);
      }
      if (endsLine(at)) {
        break;
      }
      at++;
    }
    // Text written twice in text mode has more than one CR before its LF.
    int feed = at;
    while (feed < text.length() && feed < at + 2 && text.charAt(feed) == '\r') {
      feed++;
    }
    at = feed < text.length() && text.charAt(feed) == '\n' ? feed + 1 : at + 1;
    line++;
    return new Row(first, cells);
  }

  private String cell() {
    int start = at;
    int close = at < text.length() && text.charAt(at) == '"' ? closingQuote() : -1;
    at = Math.max(at, close);
    while (!endsCell(at)) {
      at++;
    }
    if (close < 0) {
      return trim(text.substring(start, at));
    }
    String quoted = text.substring(start + 1, close);
    line += (int) Math.max(0, (quoted + " ").lines().count() - 1);
    return trim(
        quoted.replace("\"\"", "\"").replace("\r\n", " ").replace('\n', ' ').replace('\r', ' '));
  }

  /** The quote that ends the cell, or −1 if the opening one was a stray. */
  private int closingQuote() {
    int lines = 0;
    for (int i = at + 1;
        i < Math.min(text.length(), at + MAX_QUOTED) && lines <= MAX_QUOTED_LINES;
        i++) {
      char c = text.charAt(i);
      lines += c == '\n' ? 1 : 0;
      if (c == '"' && text.startsWith("\"", i + 1)) {
        i++;
      } else if (c == '"') {
        int after = i + 1;
        while (!endsCell(after) && text.charAt(after) == ' ') {
          after++;
        }
        return endsCell(after) ? i : -1;
      }
    }
    return -1;
  }

  private boolean endsLine(int index) {
    return index >= text.length() || text.charAt(index) == '\n' || text.charAt(index) == '\r';
  }

  private boolean endsCell(int index) {
    return endsLine(index)
        || text.charAt(index) == separator.mark
        || (separator == Separator.BLANKS && text.charAt(index) == '\t');
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
