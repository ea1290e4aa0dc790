package loopdesk.core.step7;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The interfaces of the FBs and UDTs that a source declares. Their code is not looked at. */
final class StlDeclarations {
  static final int DEEPEST = 64;
  private static final Pattern START =
      Pattern.compile(
          "(?im)^[ \\t]*+(FUNCTION_BLOCK|TYPE)\\s++((?:FB|UDT)\\s*\\d+|\"[^\"\\r\\n]+\"|\\w+)");
  private static final Pattern END =
      Pattern.compile("(?im)^[ \\t]*+(BEGIN|END_FUNCTION_BLOCK|END_TYPE)\\b");
  private static final Pattern SECTION =
      Pattern.compile(
          "(?im)^[ \\t]*+(VAR(?:_INPUT|_OUTPUT|_IN_OUT|_TEMP)?)\\b(?:[ \\t]++(CONSTANT|\\w*RETAIN|DB_SPECIFIC)\\b)?");
  private static final Pattern FIRST_STRUCT = Pattern.compile("(?im)^[ \\t]*+STRUCT\\b");
  private static final Pattern MEMBER =
      Pattern.compile(
          "(?i)\\s*+(\"[^\"]++\"|[\\p{L}\\w]++)\\s*+(?:\\{[^}]*+})?\\s*+(AT\\s[^:;]++)?:");
  private static final Pattern ARRAY = Pattern.compile("(?i)\\s*+ARRAY\\s*+\\[([^]]*+)]\\s*+OF\\b");
  private static final Pattern STRUCT = Pattern.compile("(?i)\\s*+STRUCT\\b");
  private static final Pattern NAMED =
      Pattern.compile(
          "(?i)\\s*+((?:S?FB|UDT)\\s*+\\d{1,5}\\b|\"[^\"\\p{Cntrl}]++\"|\\w++(?:\\s*+\\[[^]]*+])?)");
  private static final Pattern REST = Pattern.compile("\\s*+(?::=((?:'[^']*+'|[^;'])*+))?;");
  private static final Pattern CLOSE = Pattern.compile("(?i)\\s*+END_(VAR|STRUCT)\\b");

  /** Stands for all that follows a declaration that could not be read. */
  private static final Member UNREAD = new Member("?", new Named("?"), "");

  /** A variable's type. */
  sealed interface Type {}

  /** An elementary type, a UDT or an FB, as it is written. */
  record Named(String name) implements Type {}

  record Repeated(String bounds, Type element) implements Type {}

  record Struct(List<Member> members) implements Type {}

  record Member(String name, Type type, String initial) {}

  /** An FB has four sections, in the order of its instance; a UDT has one. */
  record Declared(boolean block, boolean optimised, List<List<Member>> sections) {}

  private final Map<String, Declared> declared = new HashMap<>();
  private final String code;
  private int at;
  private int end;
  private boolean lost;

  /** From a source without its comments. */
  StlDeclarations(String code) {
    this.code = code;
    Matcher start = START.matcher(code);
    Matcher close = END.matcher(code);
    while (start.find(end) && close.find(start.end())) {
      at = start.end();
      end = close.start();
      lost = false;
      declared.put(key(start.group(2)), start.group(1).equalsIgnoreCase("TYPE") ? udt() : block());
    }
  }

  Optional<Declared> find(String name) {
    return Optional.ofNullable(declared.get(key(name)));
  }

  static String key(String name) {
    return name.replaceAll("[\\s\"]", "").toUpperCase(Locale.ROOT);
  }

  private Declared udt() {
    return new Declared(
        false, false, List.of(skipTo(FIRST_STRUCT) == null ? List.of(UNREAD) : members(0)));
  }

  private Declared block() {
    boolean optimised = StlBlock.isOptimised(code.substring(at, end));
    Map<String, List<Member>> sections = new LinkedHashMap<>();
    Stream.of("VAR_INPUT", "VAR_OUTPUT", "VAR_IN_OUT", "VAR")
        .forEach(name -> sections.put(name, new ArrayList<>()));
    for (MatchResult section = skipTo(SECTION); section != null; section = skipTo(SECTION)) {
      lost = false;
      List<Member> members = members(0);
      List<Member> stored = sections.get(section.group(1).toUpperCase(Locale.ROOT));
      if (stored != null && !"CONSTANT".equalsIgnoreCase(section.group(2))) {
        stored.addAll(members);
      }
    }
    return new Declared(true, optimised, List.copyOf(sections.values()));
  }

  private List<Member> members(int depth) {
    List<Member> members = new ArrayList<>();
    while (!lost && take(CLOSE) == null) {
      MatchResult head = take(MEMBER);
      Type type = head == null ? null : type(depth);
      MatchResult rest = take(REST);
      if (head == null || type == null || (rest == null && !(type instanceof Struct))) {
        lost = true;
      } else if (head.group(2) == null) {
        // A view that is declared AT another variable takes no room.
        members.add(
            new Member(
                head.group(1).replaceAll("[\\s\"]", ""),
                type,
                rest == null ? "" : Objects.toString(rest.group(1), "").strip()));
      }
    }
    if (lost) {
      members.add(UNREAD);
    }
    return members;
  }

  private @Nullable Type type(int depth) {
    if (depth > DEEPEST) {
      return null;
    }
    MatchResult array = take(ARRAY);
    if (array != null) {
      Type element = type(depth + 1);
      return element == null ? null : new Repeated(array.group(1), element);
    }
    if (take(STRUCT) != null) {
      return new Struct(members(depth + 1));
    }
    MatchResult named = take(NAMED);
    return named == null ? null : new Named(named.group(1));
  }

  private @Nullable MatchResult take(Pattern pattern) {
    Matcher next = pattern.matcher(code).region(at, end);
    return passed(next, next.lookingAt());
  }

  private @Nullable MatchResult skipTo(Pattern pattern) {
    Matcher next = pattern.matcher(code).region(at, end);
    return passed(next, next.find());
  }

  private @Nullable MatchResult passed(Matcher next, boolean found) {
    at = found ? next.end() : at;
    return found ? next : null;
  }
}
