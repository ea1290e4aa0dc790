package loopdesk.core.wiring;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a register or a cell holds, as far as the code tells. Two values are equal only if they are
 * sure to be the same number at run time. {@link Values} builds them, and caps their size.
 */
sealed interface Value {
  /** How many values it is made of. */
  default int size() {
    return 1;
  }

  /** Without the cells that it merely went through. */
  default Value plain() {
    return this;
  }

  default OptionalInt constant() {
    return plain() instanceof Constant constant
        ? OptionalInt.of(constant.bits)
        : OptionalInt.empty();
  }

  /** A number in the code of a block. A bit is 0 or 1. */
  record Constant(int bits, BlockId block) implements Value {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Constant constant && constant.bits == bits;
    }

    @Override
    public int hashCode() {
      return bits;
    }
  }

  /**
   * The content of a cell.
   *
   * @param writes those of this run of the OB that can be the last before the reading, newest first
   * @param held what they left, if one of them is sure to have happened
   */
  record Read(Cell cell, List<Write> writes, @Nullable Value held) implements Value {
    /** The cell as such, at no time in particular. */
    static Read of(Cell cell) {
      return new Read(cell, List.of(), null);
    }

    @Override
    public int size() {
      return held == null ? 1 : 1 + held.size();
    }

    @Override
    public Value plain() {
      return held == null ? this : held.plain();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Read read && read.cell.equals(cell) && read.writes.equals(writes);
    }

    @Override
    public int hashCode() {
      return 31 * cell.hashCode() + writes.hashCode();
    }
  }

  /** The result of an operator; {@code right} is null if that takes one operand. */
  record Result(Operator operator, Value left, @Nullable Value right, int size) implements Value {}

  /** One of several, decided at run time. Equal lists may be decided differently. */
  final class Choice implements Value {
    final List<Value> options;
    private final int size;

    Choice(List<Value> options) {
      this.options = List.copyOf(options);
      size = 1 + options.stream().mapToInt(Value::size).sum();
    }

    @Override
    public int size() {
      return size;
    }
  }

  /** What a block move took from {@code source}, repeated if the target is longer. */
  record Moved(Memory memory, Cell source, int time) implements Value {}

  /** A value that cannot be followed further. */
  final class Opaque implements Value {
    enum Cause {
      /** The program works it out, in a way that is not worth keeping. */
      COMPUTED,
      /** It comes out of a block that is not read. */
      HIDDEN,
      /** From a timer, a computed pointer, a loop, or a temp that nothing has set. */
      LOST
    }

    final Cause cause;
    final @Nullable BlockId block;

    private Opaque(Cause cause, @Nullable BlockId block) {
      this.cause = cause;
      this.block = block;
    }

    static Opaque computed() {
      return new Opaque(Cause.COMPUTED, null);
    }

    static Opaque lost() {
      return new Opaque(Cause.LOST, null);
    }

    static Opaque from(BlockId block) {
      return new Opaque(Cause.HIDDEN, block);
    }
  }
}
