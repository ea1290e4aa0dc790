package loopdesk.core.step7;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import loopdesk.core.base.DecodedText;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads the symbol tables that STEP 7 exports: {@code .asc} in fixed columns, {@code .sdf} in
 * quoted fields.
 */
public final class SymbolTable {
  private static final int MAX_BYTES = 32 << 20;
  private static final Pattern ASC =
      Pattern.compile(
          "(?:126,)?(.{1,24}?)\\s*(?<=.{24}|\\s)((?i:[IEQAM][BWD]?|P[IEQA][BWD]|[TCZ]|S?F[BC]|[DO]B|UDT|VAT)\\s*\\d+(?:\\.[0-7])?)\\s+((?i:(?:S?F[BC]|[DO]B|UDT)\\s*\\d+|\\w+))?(.*)");

  private SymbolTable() {}

  public static boolean isOne(Path file) {
    return UserFiles.extension(file).matches("asc|sdf");
  }

  public static List<Symbol> read(Path file) {
    List<String> lines =
        DecodedText.of(UserFiles.read(file, MAX_BYTES))
            .text()
            .replaceAll("[\\x1a\\x00]", "")
            .replace('\u00a0', ' ')
            .lines()
            .toList();
    List<Symbol> symbols = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (!line.matches("[\\s,;\"]*")) {
        Optional<Symbol> symbol =
            UserFiles.extension(file).equals("sdf") ? quoted(line) : inColumns(line);
        if (symbol.isEmpty() && !symbols.isEmpty()) {
          throw new InputException(
              Texts.of("step7").get("symbols.line", file, i + 1, Numbers.quote(line)));
        }
        symbol.ifPresent(symbols::add);
      }
    }
    if (symbols.isEmpty()) {
      throw new InputException(Texts.of("step7").get("symbols.none", file));
    }
    return symbols;
  }

  private static Optional<Symbol> inColumns(String line) {
    String row = line.replaceFirst("^126,", "") + " ";
    if (row.length() > 36 && isAddress(row.substring(24, 36)) && row.charAt(24) != ' ') {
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
    for (char separator : ",;\t".toCharArray()) {
      try {
        CSVRecord row =
            CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get()
                .parse(new StringReader(line))
                .getRecords()
                .get(0);
        if (row.size() >= 2 && isAddress(row.get(1))) {
          return Optional.of(
              new Symbol(
                  row.get(0),
                  row.get(1),
                  row.size() > 2 ? row.get(2) : "",
                  row.size() > 3 ? row.get(3) : ""));
        }
      } catch (IOException | UncheckedIOException otherSeparator) {
        // The next one may fit.
      }
    }
    return Optional.empty();
  }

  private static boolean isAddress(String text) {
    return text.matches("\\s*%?[A-Za-z]{1,3}\\s*\\d+(\\.\\d)?\\s*");
  }
}
