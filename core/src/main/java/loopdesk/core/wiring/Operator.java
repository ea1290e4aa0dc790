package loopdesk.core.wiring;

/** What the accumulators and the logic result can do. ACCU2 is the left operand. */
enum Operator {
  AND,
  OR,
  XOR,
  NOT,
  EQUAL_INT,
  LESS_INT,
  EQUAL_DINT,
  LESS_DINT,
  EQUAL_REAL,
  LESS_REAL,
  ADD_INT,
  SUBTRACT_INT,
  MULTIPLY_INT,
  DIVIDE_INT,
  NEGATE_INT,
  ADD_DINT,
  SUBTRACT_DINT,
  MULTIPLY_DINT,
  DIVIDE_DINT,
  NEGATE_DINT,
  MODULO,
  ADD_REAL,
  SUBTRACT_REAL,
  MULTIPLY_REAL,
  DIVIDE_REAL,
  NEGATE_REAL,
  ABSOLUTE,
  INT_TO_DINT,
  DINT_TO_REAL,
  ROUND,
  TRUNCATE,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  SHIFT_WORD_LEFT,
  SHIFT_WORD_RIGHT,
  AND_WORD,
  OR_WORD,
  AND_DWORD,
  OR_DWORD,
  /** What a transfer to a byte keeps. */
  LOW_BYTE,
  LOW_WORD,
  /** Moves an address register by a number of bits, and keeps its area. */
  ADVANCE,
  /** Any other. Its right operand is opaque, so it is never worked out. */
  OTHER;

  /** The result as the CPU has it; {@code b} is 0 for an operator that takes one operand. */
  int apply(int a, int b) {
    float x = Float.intBitsToFloat(a);
    float y = Float.intBitsToFloat(b);
    return switch (this) {
      case AND, AND_DWORD -> a & b;
      case OR, OR_DWORD -> a | b;
      case XOR -> a ^ b;
      case NOT -> a ^ 1;
      case EQUAL_INT -> bit((short) a == (short) b);
      case LESS_INT -> bit((short) a < (short) b);
      case EQUAL_DINT -> bit(a == b);
      case LESS_DINT -> bit(a < b);
      case EQUAL_REAL -> bit(x == y);
      case LESS_REAL -> bit(x < y);
      case ADD_INT -> lowWord(b, a + b);
      case SUBTRACT_INT -> lowWord(b, a - b);
      case MULTIPLY_INT -> (short) a * (short) b;
      case DIVIDE_INT -> lowWord(((short) a % (short) b) << 16, (short) a / (short) b);
      case NEGATE_INT -> lowWord(a, -a);
      case ADD_DINT -> a + b;
      case SUBTRACT_DINT -> a - b;
      case MULTIPLY_DINT -> a * b;
      case DIVIDE_DINT -> a / b;
      case NEGATE_DINT -> -a;
      case MODULO -> a % b;
      case ADD_REAL -> Float.floatToIntBits(x + y);
      case SUBTRACT_REAL -> Float.floatToIntBits(x - y);
      case MULTIPLY_REAL -> Float.floatToIntBits(x * y);
      case DIVIDE_REAL -> Float.floatToIntBits(x / y);
      case NEGATE_REAL -> a ^ Integer.MIN_VALUE;
      case ABSOLUTE -> a & Integer.MAX_VALUE;
      case INT_TO_DINT -> (short) a;
      case DINT_TO_REAL -> Float.floatToIntBits((float) a);
      case ROUND -> (int) Math.rint(x);
      case TRUNCATE -> (int) x;
      case SHIFT_LEFT -> b > 31 ? 0 : a << b;
      case SHIFT_RIGHT -> b > 31 ? 0 : a >>> b;
      case SHIFT_WORD_LEFT -> lowWord(a, b > 15 ? 0 : a << b);
      case SHIFT_WORD_RIGHT -> lowWord(a, b > 15 ? 0 : (a & 0xFFFF) >>> b);
      case AND_WORD -> lowWord(b, a & b);
      case OR_WORD -> lowWord(b, a | b);
      case LOW_BYTE -> a & 0xFF;
      case LOW_WORD -> a & 0xFFFF;
      case ADVANCE -> (a & 0xFF000000) | ((a + (short) b) & 0xFFFFFF);
      case OTHER -> throw new IllegalStateException("Has no constant operands");
    };
  }

  /** False for a division by zero, after which the accumulator is undefined. */
  boolean isDefinedFor(int b) {
    return switch (this) {
      case DIVIDE_INT -> (short) b != 0;
      case DIVIDE_DINT, MODULO -> b != 0;
      default -> true;
    };
  }

  /** Whether it is one of those after which an S7-400 has another ACCU2 than an S7-300. */
  boolean isArithmetic() {
    return compareTo(ADD_INT) >= 0 && compareTo(DIVIDE_REAL) <= 0;
  }

  private static int bit(boolean value) {
    return value ? 1 : 0;
  }

  private static int lowWord(int high, int low) {
    return (high & 0xFFFF0000) | (low & 0xFFFF);
  }
}
