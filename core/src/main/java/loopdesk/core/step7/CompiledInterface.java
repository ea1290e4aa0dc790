package loopdesk.core.step7;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.S7Type;

/** The types and addresses in a DB, from the compiled interface that STEP 7 stores with it. */
public final class CompiledInterface {
  static final int BOOL = 0x01;
  static final int BYTE = 0x02;
  static final int ARRAY = 0x10;
  static final int STRUCT = 0x11;
  static final int FB = 0x15;
  static final int INSTANCE_OF_FB = 0x0A;
  static final int STATIC = 4;

  private static final int CHAR = 0x03;
  private static final int DATE_AND_TIME = 0x0E;
  private static final int STRING = 0x13;
  private static final int SFB = 0x1B;
  private static final int INSTANCE_OF_SFB = 0x0B;
  private static final int IN = 1;
  private static final int IN_OUT = 3;
  private static final int TEMP = 5;
  private static final int POINTER_BITS = 48;
  private static final int DEEPEST = 64;
  private static final long MOST_BITS = 8L << 24;

  /** A variable, or a whole array, at a bit address. */
  record Leaf(long bit, int code) {}

  /**
   * An instance of a block.
   *
   * @param inputs how many of its bytes, from the start, are inputs
   * @param route the multi-instances that lead to it; empty for the DB's own block
   */
  record Nest(
      int offset,
      int length,
      int inputs,
      int number,
      boolean system,
      List<Leaf> leaves,
      List<Step> route,
      boolean holdsAnotherAtItsStart) {}

  /**
   * Within block {@code owner}, the multi-instance at this position, which is of block {@code
   * number}.
   */
  record Step(int owner, int position, int number) {}

  /** The bits that a variable or a structure takes. */
  private record Extent(long start, long end) {}

  private final ByteBuffer in;
  private final List<Leaf> leaves = new ArrayList<>();
  private final List<Nest> nests = new ArrayList<>();
  private final List<Extent> extents = new ArrayList<>();
  private final List<Step> route = new ArrayList<>();
  private long bits;
  private int depth;
  private int owner;
  private int position;

