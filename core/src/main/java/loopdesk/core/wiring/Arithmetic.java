package loopdesk.core.wiring;

import static loopdesk.core.wiring.Instruction.Operands.ACCU1;
import static loopdesk.core.wiring.Instruction.Operands.ACCU2_ACCU1;
import static loopdesk.core.wiring.Instruction.Operands.CONSTANT_ACCU1;

import java.nio.ByteBuffer;
import loopdesk.core.wiring.Instruction.Calculate;
import loopdesk.core.wiring.Instruction.Plain;

/** The two pages of MC7 that mostly work on the accumulators, by their second byte. */
final class Arithmetic {
  /** Changes ACCU1 and nothing else: a root, a rotation, a BCD conversion and the like. */
  static final Instruction OTHER = new Calculate(Operator.OTHER, ACCU1, 0);

  private Arithmetic() {}

  static Instruction after60(int b, ByteBuffer in) {
    return switch (b) {
      case 0x00 -> two(Operator.DIVIDE_INT);
      case 0x01 -> two(Operator.MODULO);
      case 0x02 -> one(Operator.ABSOLUTE);
      case 0x03 -> two(Operator.DIVIDE_REAL);
      case 0x04 -> two(Operator.MULTIPLY_INT);
      case 0x05 -> with(Operator.ADD_DINT, in.getInt());
      case 0x06 -> one(Operator.NEGATE_REAL);
      case 0x07 -> two(Operator.MULTIPLY_REAL);
      case 0x08 -> Plain.NOTHING; // Fills ACCU3 and ACCU4, which are never trusted.
      case 0x09 -> two(Operator.SUBTRACT_DINT);
      case 0x0A -> two(Operator.MULTIPLY_DINT);
      case 0x0B -> two(Operator.SUBTRACT_REAL);
      case 0x0D -> two(Operator.ADD_DINT);
      case 0x0E -> two(Operator.DIVIDE_DINT);
      case 0x0F -> two(Operator.ADD_REAL);
      case 0x10, 0x11, 0x12, 0x13, 0x14, 0x18, 0x19, 0x1A, 0x1B, 0x1C -> OTHER;
      default -> throw new Code.NotUnderstood();
    };
  }

  /** The master control relay is left out: under it, no transfer means what it says. */
  static Instruction after68(int b, ByteBuffer in) {
    return switch (b) {
      case 0x06 -> one(Operator.DINT_TO_REAL);
      case 0x07 -> one(Operator.NEGATE_DINT);
      case 0x1E -> one(Operator.INT_TO_DINT);
      case 0x5C -> one(Operator.ROUND);
      case 0x5F -> one(Operator.TRUNCATE);
      case 0x1C -> Plain.CLEAR;
      case 0x1D -> Plain.SET;
      case 0x2C -> Plain.SAVE;
      case 0x2D -> Plain.NOT;
      case 0x2E -> Plain.PUSH;
      case 0x3E -> Plain.POP;
      case 0x34 -> with(Operator.AND_WORD, in.getShort() & 0xFFFF);
      case 0x44 -> with(Operator.OR_WORD, in.getShort() & 0xFFFF);
      case 0x54 -> with(Operator.OTHER, in.getShort());
      case 0x36 -> with(Operator.AND_DWORD, in.getInt());
      case 0x46 -> with(Operator.OR_DWORD, in.getInt());
      case 0x56 -> with(Operator.OTHER, in.getInt());
      case 0x37 -> two(Operator.AND_DWORD);
      case 0x47 -> two(Operator.OR_DWORD);
      case 0x12, 0x13, 0x17, 0x22, 0x23, 0x24, 0x25, 0x27, 0x57 -> two(Operator.OTHER);
      case 0x08, 0x0A, 0x0C, 0x0D, 0x0E, 0x18, 0x1A, 0x1B, 0x28, 0x5D, 0x5E -> OTHER;
      default -> {
        if ((b & 15) != 1) {
          throw new Code.NotUnderstood();
        }
        yield OTHER; // A signed shift by the high half.
      }
    };
  }

  private static Instruction one(Operator operator) {
    return new Calculate(operator, ACCU1, 0);
  }

  private static Instruction two(Operator operator) {
    return new Calculate(operator, ACCU2_ACCU1, 0);
  }

  private static Instruction with(Operator operator, int constant) {
    return new Calculate(operator, CONSTANT_ACCU1, constant);
  }
}
