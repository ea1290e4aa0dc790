package loopdesk.core.wiring;

/**
 * Where an instruction finds or puts its value.
 *
 * @param area as the CPU numbers them; see the constants
 * @param number the constant, the address in bits, or the parameter's index
 * @param via which of a pair of registers, or the area that holds the pointer
 * @param width in bits
 */
record Operand(Mode mode, int area, int number, int via, int width) {
  static final int PERIPHERAL = 0;
  static final int INPUT = 1;
  static final int OUTPUT = 2;
  static final int MEMORY = 3;
  static final int DB = 4;
  static final int DI = 5;
  static final int TEMP = 6;
  static final int CALLERS_TEMP = 7;
  static final int AREA_IN_REGISTER = -1;

  /** A timer, a counter, a status bit; also stands for no operand at all. */
  static final Operand UNKNOWN = of(Mode.UNKNOWN, 0);

  enum Mode {
    DIRECT,
    /** At an address register plus an offset. */
    INDEXED,
    /** At a pointer that is in memory. */
    POINTED,
    /** At the pointer that an FC was given. */
    PARAMETER,
    /** That pointer itself. */
    PARAMETER_POINTER,
    /** The number of the block that an FC was given. */
    PARAMETER_BLOCK,
    CONSTANT,
    ACCUMULATOR,
    ADDRESS_REGISTER,
    DB_REGISTER,
    BINARY_RESULT,
    UNKNOWN
  }

  static Operand of(Mode mode, int number) {
    return new Operand(mode, 0, number, 0, 32);
  }

  static Operand constant(int bits) {
    return of(Mode.CONSTANT, bits);
  }

  static Operand direct(int area, int bit, int width) {
    return new Operand(Mode.DIRECT, area, bit, 0, width);
  }

  static Operand indexed(int area, boolean second, int bits, int width) {
    return new Operand(Mode.INDEXED, area, bits, second ? 1 : 0, width);
  }

  static Operand pointed(int area, int pointerArea, int pointerByte, int width) {
    return new Operand(Mode.POINTED, area, 8 * pointerByte, pointerArea, width);
  }

  /** {@code word} is as the instruction has it. */
  static Operand parameter(Mode mode, int word, int width) {
    return new Operand(mode, 0, word / 2 - 1, 0, width);
  }
}
