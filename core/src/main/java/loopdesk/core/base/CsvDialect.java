package loopdesk.core.base;

import java.util.List;
import java.util.Locale;

/** How a table is written. In every dialect, text stays text: a spreadsheet does not compute it. */
public enum CsvDialect {
  /** For programs: commas, a decimal point, no byte-order mark. */
  PLAIN(",", "", "\n"),
  /** For Excel where the decimal mark is a point. */
  EXCEL_POINT(",", "\uFEFF", "\r\n"),
  /** For Excel where the decimal mark is a comma. */
  EXCEL_COMMA(";", "\uFEFF", "\r\n");

  private final String separator;
  private final String start;
  private final String lineEnd;

  CsvDialect(String separator, String start, String lineEnd) {
    this.separator = separator;
    this.start = start;
    this.lineEnd = lineEnd;
  }

  /** What Excel expects under this computer's regional settings. */
  public static CsvDialect localExcel() {
    return java.text.DecimalFormatSymbols.getInstance(Locale.getDefault(Locale.Category.FORMAT))
                .getDecimalSeparator()
            == ','
        ? EXCEL_COMMA
        : EXCEL_POINT;
  }

  /** What the file begins with. */
  public String start() {
    return start;
  }

  /** A number that was written with a point. */
  public String number(String number) {
    return this == EXCEL_COMMA ? number.replace('.', ',') : number;
  }

  public String text(String text) {
    String inert = text.matches("(?s)\\s*[=+\\-@].*|[\t\r].*") ? "'" + text : text;
    return inert.matches("(?s).*[,;\"\t\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }

  /** A line of cells that are ready to be written. */
  public String row(List<String> cells) {
    return String.join(separator, cells) + lineEnd;
  }

  public String textRow(List<String> texts) {
    return row(texts.stream().map(this::text).toList());
  }
}
