package loopdesk.core.step7;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.table.Row;
import loopdesk.core.table.Workbook;

/** Makes symbols of the rows of a table, in whichever order its format has the columns. */
final class SymbolRows {
  private static final int TITLE_ROWS = 20;
  private static final int TIA_FIELDS = 9;
  private static final Pattern ADDRESS =
      Pattern.compile("\\s*%?((?i:DB\\d+\\.))?[A-Za-z]{1,3}\\s*\\d+(\\.\\d)?(:[Pp])?\\s*");
  private static final List<String> HEADINGS =
      List.of(
          "name|symbol|名称",
          "(logical |logische )?(address|adresse)|(逻辑)?地址",
          "data ?type|datentyp|数据类型",
          "(comment|kommentar|注释).*");

  private SymbolRows() {}

  static boolean isAddress(String text) {
    return ADDRESS.matcher(text).matches();
  }

  /**
   * Name, address, type and comment. TIA Portal puts switches before the comment, and more after
   * it.
   */
  static Optional<Symbol> of(List<String> fields) {
    Row row = new Row(0, fields);
    int switches =
        (int)
            fields.stream()
                .skip(3)
                .limit(3)
                .takeWhile(field -> field.matches("(?i)true|false"))
                .count();
    String comment =
        switches == 3
                && fields.size() > TIA_FIELDS
                && fields.get(fields.size() - 1).matches("(?i)true|false")
            ? String.join("\",\"", fields.subList(6, fields.size() - 2))
            : row.cell(switches < 2 ? 3 : 3 + switches);
    return isAddress(row.cell(1))
        ? Optional.of(new Symbol(row.cell(0), row.cell(1), row.cell(2), comment))
        : Optional.empty();
  }

  /** A line of an assignment list: address, name and comment, parted by tabs. It has no types. */
  static Optional<Symbol> ofAssignment(String line) {
    Row row =
        new Row(
            0,
            Stream.of(line.replaceFirst("^(=|\"=?\")?\t", "").split("\t", -1))
                .map(SymbolRows::unquoted)
                .toList());
    return of(List.of(row.cell(1), row.cell(0), "", row.cell(2)));
  }

  /** A spreadsheet puts a cell in quotes if it has a comma or a quote, and doubles the latter. */
  private static String unquoted(String cell) {
    String inner = cell.length() < 2 ? "" : cell.substring(1, cell.length() - 1);
    return cell.equals('"' + inner + '"') && !inner.replace("\"\"", "").contains("\"")
        ? inner.replace("\"\"", "\"")
        : cell;
  }

  /**
   * In the Data Interchange Format each cell takes two lines, and a cell of type -1 starts a row.
   */
  static List<Symbol> ofDif(List<String> lines) {
    List<Symbol> symbols = new ArrayList<>();
    List<String> row = new ArrayList<>();
    int data = lines.stream().map(String::strip).toList().indexOf("DATA");
    for (int i = data + 3; data >= 0 && i + 1 < lines.size(); i += 2) {
      String kind = lines.get(i).strip();
      if (kind.startsWith("-1")) {
        of(row).ifPresent(symbols::add);
        row.clear();
      } else {
        row.add(
            kind.startsWith("0,")
                ? kind.substring(2)
                : lines.get(i + 1).strip().replaceAll("^\"|\"$", "").replace("\"\"", "\""));
      }
    }
    return symbols;
  }

  /**
   * From every sheet with headings for a name and an address. A tag without an address is left out.
   */
  static List<Symbol> ofWorkbook(byte[] bytes) {
    List<Symbol> symbols = new ArrayList<>();
    Workbook book = new Workbook(bytes);
    for (String sheet : book.sheets()) {
      List<Integer> columns = new ArrayList<>();
      book.read(
          sheet,
          row -> {
            if (!columns.isEmpty()) {
              of(columns.stream().map(column -> column < 0 ? "" : row.cell(column)).toList())
                  .ifPresent(symbols::add);
            } else if (column(row, HEADINGS.get(0)) >= 0 && column(row, HEADINGS.get(1)) >= 0) {
              HEADINGS.forEach(heading -> columns.add(column(row, heading)));
            }
            return !columns.isEmpty() || row.line() < TITLE_ROWS;
          });
    }
    return symbols;
  }

  private static int column(Row row, String heading) {
    return IntStream.range(0, row.cells().size())
        .filter(i -> row.cell(i).matches("(?i)" + heading))
        .findFirst()
        .orElse(-1);
  }
}
