package loopdesk.core.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;

/**
 * The headings that the rows above the data give.
 *
 * @param line the line with the names, or 0 if there is none
 * @param scope true for a TwinCAT Scope export, where each column called "Name" is a time in ms
 */
record Header(int line, List<Heading> headings, boolean scope) {
  private static final Texts TEXT = Texts.of("table");
  private static final int SEARCHED_ROWS = 40;
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)[(\\[][^:]*[)\\]]|[%‰]|(°|deg ?|grad ?)?[cfk]|℃|m?bar[ag]?|psi[ag]?|[khm]?pa|[mk]?[vaw]|[mck]?m|rpm|hz|gpm|kg|l|pct|percent|prozent|counts?|\\S{1,4}/(h|min|s)|[dmyhs:./ -]{8,}");
  private static final Pattern CHANNEL = Pattern.compile("\\[\\d+[:.]\\d+]");
  private static final Pattern COMMENT = Pattern.compile("^(#+|//|%(?= ))\\s*");

  static Header of(Layout layout, TableFormat format) {
    int width = layout.kinds().size();
    List<Row> above =
        layout.above().stream()
            .filter(row -> format.headerLine() != TableFormat.NO_HEADER)
            // InfluxDB describes its columns above their names.
            .filter(row -> !row.cell(0).matches("#(group|datatype|default)"))
            .map(row -> aligned(row, layout))
            .toList();
    Optional<Row> scope =
        labelled(above, "Name")
            .filter(
                row ->
                    format.headerLine() == 0
                        && Stream.of(
                                "SampleTime[ms]", "Data-Type", "SymbolName", "Starttime of export")
                            .anyMatch(label -> labelled(above, label).isPresent())
                        && row.width() >= width);
    if (scope.isPresent()) {
      return scope(scope.get(), above, width);
    }
    Optional<Row> found =
        format.headerLine() > 0
            ? above.stream().filter(row -> row.line() == format.headerLine()).findFirst()
            : names(above, layout);
    if (found.isEmpty() && format.headerLine() > 0) {
      throw new InputException(TEXT.get("noHeader", format.headerLine()));
    }
    Row names = found.orElse(new Row(0, List.of()));
    if (format.separator() == null
        && layout.separator() == Separator.COMMA
        && names.width() > 1
        && names.cells().size() < width
        && (names.line() == layout.firstLine() - 1
            || layout.data().stream().anyMatch(row -> row.width() < width))
        && layout.data().stream().filter(row -> row.width() > names.cells().size()).count()
            > layout.data().size() / 4) {
      throw new InputException(TEXT.get("commas", names.width(), width));
    }
    Row units =
        above.stream()
            .filter(row -> found.isPresent() && row.line() > names.line() && isUnits(row))
            .findFirst()
            .orElse(new Row(0, List.of()));
    List<Row> others =
        above.stream()
            .filter(
                row ->
                    row.width() >= width
                        && row.line() != names.line()
                        && row.line() != units.line())
            .toList();
    return new Header(
        names.line(),
        IntStream.range(0, Math.max(width, names.width()))
            .mapToObj(
                i ->
                    Heading.of(
                        i + 1,
                        names.cell(i),
                        CellKind.isMissing(units.cell(i)) ? "" : units.cell(i),
                        others.stream().map(row -> row.cell(i)).toList()))
            .toList(),
        false);
  }

  private static Optional<Row> labelled(List<Row> rows, String label) {
    return rows.stream().filter(row -> row.cell(0).equals(label)).reduce((earlier, later) -> later);
  }

  private static Header scope(Row names, List<Row> above, int width) {
    Row none = new Row(0, List.of());
    Row units = labelled(above, "Unit").orElse(none);
    Row symbols = labelled(above, "SymbolName").orElse(none);
    return new Header(
        names.line(),
        IntStream.range(0, Math.max(width, names.width()))
            .mapToObj(
                i ->
                    names.cell(i).equals("Name")
                        ? new Heading(
                            i + 1,
                            i == 0 ? "Time" : "Time " + (i + 1),
                            "ms",
                            i == 0 ? List.of("Name") : List.of())
                        : new Heading(
                            i + 1,
                            names.cell(i),
                            units.cell(i).replaceFirst(" ?\\(.*", ""),
                            List.of(symbols.cell(i))))
            .toList(),
        true);
  }

  /** The row that names most columns; of equals, one that names a time, and then the lowest. */
  private static Optional<Row> names(List<Row> above, Layout layout) {
    long needed =
        Math.max(
            2, (layout.kinds().stream().filter(kind -> kind != CellKind.EMPTY).count() + 1) / 2);
    Row best = null;
    double bestScore = 0;
    for (Row row : above.subList(Math.max(0, above.size() - SEARCHED_ROWS), above.size())) {
      List<String> filled =
          row.cells().stream()
              .limit(layout.kinds().size())
              .filter(cell -> !CellKind.isMissing(cell) && !CHANNEL.matcher(cell).matches())
              .toList();
      long texts = filled.stream().filter(cell -> CellKind.of(cell) == CellKind.TEXT).count();
      boolean namesTime =
          filled.stream()
              .anyMatch(
                  cell ->
                      Heading.of(1, cell, "", List.of()).isTime()
                          && TimeScale.named(cell).isEmpty());
      double score =
          (filled.size() + texts) / 2.0
              + (namesTime ? 0.3 : 0)
              - (layout.separator() == Separator.BLANKS && row.width() != layout.kinds().size()
                  ? filled.size()
                  : 0);
      if (filled.size() >= needed
          && texts > 0
          && score > 0
          && score >= bestScore
          && !(best != null && isUnits(row) && !namesTime)) {
        best = row;
        bestScore = score;
      }
    }
    return Optional.ofNullable(best);
  }

  private static boolean isUnits(Row row) {
    List<String> filled = row.cells().stream().filter(cell -> !CellKind.isMissing(cell)).toList();
    return !filled.isEmpty()
        && 2
                * filled.stream()
                    .filter(
                        cell -> UNIT.matcher(cell).matches() || TimeScale.named(cell).isPresent())
                    .count()
            >= filled.size();
  }

  /** Brings a row's cells into line with the data, if it is parted differently or is a comment. */
  private static Row aligned(Row row, Layout layout) {
    int width = layout.kinds().size();
    List<String> cells = new ArrayList<>(row.cells().subList(0, row.width()));
    String first = COMMENT.matcher(cells.get(0)).replaceFirst("");
    if (first.isEmpty() && cells.size() > width) {
      cells.remove(0);
    } else if (!first.isEmpty()) {
      cells.set(0, first);
    }
    if (cells.size() == 1) {
      for (Separator other : Separator.values()) {
        List<String> parts = withUnitsJoined(Rows.split(cells.get(0), other));
        if (parts.size() == width) {
          return new Row(row.line(), parts);
        }
      }
    }
    if (layout.separator() != Separator.BLANKS) {
      return new Row(
          row.line(),
          cells.size() == row.width()
              ? Stream.concat(cells.stream(), row.cells().stream().skip(cells.size())).toList()
              : cells);
    }
    List<String> parts = new ArrayList<>(cells.size() > width ? withUnitsJoined(cells) : cells);
    int date = layout.kinds().indexOf(CellKind.STAMP);
    if (parts.size() == width - 1
        && date >= 0
        && date + 1 < width
        && layout.kinds().get(date + 1) == CellKind.STAMP) {
      // The blank within a time stamp has made two columns of it.
      parts.add(date + 1, "");
    }
    return new Row(row.line(), parts);
  }

  private static List<String> withUnitsJoined(List<String> words) {
    List<String> joined = new ArrayList<>();
    for (String word : words) {
      if (!joined.isEmpty() && word.matches("[(\\[].*")) {
        joined.add(joined.remove(joined.size() - 1) + " " + word);
      } else if (!word.isEmpty()) {
        joined.add(word);
      }
    }
    return joined;
  }
}
