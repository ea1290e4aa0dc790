package loopdesk.core.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The sheets of an {@code .xlsx} file, as rows of text. Formulas give their stored results. */
@Internal
public final class Workbook {
  private static final Texts TEXT = Texts.of("table");
  private static final int MOST_UNPACKED = 512 << 20;
  private static final int MOST_ROWS = 1 << 20;

  private final byte[] bytes;
  private final List<String> sheets;

  private interface Use<T> {
    T of(ReadableWorkbook book) throws IOException;
  }

  /** Refuses what is no workbook, or unpacks to more than 512 MB. */
  public Workbook(byte[] bytes) {
    this(bytes, MOST_UNPACKED);
  }

  Workbook(byte[] bytes, int mostUnpacked) {
    this.bytes = bytes;
    checkSize(mostUnpacked);
    sheets =
        open(
            book ->
                book.getSheets()
                    .sorted(
                        Comparator.comparing(
                            sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE))
                    .map(Sheet::getName)
                    .toList());
  }

  /** Whether the bytes start like a workbook of any kind. */
  static boolean isOne(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
    return start.equals("PK\3\4") || start.equals("\320\317\21\340");
  }

  /** Their names, the hidden ones last. */
  public List<String> sheets() {
    return sheets;
  }

  /** The name of the sheet that the user means, by its name or its number from 1. */
  String find(String typed) {
    return sheets.stream()
        .filter(name -> name.strip().equalsIgnoreCase(typed.strip()))
        .findFirst()
        .or(
            () ->
                IntStream.range(0, sheets.size())
                    .filter(i -> String.valueOf(i + 1).equals(typed.strip()))
                    .mapToObj(sheets::get)
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    TEXT.get("noSheet", Numbers.quote(typed), String.join(", ", sheets))));
  }

  /** Hands over a sheet's rows for as long as they are wanted. */
  public void read(String sheet, Predicate<Row> wantsMore) {
    open(
        book -> {
          SheetCells cells = new SheetCells(book.isDate1904());
          try (Stream<org.dhatim.fastexcel.reader.Row> rows =
              book.findSheet(sheet).orElseThrow().openStream()) {
            return rows.allMatch(
                row ->
                    wantsMore.test(
                        new Row(row.getRowNum(), row.stream().map(cells::text).toList())));
          }
        });
  }

  /** A sheet's first rows, parted by tabs, each on the line of its number. */
  String text(String sheet, int mostRows, Progress progress) {
    StringBuilder text = new StringBuilder();
    int[] lineAndCount = {1, 0};
    read(
        sheet,
        row -> {
          if (row.line() > MOST_ROWS || text.length() > Table.MAX_BYTES / 2) {
            throw new InputException(TEXT.get("hugeSheet", Numbers.quote(sheet)));
          }
          text.append("\n".repeat(Math.max(0, row.line() - lineAndCount[0])));
          row.cells().stream()
              .limit(row.width())
              .forEach(
                  cell ->
                      text.append(
                              cell.startsWith("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                          .append('\t'));
          text.append('\n');
          lineAndCount[0] = row.line() + 1;
          if (row.line() % 4096 == 0) {
            progress.report(-1, sheet);
          }
          return row.width() == 0 || ++lineAndCount[1] < mostRows;
        });
    return text.toString();
  }

  /** The sizes that a zip states may be false, so it is unpacked once, into nothing. */
  private void checkSize(int most) {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      long unpacked = entries.stream().anyMatch(entry -> entry.getSize() > most) ? most + 1L : 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : entries) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0 && unpacked <= most; read = in.read(buffer)) {
            unpacked += read;
          }
        }
      }
      if (unpacked > most) {
        throw new InputException(TEXT.get("hugeWorkbook", most >> 20));
      }
    } catch (IOException e) {
      throw new InputException(TEXT.get("workbook"), e);
    }
  }

  private <T> T open(Use<T> use) {
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      return use.of(book);
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library has no exception of its own for a part that is missing or damaged.
      throw new InputException(TEXT.get("workbook"), e);
    }
  }
}
