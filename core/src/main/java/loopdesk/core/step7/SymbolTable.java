package loopdesk.core.step7;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import loopdesk.core.base.DecodedText;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * Reads the symbol tables that STEP 7 exports as .asc, .sdf, .seq or .dif, and TIA Portal as .sdf
 * or .xlsx.
 */
public final class SymbolTable {
  private static final int MAX_BYTES = 32 << 20;
  private static final Pattern ASC =
      Pattern.compile(
          "(?:126,)?(.{1,24}?)\\s*(?<=.{24}|\\s)((?i:[IEQAM][BWD]?|P[IEQA][BWD]|[TCZ]|S?F[BC]|[DO]B|UDT|VAT)\\s*\\d+(?:\\.[0-7])?)\\s+((?i:(?:S?F[BC]|[DO]B|UDT)\\s*\\d+|\\w+))?(.*)");

  private SymbolTable() {}

  public static boolean isOne(Path file) {
    return UserFiles.extension(file).matches("asc|sdf|seq|dif|xls[xm]");
  }

  public static List<Symbol> read(Path file) {
    return read(file, null);
  }

  /** In this code page; null to have it guessed. */
  @Internal
  public static List<Symbol> read(Path file, @Nullable Charset charset) {
    byte[] bytes = UserFiles.read(file, MAX_BYTES);
    List<Symbol> symbols =
        UserFiles.extension(file).startsWith("xls")
            ? SymbolRows.ofWorkbook(bytes)
            : inText(file, DecodedText.in(charset, bytes));
    if (symbols.isEmpty()) {
      throw new InputException(Texts.of("step7").get("symbols.none", file));
    }
    return symbols;
  }

  private static List<Symbol> inText(Path file, DecodedText decoded) {
    List<String> lines =
        decoded.text().replaceAll("[\\x1a\\x00]", "").replace('\u00a0', ' ').lines().toList();
    if (UserFiles.extension(file).equals("dif")) {
      List<Symbol> rows = SymbolRows.ofDif(lines);
      if (!rows.isEmpty() && lines.stream().noneMatch(line -> line.strip().equals("EOD"))) {
        throw new InputException(Texts.of("step7").get("symbols.cutOff", file));
      }
      return rows;
    }
    List<Symbol> symbols = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (!line.matches("[\\s,;\"]*")) {
        Optional<Symbol> symbol =
            switch (UserFiles.extension(file)) {
              case "sdf" -> quoted(line);
              case "seq" -> SymbolRows.ofAssignment(line);
              default -> inColumns(line);
            };
        if (symbol.isEmpty() && !symbols.isEmpty()) {
          throw new InputException(
              Texts.of("step7").get("symbols.line", file, i + 1, Numbers.quote(line)));
        }
        symbol.ifPresent(symbols::add);
      }
    }
    return symbols;
  }

  private static Optional<Symbol> inColumns(String line) {
    String row = line.replaceFirst("^126,", "") + " ";
    if (row.length() > 36 && SymbolRows.isAddress(row.substring(24, 36)) && row.charAt(24) != ' ') {
      int comment = Math.min(46, row.length());
      return Optional.of(
          new Symbol(
              row.substring(0, 24),
              row.substring(24, 36),
              row.substring(36, comment),
              row.substring(comment)));
    }
    // With a two-byte code page, or after an editor, the columns have moved.
    Matcher match = ASC.matcher(row);
    return match.matches()
        ? Optional.of(
            new Symbol(
                match.group(1),
                match.group(2),
                Objects.toString(match.group(3), ""),
                match.group(4)))
        : Optional.empty();
  }

  private static Optional<Symbol> quoted(String line) {
    return Stream.of(',', ';', '\t')
        .flatMap(separator -> SymbolRows.of(fields(line, separator)).stream())
        .findFirst();
  }

  private static List<String> fields(String line, char separator) {
    try {
      return CSVFormat.DEFAULT
          .builder()
          .setDelimiter(separator)
          .setIgnoreSurroundingSpaces(true)
          .get()
          .parse(new StringReader(line))
          .getRecords()
          .get(0)
          .toList();
    } catch (IOException | UncheckedIOException strayQuote) {
      // TIA Portal does not double the quotes within a comment.
      return List.of(line.strip().replaceAll("^\"|\"$", "").split("\"" + separator + '"', -1));
    }
  }

  /** Whether a workbook starts with the headings of a tag table, and so holds no measurements. */
  @Internal
  public static boolean isTagWorkbook(Path file) {
    try {
      return !read(file).isEmpty();
    } catch (InputException other) {
      return false;
    }
  }
}
