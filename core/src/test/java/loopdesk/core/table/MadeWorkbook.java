package loopdesk.core.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks by hand, so that the reader is not tested against its own library. */
public final class MadeWorkbook {
  public static final int DATE = 1;
  public static final int CLOCK = 2;
  public static final int PER_CENT = 3;
  public static final int WITH_UNIT = 4;
  private static final String RELATION =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String MAIN =
      " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";

  /** A number in one of the formats above. */
  public record Styled(double value, int style) {}

  /** A formula with its stored result. */
  public record Formula(double result) {}

  private final Map<String, String> sheets = new LinkedHashMap<>();
  private final Map<String, Integer> strings = new LinkedHashMap<>();
  private boolean from1904;

  public MadeWorkbook from1904() {
    from1904 = true;
    return this;
  }

  /** An empty list is an empty row, and an empty string an empty cell. */
  public MadeWorkbook sheet(String name, List<? extends List<?>> rows) {
    StringBuilder xml = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
    for (int r = 0; r < rows.size(); r++) {
      List<?> row = rows.get(r);
      if (!row.isEmpty()) {
        xml.append("<row r='" + (r + 1) + "'>");
        for (int c = 0; c < row.size(); c++) {
          if (!row.get(c).equals("")) {
            xml.append("<c r='" + (char) ('A' + c) + (r + 1) + "'" + cell(row.get(c)) + "</v></c>");
          }
        }
        xml.append("</row>");
      }
    }
    sheets.put(name, xml + "</sheetData></worksheet>");
    return this;
  }

  private String cell(Object value) {
    if (value instanceof Styled styled) {
      return " s='" + styled.style + "'><v>" + styled.value;
    }
    if (value instanceof Formula formula) {
      return "><f>A1*2</f><v>" + formula.result;
    }
    if (value instanceof String text) {
      return text.startsWith("#")
          ? " t='e'><v>" + text
          : " t='s'><v>" + strings.computeIfAbsent(text, added -> strings.size());
    }
    return "><v>" + value;
  }

  public Path write(Path file) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder listed = new StringBuilder();
    StringBuilder related = new StringBuilder();
    sheets.forEach(
        (name, xml) -> {
          int id = parts.size() + 1;
          parts.put("xl/worksheets/sheet" + id + ".xml", xml);
          listed.append("<sheet name='%s' sheetId='%s' r:id='r%<s'/>".formatted(name, id));
          related.append(
              "<Relationship Id='r%s' Type='%s/worksheet' Target='worksheets/sheet%1$s.xml'/>"
                  .formatted(id, RELATION));
        });
    String type =
        "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
    parts.put(
        "[Content_Types].xml",
        "<Types>"
            + type.formatted("workbook", "sheet.main")
            + type.formatted("styles", "styles")
            + type.formatted("sharedStrings", "sharedStrings")
            + "</Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook%s xmlns:r='%s'><workbookPr date1904='%s'/><sheets>%s</sheets></workbook>"
            .formatted(MAIN, RELATION, from1904 ? 1 : 0, listed));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + related + "</Relationships>");
    parts.put(
        "xl/sharedStrings.xml",
        strings.keySet().stream()
            .map(text -> "<si><t>" + text + "</t></si>")
            .collect(Collectors.joining("", "<sst" + MAIN + ">", "</sst>")));
    parts.put(
        "xl/styles.xml",
        "<styleSheet"
            + MAIN
            + """
   ><numFmts><numFmt numFmtId='164' formatCode='[$-407]dd\\.mm\\.yyyy\\ hh:mm:ss'/>
   <numFmt numFmtId='165' formatCode='0.0" deg";[Red]0.0'/></numFmts>
   <cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='21'/><xf numFmtId='10'/>
   <xf numFmtId='165'/></cellXfs></styleSheet>
   """);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }
}
