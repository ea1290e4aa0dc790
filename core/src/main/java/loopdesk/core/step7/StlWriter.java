package loopdesk.core.step7;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.SourceNames;

/**
 * Writes an instance as an STL source, or as a parameter sheet where no source can stand for it.
 */
public final class StlWriter {
  private static final int LONGEST_TITLE = 64;
  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1252",
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "GBK",
          "windows-31j",
          "x-windows-949");

  private StlWriter() {}

  /** A source would replace the whole DB, so a multi-instance gets a sheet of comments. */
  public static boolean isSheet(Loop loop) {
    return loop.isMultiInstance();
  }

  /** With CR LF, in the first Windows code page that has all its characters. */
  public static byte[] source(Loop loop) {
    String text = String.join("\r\n", isSheet(loop) ? comments(loop) : block(loop)) + "\r\n";
    return text.getBytes(
        CODE_PAGES.stream()
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .filter(page -> page.newEncoder().canEncode(text))
            .findFirst()
            .orElse(StandardCharsets.US_ASCII));
  }

  private static List<String> block(Loop loop) {
    SourceNames names = loop.names();
    String usual =
        loop.type().number() == 0
            ? '"' + loop.type().name() + '"'
            : loop.blockNumber().replace("FB", "FB ");
    List<String> lines =
        new ArrayList<>(
            List.of(
                "DATA_BLOCK " + dbName(loop),
                "TITLE =" + title(loop),
                "VERSION : 0.0",
                "",
                names.block().isEmpty() ? usual : names.block(),
                "BEGIN"));
    loop.type().variables().forEach(variable -> lines.add("   " + assignment(loop, variable)));
    lines.add("END_DATA_BLOCK");
    return lines;
  }

  private static List<String> comments(Loop loop) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "// Parameter sheet: %s in %s at byte %s"
                    .formatted(
                        loop.type().name(),
                        dbName(loop),
                        Objects.toString(loop.knownOffset(), "?")),
                "// " + title(loop),
                "// A multi-instance has no source of its own. Enter these values in the DB's data view."));
    loop.type()
        .variables()
        .forEach(
            variable ->
                lines.add(
                    "// %-14s %s".formatted(loop.addressOf(variable), assignment(loop, variable))));
    return lines;
  }

  private static String dbName(Loop loop) {
    return loop.knownDb() == null ? '"' + loop.names().db() + '"' : "DB " + loop.knownDb();
  }

  private static String assignment(Loop loop, Variable variable) {
    return variable.name()
        + " := "
        + StlLiterals.format(variable.type(), loop.instance().get(variable))
        + "; ";
  }

  private static String title(Loop loop) {
    String line = loop.name().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ").replace(":=", ": =");
    return line.substring(0, Math.min(line.length(), LONGEST_TITLE));
  }

  /** The settings with their absolute addresses, for a spreadsheet. */
  public static byte[] sheet(Loop loop, CsvDialect dialect) {
    StringBuilder text =
        new StringBuilder(dialect.start())
            .append(
                dialect.textRow(List.of("loop", "address", "name", "type", "value", "meaning")));
    loop.type().variables().stream()
        .filter(variable -> variable.kind().isSetting())
        .forEach(
            variable -> {
              double value = loop.instance().get(variable);
              String literal = Literals.format(variable.type(), value);
              text.append(
                  dialect.row(
                      List.of(
                          dialect.text(loop.name()),
                          loop.addressOf(variable),
                          variable.name(),
                          variable.type().s7Name(),
                          variable.type() == S7Type.REAL ? dialect.number(literal) : literal,
                          dialect.text(variable.label()))));
            });
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }
}
