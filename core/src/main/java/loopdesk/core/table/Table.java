package loopdesk.core.table;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import loopdesk.core.base.DecodedText;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;

/** A table that has been split into columns, with how it was read. {@link #trace} adds the time. */
public final class Table {
  /** Far above a day of fifty signals at ten samples a second. */
  public static final int MAX_BYTES = 512 << 20;

  private static final int SHEET_SAMPLE = 400;
  private static final Texts TEXT = Texts.of("table");

  final List<Column> columns;
  final Header header;
  final int[] lines;
  final List<String> notes = new ArrayList<>();
  private final Layout layout;
  private final TableFormat format;
  private final Charset charset;
  private final DecimalMark decimal;
  private final List<String> sheets;
  private final String sheet;

  private Table(
      String text,
      Charset charset,
      TableFormat format,
      List<String> sheets,
      String sheet,
      Progress progress) {
    this.format = format;
    this.sheets = sheets;
    this.sheet = sheet;
    this.charset = charset;
    layout = Layout.of(text, format);
    header = Header.of(layout, format);
    CellLimit.check(text, header.headings().size());
    List<CellKind> kinds = layout.kinds();
    List<ColumnReader> readers =
        header.headings().stream()
            .map(
                heading ->
                    new ColumnReader(
                        heading,
                        heading.number() <= kinds.size()
                            ? kinds.get(heading.number() - 1)
                            : CellKind.EMPTY))
            .toList();
    lines = readRows(text, readers, progress);
    layout
        .spoiltFirstRow()
        .filter(row -> header.line() > 0 && row.line() > header.line())
        .ifPresent(
            row -> notes.add(TEXT.get("note.spoiltFirst", row.line(), Numbers.quote(row.cell(0)))));
    Set<DecimalMark> marks =
        readers.stream().flatMap(reader -> reader.marks().stream()).collect(Collectors.toSet());
    decimal =
        format.decimal() != null
            ? format.decimal()
            : marks.contains(DecimalMark.COMMA)
                    || (marks.isEmpty()
                        && layout.separator() != Separator.COMMA
                        && readers.stream().anyMatch(ColumnReader::hasDoubtfulComma))
                ? DecimalMark.COMMA
                : DecimalMark.POINT;
    columns =
        readers.stream().map(reader -> reader.finish(format, marks, layout.separator())).toList();
  }

  /** Reads a file; errors name it. */
  public static Table read(Path file, TableFormat format, Progress progress) {
    named(
        file,
        () -> {
          CellLimit.check(file, format);
          return file;
        });
    byte[] bytes = UserFiles.read(file, MAX_BYTES);
    return named(file, () -> read(bytes, format, progress));
  }

