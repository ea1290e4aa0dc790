package loopdesk.core.step7;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.loop.SourceNames;

/**
 * One DATA_BLOCK of a source, split into its parts.
 *
 * @param number 0 if the source names it by a symbol
 * @param block the FB that it is an instance of, as {@link SourceNames} spells it; empty for a
 *     shared DB
 * @param offset of a parameter sheet, or −1 if that does not tell
 * @param end where a further assignment can be put into the text
 */
record StlBlock(
    int number,
    String symbol,
    String title,
    String block,
    boolean sheet,
    boolean optimised,
    int offset,
    List<Assignment> assignments,
    int end) {
  private static final Texts TEXT = Texts.of("step7");
  private static final Pattern NOT_CODE =
      Pattern.compile(
          "(?im)^[ \\t]*TITLE[ \\t]*=[^\\r\\n]*+|\"[^\"\\r\\n]*+\"|'[^'\\r\\n]*+'|//[^\\r\\n]*+|\\(\\*(?s:.*?)(?:\\*\\)|\\z)");
  private static final Pattern START =
      Pattern.compile(
          "(?im)^[ \\t]*DATA_BLOCK\\s+(?:DB\\s*(\\d{1,9})\\b|\"([^\"\\r\\n]+)\"|(\\w+))");
  private static final Pattern END = Pattern.compile("(?im)^[ \\t]*(END_)?DATA_BLOCK\\b");
  private static final Pattern BEGIN = Pattern.compile("(?im)^[ \\t]*BEGIN\\b");
  private static final Pattern TITLE = Pattern.compile("(?im)^[ \\t]*TITLE[ \\t]*=(.*)");
  private static final Pattern BLOCK =
      Pattern.compile(
          "(?im)^[ \\t]*(?!NON_RETAIN|KNOW_HOW_PROTECT|UNLINKED|READ_ONLY)(?:(S?FB)[ \\t]*(\\d{1,5})|\"([^\"\\p{Cntrl}]+)\"|(\\w+))[ \\t;]*$");
  private static final Pattern ASSIGNMENT =
      Pattern.compile(
          "\\s*+((?:\"[^\"\\r\\n]*+\"|[^:;\"\\r\\n])++):=[ \\t]*+((?:'(?:\\$.|[^'\\r\\n])*+'|[^;\\r\\n])++);");
  private static final Pattern SHEET =
      Pattern.compile(
          "\\A\\s*// Parameter sheet: (\\w+) in (?:DB (\\d{1,5})|\"([^\"\\r\\n]+)\") at byte (\\d{1,5}|\\?)\\s*// ?(.*)");
  private static final Pattern SHEET_ROW =
      Pattern.compile("(?m)^// (?:DB\\S+)? +([\\w.]+) := ([^;\\r\\n]+);");

  /** {@code name := value}, with the place of the value in the text. */
  record Assignment(String name, String value, int from) {}

  static List<StlBlock> parse(String text, String code, String source) {
    Matcher sheet = SHEET.matcher(text);
    if (sheet.find()) {
      return List.of(
          new StlBlock(
              sheet.group(2) == null ? 0 : Integer.parseInt(sheet.group(2)),
              Objects.toString(sheet.group(3), ""),
              sheet.group(5).strip(),
              '"' + sheet.group(1) + '"',
              true,
              false,
              sheet.group(4).equals("?") ? -1 : Integer.parseInt(sheet.group(4)),
              SHEET_ROW.matcher(text).results().map(StlBlock::assignment).toList(),
              text.length()));
    }
    List<StlBlock> blocks = new ArrayList<>();
    for (Matcher start = START.matcher(code); start.find(); ) {
      Matcher end = END.matcher(code);
      if (!end.find(start.end()) || end.group(1) == null) {
        throw new InputException(TEXT.get("stl.noEnd", source, lineOf(text, start.start())));
      }
      Matcher begin = BEGIN.matcher(code).region(/* start= */ start.end(), /* end= */ end.start());
      boolean hasValues = begin.find();
      int headerEnd = hasValues ? begin.start() : end.start();
      Matcher title = TITLE.matcher(text).region(start.end(), headerEnd);
      String block = block(code.substring(start.end(), headerEnd));
      blocks.add(
          new StlBlock(
              start.group(1) == null ? 0 : Integer.parseInt(start.group(1)),
              Objects.toString(start.group(2), Objects.toString(start.group(3), "")),
              title.find() ? title.group(1).strip() : "",
              block,
              false,
              isOptimised(code.substring(start.end(), headerEnd)),
              0,
              hasValues && !block.isEmpty()
                  ? assignments(code, begin.end(), end.start(), source)
                  : List.of(),
              end.start()));
    }
    return blocks;
  }

  private static String block(String header) {
    String plain = header.replaceAll("\\{[^}]*}", "");
    Matcher line = BLOCK.matcher(plain);
    if (Pattern.compile("(?im)^\\s*(STRUCT|VAR)\\b").matcher(plain).find() || !line.find()) {
      return "";
    }
    return line.group(1) != null
        ? line.group(1).toUpperCase(Locale.ROOT) + " " + line.group(2)
        : '"' + Objects.toString(line.group(3), line.group(4)) + '"';
  }

  private static List<Assignment> assignments(String code, int from, int to, String source) {
    List<Assignment> found = new ArrayList<>();
    Matcher next = ASSIGNMENT.matcher(code);
    int at = from;
    while (next.region(at, to).lookingAt()) {
      found.add(assignment(next));
      at = next.end();
    }
    String rest = code.substring(at, to).stripLeading();
    if (!rest.isEmpty()) {
      throw new InputException(
          TEXT.get(
              "stl.statement",
              source,
              lineOf(code, to - rest.length()),
              Numbers.quote(rest.lines().findFirst().orElse("").strip())));
    }
    return found;
  }

  private static Assignment assignment(MatchResult match) {
    return new Assignment(
        match.group(1).replaceAll("[\"\\s]", ""), match.group(2).stripTrailing(), match.start(2));
  }

  static long lineOf(String text, int position) {
    return (text.substring(0, position) + ".").lines().count();
  }

  /** Blanks take the place of comments and titles, so that every position stays as it is. */
  static String code(String text) {
    return NOT_CODE
        .matcher(text)
        .replaceAll(
            match ->
                match.group().matches("[\"'].*")
                    ? "$0"
                    : match
                        .group()
                        .replaceAll("[^\\r\\n]", " ")
                        .concat(
                            " "
                                .repeat(
                                    match.group().length()
                                        - match
                                            .group()
                                            .codePointCount(0, match.group().length()))));
  }

  static boolean isOptimised(String header) {
    return Pattern.compile("(?i)S7_Optimized_Access\\s*:=\\s*'TRUE'").matcher(header).find();
  }
}
