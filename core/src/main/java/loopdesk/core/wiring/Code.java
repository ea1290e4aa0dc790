package loopdesk.core.wiring;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import loopdesk.core.wiring.Instruction.Jump;

/** A block's instructions, numbered from 0. It is understood as a whole or not at all. */
final class Code {
  /** No CPU takes a longer block. */
  static final int LONGEST = 1 << 16;

  private static final int BLOCK_END = 0x6500;

  /** An unknown opcode, or a jump to where no instruction starts. */
  static final class NotUnderstood extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotUnderstood() {
      super(null, null, false, false);
    }
  }

  private final List<Instruction> instructions = new ArrayList<>();
  private final int[] bytes;
  private final Map<Integer, Integer> loopEnds = new HashMap<>();

  private Code(byte[] code) {
    ByteBuffer in = ByteBuffer.wrap(code);
    IntStream.Builder starts = IntStream.builder();
    while (in.hasRemaining()) {
      starts.add(in.position());
      instructions.add(Decoder.next(in));
    }
    bytes = starts.build().toArray();
    if (bytes.length == 0 || in.getShort(bytes[bytes.length - 1]) != BLOCK_END) {
      throw new NotUnderstood();
    }
    for (int index = 0; index < bytes.length; index++) {
      if (instructions.get(index) instanceof Jump jump && target(jump) <= index) {
        loopEnds.put(target(jump), index);
      }
    }
  }

  static Optional<Code> decode(byte[] code) {
    try {
      return code.length > LONGEST ? Optional.empty() : Optional.of(new Code(code));
    } catch (NotUnderstood | BufferUnderflowException e) {
      return Optional.empty();
    }
  }

  Instruction get(int index) {
    return instructions.get(index);
  }

  /** The byte at which an instruction starts. */
  int at(int index) {
    return bytes[index];
  }

  int target(Jump jump) {
    int index = Arrays.binarySearch(bytes, jump.target());
    if (index < 0) {
      throw new NotUnderstood();
    }
    return index;
  }

  boolean startsLoop(int index) {
    return !loopEnds.isEmpty() && loopEnds.containsKey(index);
  }

  /** The last jump back to the start of a loop. */
  int loopEnd(int start) {
    return loopEnds.getOrDefault(start, start);
  }

  /** Where the loop is left: after its end, or else by its first jump out. */
  OptionalInt loopExit(int start) {
    int end = loopEnd(start);
    if (get(end) instanceof Jump last && last.when() != Instruction.When.ALWAYS) {
      return OptionalInt.of(end + 1);
    }
    return IntStream.range(start, end)
        .map(index -> get(index) instanceof Jump jump ? target(jump) : 0)
        .filter(target -> target > end)
        .findFirst();
  }
}
