package loopdesk.core.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/**
 * Where the data stand in a text, judged by its first rows.
 *
 * @param above the rows before the data: titles, headings and units
 * @param data the first rows of data
 */
record Layout(Separator separator, List<Row> above, List<Row> data, List<CellKind> kinds) {
  private static final Texts TEXT = Texts.of("table");
  private static final int SAMPLE_ROWS = 400;
  private static final int SAMPLE_CHARACTERS = 1 << 20;
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([;,|\\t])");

  static Layout of(String text, TableFormat format) {
    String head = head(text);
    Matcher declared = DECLARED.matcher(head);
    Separator separator =
        format.separator() != null
            ? format.separator()
            : declared.lookingAt()
                ? Separator.parse(declared.group(1))
                : Collections.max(
                    List.of(Separator.values()),
                    Comparator.comparingDouble(
                        candidate -> score(sample(head, candidate), candidate)));
    List<Row> rows = sample(head, separator);
    if (rows.isEmpty()) {
      throw new InputException(TEXT.get("empty"));
    }
    if (rows.stream().anyMatch(row -> row.cells().size() > Rows.MAX_COLUMNS)) {
      throw new InputException(TEXT.get("tooWide", Rows.MAX_COLUMNS));
    }
    List<Row> body =
        rows.stream().filter(row -> row.line() > format.headerLine() && values(row) >= 2).toList();
    List<CellKind> kinds = kinds(body.subList(Math.min(body.size() / 4, 20), body.size()));
    int first = firstData(rows, kinds, format.headerLine());
    if (first < 0) {
      throw new InputException(
          TEXT.get(
              "noData",
              rows.get(rows.size() - 1).line(),
              Numbers.quote(String.join(" ", rows.get(rows.size() - 1).cells()))));
    }
    return new Layout(separator, rows.subList(0, first), rows.subList(first, rows.size()), kinds);
  }

  /**
   * The start of the text, with rows that were emptied in a spreadsheet cut down to their line
   * ends.
   */
  private static String head(String text) {
    StringBuilder head = new StringBuilder();
    int kept = 0;
    for (int at = 0; at < text.length() && kept < SAMPLE_CHARACTERS; ) {
      int end = at;
      boolean emptied = true;
      while (end < text.length()
          && kept + end - at < SAMPLE_CHARACTERS
          && text.charAt(end) != '\n'
          && text.charAt(end) != '\r') {
        boolean quotes = text.startsWith("\"\"", end);
        emptied &= quotes || ";,|\t ".indexOf(text.charAt(end)) >= 0;
        end += quotes ? 2 : 1;
      }
      int next = Math.min(text.length(), end + 1);
      head.append(text, emptied ? end : at, next);
      kept += emptied ? 0 : next - at;
      at = next;
    }
    return head.toString();
  }

  int firstLine() {
    return data.get(0).line();
  }

  /** The row just above the data, if it would be one of them but for a text in its first cell. */
  Optional<Row> spoiltFirstRow() {
    return above.stream()
        .filter(row -> row.line() == firstLine() - 1 && !row.isComment() && kinds.get(0).isValue())
        .filter(row -> CellKind.of(row.cell(0)) == CellKind.TEXT && values(row) >= 1)
        .filter(
            row ->
                IntStream.range(1, kinds.size())
                    .allMatch(i -> CellKind.of(row.cell(i)) == kinds.get(i)))
        .findFirst();
  }

  /** The number of cells that most rows have. */
  int usualCells() {
    return Collections.max(
            data.stream()
                .collect(Collectors.groupingBy(this::cells, TreeMap::new, Collectors.counting()))
                .entrySet(),
            Map.Entry.comparingByValue())
        .getKey();
  }

  /** Between blanks an empty cell cannot be written, so only the filled ones count there. */
  int cells(Row row) {
    return separator == Separator.BLANKS ? row.width() : row.cells().size();
  }

  private static List<Row> sample(String head, Separator separator) {
    List<Row> rows = new ArrayList<>();
    for (Rows all = new Rows(head, separator); rows.size() < SAMPLE_ROWS && all.hasNext(); ) {
      rows.add(all.next());
    }
    return rows;
  }

  /** The share of cells that are values, summed over the rows that have at least two. */
  private static double score(List<Row> rows, Separator separator) {
    double score = 0;
    for (Row row : rows) {
      List<CellKind> kinds =
          row.cells().stream()
              .limit(40)
              .map(CellKind::of)
              .filter(kind -> kind != CellKind.EMPTY)
              .toList();
      long values = kinds.stream().filter(CellKind::isValue).count();
      score += values >= 2 ? (double) values / kinds.size() : 0;
    }
    // Blanks also stand within dates and texts, and tabs are blanks too.
    return score
        * switch (separator) {
          case BLANKS -> 0.6;
          case COMMA -> 0.8;
          default -> 1;
        };
  }

  private static long values(Row row) {
    return row.cells().stream().map(CellKind::of).filter(CellKind::isValue).limit(2).count();
  }

  private static List<CellKind> kinds(List<Row> body) {
    int width = body.stream().mapToInt(Row::width).max().orElse(0);
    return IntStream.range(0, width)
        .mapToObj(
            column -> {
              int[] counts = new int[CellKind.values().length];
              List<CellKind> all = List.of(CellKind.values());
              body.forEach(row -> counts[all.indexOf(CellKind.of(row.cell(column)))]++);
              int numbers = counts[all.indexOf(CellKind.NUMBER)];
              int stamps = counts[all.indexOf(CellKind.STAMP)];
              int texts = counts[all.indexOf(CellKind.TEXT)];
              return texts > 4 * (numbers + stamps)
                  ? CellKind.TEXT
                  : stamps > numbers
                      ? CellKind.STAMP
                      : numbers > 0 ? CellKind.NUMBER : CellKind.EMPTY;
            })
        .toList();
  }

  /** The first row that looks like the body and is followed by its like, or −1. */
  private static int firstData(List<Row> rows, List<CellKind> kinds, int headerLine) {
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).line() > headerLine && fits(rows.get(i), kinds) && !countsColumns(rows, i)) {
        List<Row> following = rows.subList(i + 1, Math.min(rows.size(), i + 4));
        boolean full = rows.get(i).cells().size() >= kinds.size();
        long alike = following.stream().filter(row -> fits(row, kinds)).count();
        if (alike == following.size() || (full && alike > 0)) {
          return i;
        }
      }
    }
    return -1;
  }

  private static boolean fits(Row row, List<CellKind> kinds) {
    int alike = 0;
    int unlike = 0;
    for (int i = 0; i < kinds.size(); i++) {
      CellKind kind = kinds.get(i).isValue() ? CellKind.of(row.cell(i)) : CellKind.EMPTY;
      if (kind == kinds.get(i) && kind.isValue()) {
        alike++;
      } else if (kind != CellKind.EMPTY) {
        unlike += alike == 0 ? kinds.size() : 1;
      }
    }
    return alike > unlike && !row.isComment();
  }

  /** Whether a row is the heading 0, 1, 2 … that data-frame libraries write by default. */
  private static boolean countsColumns(List<Row> rows, int index) {
    List<String> cells = rows.get(index).cells().stream().filter(cell -> !cell.isEmpty()).toList();
    return cells.size() >= 3
        && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i)))
        && index + 1 < rows.size()
        && rows.get(index + 1).cell(0).matches("0([.,]0*)?");
  }
}
