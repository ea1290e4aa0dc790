package loopdesk.core.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import loopdesk.core.base.DecodedText;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Spelling;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.block.Block;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * A table with one row for each call of a block, whose columns are named after its variables. An
 * empty cell leaves its variable as it is. Like a program, it may set any value that the type
 * holds.
 */
public final class CallTable {
  private static final Texts TEXT = Texts.of("simulation");
  private static final int MAX_BYTES = 128 << 20;
  private static final int MOST_TITLE_ROWS = 50;

  /** With one column, a comma can only be a decimal mark, so it is tried last. */
  private static final char[] SEPARATORS = {';', '\t', '|', ','};

  private final BlockType type;
  private final List<@Nullable Variable> columns = new ArrayList<>();

  /** NaN stands for an empty cell. */
  private final List<double[]> rows = new ArrayList<>();

  private CallTable(BlockType type) {
    this.type = type;
  }

  public static CallTable read(BlockType type, Path file) {
    List<String> lines =
        DecodedText.of(UserFiles.read(file, MAX_BYTES))
            .text()
            .replace("\u001a", "")
            .lines()
            .toList();
    CallTable table = new CallTable(type);
    int line = -1;
    try {
      Header header = table.findHeader(lines);
      line = header.line;
      table.readHeader(cells(lines.get(line), header.separator));
      for (line++; line < lines.size(); line++) {
        table.readRow(
            lines.get(line).startsWith("#") ? List.of() : cells(lines.get(line), header.separator));
      }
    } catch (InputException e) {
      throw new InputException(
          (line < 0 ? file : TEXT.get("table.line", file, line + 1)) + ": " + e.getMessage(), e);
    }
    return table;
  }

  private record Header(int line, char separator, long names) {}

  /** The first row that names the most variables. */
  private Header findHeader(List<String> lines) {
    Header best = new Header(-1, ',', 0);
    for (int line = 0; line < Math.min(lines.size(), MOST_TITLE_ROWS); line++) {
      for (char separator : SEPARATORS) {
        String row = lines.get(line);
        long names =
            Stream.of(row.replace("\"", "").split(Pattern.quote(String.valueOf(separator))))
                .filter(cell -> type.find(name(cell)).isPresent())
                .count();
        if (names > best.names) {
          best = new Header(line, separator, names);
        }
      }
    }
    if (best.names == 0) {
      String first =
          lines.stream()
              .filter(line -> !line.isBlank())
              .findFirst()
              .orElseThrow(() -> new InputException(TEXT.get("table.empty")));
      String cell = first.replace("\"", "").split("[;\t|,]", -1)[0];
      throw new InputException(
          TEXT.get("table.noHeader", type, Numbers.quote(cell))
              + Spelling.suggestion(cell, type.variables().stream().map(Variable::name).toList()));
    }
    return best;
  }

  private static String name(String heading) {
    return heading.replaceAll("[\\p{Z}\\p{Cf}]+", " ").strip().replace(' ', '_');
  }

  private static List<String> cells(String line, char separator) {
    if (line.indexOf('"') < 0) {
      return Stream.of(line.split("\\" + separator, -1)).map(CallTable::trim).toList();
    }
    try (CSVParser parser =
        CSVParser.parse(
            line,
            CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get())) {
      return parser.stream().flatMap(CSVRecord::stream).map(CallTable::trim).toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(TEXT.get("table.quotes"), e);
    }
  }

  private static String trim(String cell) {
    return cell.replace('\u00a0', ' ').strip();
  }

  private void readHeader(List<String> headings) {
    for (String heading : headings) {
      Variable variable = heading.isEmpty() ? null : type.variable(name(heading));
      if (variable != null && columns.contains(variable)) {
        throw new InputException(Texts.of("db").get("twice", variable));
      }
      columns.add(variable);
    }
  }

  private void readRow(List<String> cells) {
    if (cells.stream().allMatch(String::isEmpty)) {
      return;
    }
    double[] values = new double[columns.size()];
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        Variable variable = i < values.length ? columns.get(i) : null;
        if (variable == null) {
          throw new InputException(TEXT.get("table.strayCell", Numbers.quote(cells.get(i)), i + 1));
        }
        values[i] = Edits.parse(variable, cells.get(i));
      }
    }
    rows.add(values);
  }

  /** Calls a new instance once for each row, and shows it to the observer after each call. */
  public void run(Consumer<Instance> observer) {
    Instance instance = type.create();
    Block block = Catalog.of(type).bind(instance);
    block.start();
    for (double[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        if (!Double.isNaN(row[i])) {
          instance.set(Objects.requireNonNull(columns.get(i)), row[i]);
        }
      }
      block.call();
      observer.accept(instance);
    }
  }
}