  private static <T> T named(Path file, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw new InputException(file.getFileName() + ": " + e.getMessage(), e);
    }
  }

  /** Reads the bytes of a file. */
  public static Table read(byte[] bytes, TableFormat format, Progress progress) {
    if (Workbook.isOne(bytes)) {
      return ofSheet(new Workbook(bytes), format, progress);
    }
    if (!format.sheet().isEmpty()) {
      throw new InputException(TEXT.get("noSheets"));
    }
    DecodedText decoded = DecodedText.in(format.charset(), bytes);
    if (decoded.text().chars().limit(2000).filter(c -> c < '\t').count() > 20) {
      throw new InputException(TEXT.get("binary"));
    }
    return new Table(decoded.text(), decoded.charset(), format, List.of(), "", progress);
  }

  private static Table ofSheet(Workbook book, TableFormat format, Progress progress) {
    TableFormat tabs = format.withTabs();
    List<String> sheets = book.sheets();
    if (sheets.isEmpty()) {
      throw new InputException(TEXT.get("workbook"));
    }
    String sheet =
        !format.sheet().isEmpty()
            ? book.find(format.sheet())
            : Collections.max(
                sheets,
                Comparator.comparingInt(
                    name -> sheets.size() == 1 ? 0 : dataRows(book, name, tabs)));
    Table table =
        new Table(
            book.text(sheet, Integer.MAX_VALUE, progress),
            StandardCharsets.UTF_8,
            tabs,
            sheets,
            sheet,
            progress);
    if (format.sheet().isEmpty()
        && sheets.stream()
            .anyMatch(other -> !other.equals(sheet) && dataRows(book, other, tabs) > 0)) {
      table.notes.add(TEXT.get("note.sheet", Numbers.quote(sheet), String.join(", ", sheets)));
    }
    return table;
  }

  /** Counted only as far as it takes to tell measurements from a cover sheet. */
  private static int dataRows(Workbook book, String sheet, TableFormat format) {
    try {
      return Math.min(
          20, Layout.of(book.text(sheet, SHEET_SAMPLE, Progress.NONE), format).data().size());
    } catch (InputException noTable) {
      return 0;
    }
  }

  /** Reads text, such as cells that were copied from a spreadsheet. */
  public static Table parse(String text, TableFormat format) {
    return read(text.getBytes(StandardCharsets.UTF_8), format, Progress.NONE);
  }

  private int[] readRows(String text, List<ColumnReader> readers, Progress progress) {
    IntStream.Builder read = IntStream.builder();
    int usual = layout.usualCells();
    boolean regular =
        !header.scope()
            && layout.data().stream().filter(row -> layout.cells(row) == usual).count()
                > 0.9 * layout.data().size();
    int count = 0;
    int shifted = 0;
    int firstShifted = 0;
    for (Rows rows = new Rows(text, layout.separator()); rows.hasNext(); ) {
      Row row = rows.next();
      if (row.line() < layout.firstLine() || row.isComment() || !hasValue(row)) {
        continue;
      }
      // With a cell too many, or too few between blanks, nobody can tell which value is which.
      if (regular
          && (row.width() > Math.max(usual, header.line() > 0 ? named() : 0)
              || (layout.separator() == Separator.BLANKS && row.width() < usual))
          && CellKind.of(row.cell(row.width() - 1)).isValue()) {
        firstShifted = shifted++ == 0 ? row.line() : firstShifted;
        continue;
      }
      for (int i = 0; i < readers.size(); i++) {
        readers.get(i).add(row.cell(i), row.line());
      }
      read.add(row.line());
      if (++count % 4096 == 0) {
        progress.report(-1, "");
      }
      CellLimit.require(count, readers.size());
    }
    if (shifted > 0) {
      notes.add(TEXT.get("note.shifted", shifted, firstShifted));
    }
    return read.build().toArray();
  }

  private int named() {
    int count = header.headings().size();
    while (count > 0 && header.headings().get(count - 1).text().isEmpty()) {
      count--;
    }
    return count;
  }

  /** False for repeated headings and closing remarks. */
  private static boolean hasValue(Row row) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty() && (Character.isDigit(cell.charAt(0)) || CellKind.of(cell).isValue())) {
        return true;
      }
    }
    return false;
  }

  /**
   * The signals over time.
   *
   * @throws InputException if the time column is missing or cannot be read
   */
  public Trace trace() {
    return new TraceBuilder(this, format).build();
  }

  public List<Heading> headings() {
    return columns.stream().map(Column::heading).toList();
  }

  /** The first few hundred rows of data, as they are written. */
  public List<Row> firstRows() {
    return layout.data();
  }

  public int rowCount() {
    return lines.length;
  }

  /** The names of its workbook's sheets; none for a text file. */
  @Internal
  public List<String> sheets() {
    return sheets;
  }

  /** The sheet that was read; empty for a text file. */
  @Internal
  public String sheet() {
    return sheet;
  }

  public Charset charset() {
    return charset;
  }

  public Separator separator() {
    return layout.separator();
  }

  public DecimalMark decimal() {
    return decimal;
  }

  /** The line with the headings, or 0 if there is none. */
  public int headerLine() {
    return header.line();
  }

  Column column(String name) {
    return columns.get(Heading.find(headings(), name).number() - 1);
  }
}