  private CompiledInterface(byte[] bytes) {
    in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Throws an {@link InputException} if the bytes are damaged. */
  public static CompiledInterface parse(byte[] bytes) {
    CompiledInterface parsed = new CompiledInterface(bytes);
    try {
      parsed.read();
    } catch (BufferUnderflowException e) {
      throw damaged();
    }
    return parsed;
  }

  /** Of the DB, in bytes. */
  public int length() {
    return (int) (bits / 8);
  }

  /** In bytes, of the largest variable or structure that starts at a byte; 0 if none does. */
  int lengthAt(int offset) {
    return extents.stream()
        .filter(extent -> extent.start == 8L * offset)
        .mapToInt(extent -> (int) ((extent.end - extent.start + 7) / 8))
        .max()
        .orElse(0);
  }

  /** By address. */
  List<Leaf> leaves() {
    return leaves;
  }

  /** By address, outer before inner. */
  List<Nest> nests() {
    return nests.stream()
        .sorted(Comparator.comparingInt(Nest::offset).thenComparingInt(nest -> nest.route.size()))
        .toList();
  }

  private void read() {
    int kind = u8();
    int number = u16();
    int length = u16();
    u16();
    if (length > in.remaining()) {
      throw damaged();
    }
    in.limit(in.position() + length);
    owner = number;
    int inputs = members(Integer.MAX_VALUE, true);
    if (kind == INSTANCE_OF_FB || kind == INSTANCE_OF_SFB) {
      nests.add(
          new Nest(
              0,
              length(),
              inputs,
              number,
              kind == INSTANCE_OF_SFB,
              List.copyOf(leaves),
              List.of(),
              startsAt(0)));
    }
  }

  /**
   * Gives the byte at which the inputs end. {@code sections} is true for a block's own members, and
   * false for those of a structure.
   */
  private int members(int count, boolean sections) {
    if (++depth > DEEPEST) {
      throw damaged();
    }
    align(16);
    int current = 0;
    long start = bits;
    long inputsEnd = bits;
    for (int i = 0; i < count && (count != Integer.MAX_VALUE || in.hasRemaining()); i++) {
      int code = u8();
      if (code == FB || code == SFB) {
        multiInstance(code == SFB);
        i++;
        continue;
      }
      int section = section();
      if (sections && section != current) {
        align(16);
      }
      current = section;
      boolean pointer =
          section == IN_OUT
              && (code == ARRAY || code == STRUCT || code == STRING || code == DATE_AND_TIME);
      if (sections && (section == TEMP || pointer)) {
        sizeOf(code);
        if (pointer) {
          place(code, 16, POINTER_BITS);
        }
      } else {
        variable(code);
      }
      inputsEnd = section == IN ? bits : inputsEnd;
    }
    align(16);
    if (!sections) {
      extents.add(new Extent(start, bits));
    }
    depth--;
    return (int) (roundUp(inputsEnd, 16) / 8);
  }

  private void multiInstance(boolean system) {
    int number = u16();
    if (u8() != STRUCT) {
      throw damaged();
    }
    section();
    align(16);
    int offset = length();
    int firstLeaf = leaves.size();
    Step step = new Step(owner, position, number);
    route.add(step);
    owner = number;
    position = 0;
    int inputsEnd = members(memberCount(), true);
    nests.add(
        new Nest(
            offset,
            length() - offset,
            inputsEnd - offset,
            number,
            system,
            List.copyOf(leaves.subList(firstLeaf, leaves.size())),
            List.copyOf(route),
            startsAt(offset)));
    route.remove(route.size() - 1);
    owner = step.owner;
    position = step.position + 1;
  }

  private boolean startsAt(int offset) {
    return nests.stream().anyMatch(nest -> nest.offset == offset && nest.length > 0);
  }

  private void variable(int code) {
    switch (code) {
      case STRUCT -> members(memberCount(), false);
      case ARRAY -> array();
      case STRING -> place(code, 16, 8L * (u8() + 2));
      case BOOL -> place(code, 1, 1);
      case BYTE, CHAR -> place(code, 8, 8);
      case 0x04, 0x05, 0x09, 0x0C, 0x17, 0x18, 0x19, 0x1A, 0x1C, 0x1D -> place(code, 16, 16);
      case 0x06, 0x07, 0x08, 0x0A, 0x0B -> place(code, 16, 32);
      case DATE_AND_TIME -> place(code, 16, 64);
      case 0x14 -> place(code, 16, POINTER_BITS);
      case 0x16 -> place(code, 16, 80);
      default -> throw damaged();
    }
  }

  private void array() {
    long rows = 1;
    long columns = 1;
    for (int dimensions = u8(); dimensions > 0; dimensions--) {
      rows *= columns;
      int low = in.getShort();
      columns = in.getShort() + 1L - low;
      if (columns < 1 || rows > MOST_BITS) {
        throw damaged();
      }
    }
    int element = u8();
    section();
    if (element == ARRAY || rows * columns > MOST_BITS) {
      throw damaged();
    }
    long size = sizeOf(element);
    long stride = size <= 8 ? size : roundUp(size, 16);
    place(ARRAY, 16, roundUp(rows * roundUp(columns * stride, 8), 16));
  }

  /** Reads a declaration without giving it room. */
  private long sizeOf(int code) {
    long before = bits;
    int leafCount = leaves.size();
    int nestCount = nests.size();
    int extentCount = extents.size();
    bits = 0;
    variable(code);
    long size = bits;
    bits = before;
    leaves.subList(leafCount, leaves.size()).clear();
    nests.subList(nestCount, nests.size()).clear();
    extents.subList(extentCount, extents.size()).clear();
    return size;
  }

  private void place(int code, int boundary, long size) {
    align(boundary);
    leaves.add(new Leaf(bits, code));
    extents.add(new Extent(bits, bits + size));
    bits += size;
    if (bits > MOST_BITS) {
      throw damaged();
    }
  }

  private void align(int boundary) {
    bits = roundUp(bits, boundary);
  }

  private static long roundUp(long value, int step) {
    return (value + step - 1) / step * step;
  }

  private int section() {
    int flags = u8();
    if ((flags & 0x10) != 0) {
      u8();
    }
    return flags & 7;
  }

  private int memberCount() {
    int count = u8();
    return count == 0xFF ? u16() : count;
  }

  private int u8() {
    return in.get() & 0xFF;
  }

  private int u16() {
    return in.getShort() & 0xFFFF;
  }

  private static InputException damaged() {
    return new InputException(Texts.of("step7").get("badInterface"));
  }

  static int code(S7Type type) {
    return switch (type) {
      case BOOL -> BOOL;
      case BYTE -> BYTE;
      case CHAR -> CHAR;
      case WORD, ANALOG_WORD -> 0x04;
      case INT -> 0x05;
      case DWORD -> 0x06;
      case DINT -> 0x07;
      case REAL -> 0x08;
      case DATE -> 0x09;
      case TIME_OF_DAY -> 0x0A;
      case TIME -> 0x0B;
      case S5TIME -> 0x0C;
      case BLOCK_FC -> 0x18;
      case BLOCK_DB -> 0x19;
    };
  }
}
