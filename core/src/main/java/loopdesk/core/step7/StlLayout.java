package loopdesk.core.step7;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.step7.StlDeclarations.Declared;
import loopdesk.core.step7.StlDeclarations.Member;
import loopdesk.core.step7.StlDeclarations.Named;
import loopdesk.core.step7.StlDeclarations.Repeated;
import loopdesk.core.step7.StlDeclarations.Struct;

/**
 * Works out where an FB's variables lie in its instance. After one of unknown size, no offset is
 * known.
 */
final class StlLayout {
  static final int UNKNOWN = -1;
  private static final int MOST_STEPS = 500_000;
  private static final int POINTER_BITS = 48;
  private static final Pattern BOUNDS =
      Pattern.compile("\\s*([-+]?\\d{1,9})\\s*\\.\\.\\s*([-+]?\\d{1,9})\\s*");
  private static final Pattern STRING = Pattern.compile("STRING(?:\\[(\\d{1,3})])?");
  private static final Map<String, Integer> BITS =
      Map.of(
              "BOOL",
              1,
              "BYTE CHAR SINT USINT",
              8,
              "WORD INT UINT DATE S5TIME TIMER COUNTER BLOCK_DB BLOCK_FB BLOCK_FC BLOCK_SDB",
              16,
              "DWORD DINT UDINT REAL TIME TOD TIME_OF_DAY",
              32,
              "POINTER",
              POINTER_BITS,
              "DT DATE_AND_TIME LREAL",
              64,
              "ANY",
              80)
          .entrySet()
          .stream()
          .flatMap(
              row ->
                  Pattern.compile(" ")
                      .splitAsStream(row.getKey())
                      .map(name -> Map.entry(name, row.getValue())))
          .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

  /** Is told of each multi-instance, with its byte offset or {@link #UNKNOWN}. */
  interface Visitor {
    /** Whether the source's own FB is a controller, so that there is no need to look inside. */
    boolean declared(String path, String block, Declared declared, int offset);

    /** The size of a block that the source does not declare, or {@link #UNKNOWN}. */
    int foreign(String path, Member member, String block, int offset);
  }

  /** An elementary variable. */
  record Leaf(long bit, int bits, String initial) {}

  private static final Visitor NOBODY =
      new Visitor() {
        @Override
        public boolean declared(String path, String block, Declared declared, int offset) {
          return false;
        }

        @Override
        public int foreign(String path, Member member, String block, int offset) {
          return UNKNOWN;
        }
      };

  private final StlDeclarations source;
  private final Map<String, Leaf> leaves = new HashMap<>();
  private Visitor visitor;
  private long bit;
  private boolean known;
  private int steps;

  private StlLayout(StlDeclarations source, Visitor visitor, boolean known) {
    this.source = source;
    this.visitor = visitor;
    this.known = known;
  }

  static void walk(StlDeclarations source, Declared block, boolean optimised, Visitor visitor) {
    new StlLayout(source, visitor, !optimised).sections("", block, 0);
  }

  /**
   * The variables whose places are known, by their names in upper case, as if it were not
   * optimised.
   */
  static Map<String, Leaf> leaves(StlDeclarations source, Declared block) {
    StlLayout layout = new StlLayout(source, NOBODY, true);
    layout.sections("", new Declared(true, false, block.sections()), 0);
    return layout.leaves;
  }

  private void sections(String prefix, Declared block, int depth) {
    known &= !block.optimised();
    for (int section = 0; section < block.sections().size(); section++) {
      for (Member member : block.sections().get(section)) {
        if (section == 2 && isPassedByPointer(member.type())) {
          align(16);
          bit += POINTER_BITS;
        } else {
          place(prefix + member.name(), member, member.type(), depth);
        }
      }
      align(16);
    }
  }

  private static boolean isPassedByPointer(StlDeclarations.Type type) {
    if (!(type instanceof Named named)) {
      return true;
    }
    String key = StlDeclarations.key(named.name());
    return key.matches("DT|DATE_AND_TIME|STRING.*|UDT\\d+") || named.name().startsWith("\"");
  }

  private void place(String path, Member member, StlDeclarations.Type type, int depth) {
    if (++steps > MOST_STEPS || depth > StlDeclarations.DEEPEST) {
      throw tooLarge();
    }
    int bits = bits(type);
    align(bits == 1 || bits == 8 ? bits : 16);
    if (bits > 0) {
      if (known) {
        leaves.put(path.toUpperCase(Locale.ROOT), new Leaf(bit, bits, member.initial()));
      }
      bit += bits;
      return;
    }
    if (type instanceof Struct struct) {
      struct
          .members()
          .forEach(inner -> place(path + "." + inner.name(), inner, inner.type(), depth + 1));
    } else if (type instanceof Repeated array) {
      repeat(
          path + "[",
          Pattern.compile(",").splitAsStream(array.bounds()).toList(),
          member,
          array.element(),
          depth + 1);
    } else if (type instanceof Named named) {
      instance(path, member, named.name(), depth + 1);
    }
    align(16);
  }

  /** Each row of an array starts on a byte. */
  private void repeat(
      String path, List<String> bounds, Member member, StlDeclarations.Type element, int depth) {
    Matcher range = BOUNDS.matcher(bounds.isEmpty() ? "" : bounds.get(0));
    if (!range.matches() || bounds.size() > 6) {
      known = false;
      return;
    }
    int first = Integer.parseInt(range.group(1));
    int last = Integer.parseInt(range.group(2));
    int bits = bits(element);
    known &= last >= first;
    if (bounds.size() == 1 && (bits == 1 || bits == 8 || (bits > 0 && bits % 16 == 0))) {
      bit += (last - first + 1L) * bits;
    } else {
      for (int i = first; i <= last; i++) {
        if (++steps > MOST_STEPS) {
          throw tooLarge();
        }
        if (bounds.size() > 1) {
          repeat(path + i + ",", bounds.subList(1, bounds.size()), member, element, depth);
        } else {
          place(path + i + "]", member, element, depth);
        }
      }
    }
    align(8);
  }

  private void instance(String path, Member member, String name, int depth) {
    int offset = known && bit / 8 < 0xFFFF ? (int) (bit / 8) : UNKNOWN;
    Declared declared = source.find(name).orElse(null);
    if (declared == null) {
      int size = visitor.foreign(path, member, name, offset);
      known &= size != UNKNOWN;
      bit += 8L * Math.max(0, size);
      return;
    }
    Visitor outer = visitor;
    if (declared.block()
        && visitor.declared(path, name, declared, declared.optimised() ? UNKNOWN : offset)) {
      visitor = NOBODY;
    }
    sections(path + ".", declared, depth);
    visitor = outer;
  }

  /** 0 unless it is elementary or a string. */
  private static int bits(StlDeclarations.Type type) {
    if (!(type instanceof Named named) || named.name().startsWith("\"")) {
      return 0;
    }
    String key = StlDeclarations.key(named.name());
    Matcher string = STRING.matcher(key);
    return string.matches()
        ? 8 * (2 + Integer.parseInt(Objects.toString(string.group(1), "254")))
        : BITS.getOrDefault(key, 0);
  }

  private static InputException tooLarge() {
    return new InputException(
        Texts.of("step7").get("stl.tooLarge", MOST_STEPS, StlDeclarations.DEEPEST));
  }

  private void align(int bits) {
    bit = (bit + bits - 1) / bits * bits;
  }
}
