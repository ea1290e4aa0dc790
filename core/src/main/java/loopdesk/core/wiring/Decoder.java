package loopdesk.core.wiring;

import static loopdesk.core.wiring.Instruction.Operands.ACCU1;
import static loopdesk.core.wiring.Instruction.Operands.ACCU1_CONSTANT;
import static loopdesk.core.wiring.Instruction.Operands.ACCU2_ACCU1;
import static loopdesk.core.wiring.Instruction.Operands.CONSTANT_ACCU1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import loopdesk.core.wiring.Instruction.Access;
import loopdesk.core.wiring.Instruction.Calculate;
import loopdesk.core.wiring.Instruction.Call;
import loopdesk.core.wiring.Instruction.Check;
import loopdesk.core.wiring.Instruction.Compare;
import loopdesk.core.wiring.Instruction.Jump;
import loopdesk.core.wiring.Instruction.OpenBracket;
import loopdesk.core.wiring.Instruction.Plain;
import loopdesk.core.wiring.Instruction.Point;
import loopdesk.core.wiring.Instruction.Pointing;
import loopdesk.core.wiring.Instruction.Verb;
import loopdesk.core.wiring.Instruction.When;
import loopdesk.core.wiring.Operand.Mode;

/**
 * MC7, the machine code of the S7-300 and S7-400. An instruction starts with the bytes {@code a}
 * and {@code b}; {@code hi} and {@code lo} are the halves of {@code b}.
 */
final class Decoder {
  private static final int ARGUMENTS_FOLLOW = 0x700B;

  private final ByteBuffer in;
  private final int at;
  private final int a;
  private final int b;
  private final int hi;
  private final int lo;

  private Decoder(ByteBuffer in) {
    this.in = in;
    at = in.position();
    a = in.get() & 0xFF;
    b = in.get() & 0xFF;
    hi = b >> 4;
    lo = b & 15;
  }

  /** Reads one instruction. Throws {@link Code.NotUnderstood}, or underflows the buffer. */
  static Instruction next(ByteBuffer in) {
    return new Decoder(in).decode();
  }

  private Instruction decode() {
    if ((a >= 0x80 && a <= 0xB7) || (a >= 0xC0 && a <= 0xF7)) {
      Operand bit = a < 0xC0 ? Operand.direct(Operand.MEMORY, 8 * b + (a & 7), 1) : io(a & 7, 1);
      return BitOperations.shortForm(a >> 3 & 7, bit);
    }
    return switch (a) {
      case 0x00, 0x01, 0x05, 0x09, 0x41, 0x49 ->
          b == 0
              ? withoutOperand()
              : BitOperations.direct(a, hi >= 8, Operand.direct(hi & 7, 8 * word() + (lo & 7), 1));
      case 0x51, 0x58, 0x59 ->
          b == 0 ? withoutOperand() : BitOperations.pointed(a, hi >= 8, lo >= 8, pointed(lo, 1));
      case 0x79 ->
          b == 0
              ? withoutOperand()
              : BitOperations.of(hi >= 8, lo & 7, Operand.indexed(hi & 7, lo >= 8, word(), 1));
      case 0xBA, 0xBB ->
          b == 0
              ? new OpenBracket(a == 0xBA ? Operator.AND : Operator.OR, false)
              : move(hi >= 8, pointed(lo, a == 0xBA ? 8 : lo >= 8 ? 32 : 16));
      case 0x7E -> move(lo > 4, Operand.direct(area(), 8 * word(), width(lo)));
      case 0xBE -> move((lo & 7) > 4, Operand.indexed(area(), lo >= 8, word(), width(lo & 7)));
      case 0x0A, 0x0B, 0x12, 0x13, 0x1A, 0x1B ->
          move(a % 2 == 1, Operand.direct(Operand.MEMORY, 8 * b, width(a >> 3)));
      case 0x4A, 0x4B, 0x52, 0x53, 0x5A, 0x5B -> move(a % 2 == 1, io(0, width(a >> 3 & 3)));
      case 0x28 -> move(false, Operand.constant(b));
      case 0x30 -> move(false, Operand.constant(word()));
      case 0x38 -> move(false, Operand.constant(in.getInt()));
      case 0x02, 0x0C, 0x42, 0x4C -> move(false, Operand.UNKNOWN);
      case 0xB8, 0xBC, 0xF8, 0xFC -> new Check(Operator.AND, (a & 4) != 0, Operand.UNKNOWN);
      case 0xB9, 0xBD, 0xF9, 0xFD -> new Check(Operator.OR, (a & 4) != 0, Operand.UNKNOWN);
      case 0x04, 0x14, 0x1C, 0x24, 0x2C, 0x34, 0x3C, 0x44, 0x54, 0x5C, 0x6C, 0x7C ->
          Plain.END_LOGIC;
      case 0xBF -> b == 0 ? Plain.CLOSE_BRACKET : timer();
      case 0x21 -> compare(Operator.EQUAL_INT, Operator.LESS_INT);
      case 0x39 -> compare(Operator.EQUAL_DINT, Operator.LESS_DINT);
      case 0x31 -> compare(Operator.EQUAL_REAL, Operator.LESS_REAL);
      case 0x29 -> new Calculate(Operator.SHIFT_LEFT, ACCU1_CONSTANT, b);
      case 0x61 -> new Calculate(Operator.SHIFT_WORD_LEFT, ACCU1_CONSTANT, b);
      case 0x69 -> new Calculate(Operator.SHIFT_WORD_RIGHT, ACCU1_CONSTANT, b);
      case 0x11, 0x19, 0x64, 0x71, 0x74 -> Arithmetic.OTHER;
      case 0x60 -> Arithmetic.after60(b, in);
      case 0x68 -> Arithmetic.after68(b, in);
      case 0x20 -> new Access(Verb.OPEN_DB, Operand.constant(b));
      case 0x3D, 0x1D -> call(a == 0x3D ? 0 : 1, Operand.constant(b));
      case 0x75, 0x55 -> call(a == 0x75 ? 2 : 3, Operand.constant(b));
      case 0x10 -> Plain.NOTHING;
      case 0x65 -> b <= 1 ? Plain.END : unknown();
      case 0x70 -> after70();
      case 0xFB -> afterFb();
      case 0xFE -> afterFe();
      case 0xFF -> afterFf();
      default -> unknown();
    };
  }

  private Instruction withoutOperand() {
    return switch (a) {
      case 0x00 -> Plain.NOTHING;
      case 0x05 -> Plain.END_IF;
      case 0x09 -> new Calculate(Operator.NEGATE_INT, ACCU1, 0);
      case 0x41 -> new Calculate(Operator.AND_WORD, ACCU2_ACCU1, 0);
      case 0x49 -> new Calculate(Operator.OR_WORD, ACCU2_ACCU1, 0);
      case 0x58 -> new Calculate(Operator.ADD_INT, CONSTANT_ACCU1, word());
      case 0x59 -> new Calculate(Operator.SUBTRACT_INT, ACCU2_ACCU1, 0);
      case 0x79 -> new Calculate(Operator.ADD_INT, ACCU2_ACCU1, 0);
      default -> Arithmetic.OTHER;
    };
  }

  private Instruction after70() {
    return switch (b) {
      case 0x02 -> Plain.SWAP_ACCUMULATORS;
      case 0x06 -> move(false, Operand.UNKNOWN);
      case 0x07 -> Plain.FORGET_LOGIC;
      case 0x08 -> jump(When.COUNTING);
      case 0x09 -> new Jump(When.LISTED, at + 4 * (word() + 1));
      case 0x0B -> jump(When.ALWAYS);
      default -> unknown();
    };
  }

  private Instruction afterFb() {
    return switch (b) {
      case 0x00 -> Plain.OR_NEXT;
      case 0x3C, 0x3D -> move(false, Operand.UNKNOWN);
      case 0x4C, 0x4D -> move(false, Operand.of(Mode.DB_REGISTER, b & 1));
      case 0x7C -> Plain.SWAP_DBS;
      case 0xCB -> move(false, Operand.parameter(Mode.PARAMETER_POINTER, word(), 32));
      default -> afterFbWithWord();
    };
  }

  private Instruction afterFbWithWord() {
    int any = Operand.AREA_IN_REGISTER;
    return switch (hi) {
      case 0 -> move((lo & 7) > 4, Operand.indexed(any, lo >= 8, word(), width(lo & 7)));
      case 1, 2 -> BitOperations.of(hi == 2, lo & 7, Operand.indexed(any, lo >= 8, word(), 1));
      case 3, 4, 5, 6 -> onBlock(Operand.direct(hi, 8 * word(), 16));
      case 7 -> onBlock(Operand.constant(word()));
      case 8, 9 -> BitOperations.of(hi == 9, lo, Operand.parameter(Mode.PARAMETER, word(), 1));
      case 0xC -> move(lo > 4, Operand.parameter(Mode.PARAMETER, word(), width(lo)));
      case 0xD -> onBlock(Operand.parameter(Mode.PARAMETER_BLOCK, word(), 16));
      default -> timer();
    };
  }

  private Instruction afterFe() {
    int register = lo >> 3;
    if (hi >= 0xC && hi <= 0xE) {
      return new Calculate(Operator.SHIFT_RIGHT, ACCU1_CONSTANT, b - 0xC0);
    }
    if (hi >= 3 && hi <= 6 && (lo & 3) == 3) {
      Pointing verb = (lo & 7) == 3 ? Pointing.LOAD : Pointing.STORE;
      return new Point(verb, register, Operand.direct(hi, 8 * word(), 32));
    }
    Operand accumulator = Operand.of(Mode.ACCUMULATOR, 0);
    return switch (b) {
      case 0x01, 0x09 ->
          new Point(Pointing.LOAD, register, Operand.of(Mode.ADDRESS_REGISTER, 1 - register));
      case 0x02, 0x0A -> new Point(Pointing.ADVANCE, register, Operand.constant(word()));
      case 0x03, 0x0B -> new Point(Pointing.LOAD, register, Operand.constant(in.getInt()));
      case 0x04, 0x0C -> new Point(Pointing.LOAD, register, accumulator);
      case 0x05, 0x0D -> move(false, Operand.of(Mode.ADDRESS_REGISTER, register));
      case 0x06, 0x0E -> new Point(Pointing.ADVANCE, register, accumulator);
      case 0x08 -> Plain.SWAP_ADDRESS_REGISTERS;
      default -> unknown();
    };
  }

  private Instruction afterFf() {
    return switch (b) {
      case 0xFF -> Plain.NOTHING;
      case 0xF1, 0xF3, 0xF4, 0xF5 -> new OpenBracket(BitOperations.operator(lo), lo % 2 == 1);
      case 0xF8 -> jump(When.TRUE);
      case 0xD8 -> jump(When.TRUE_SAVING);
      case 0xB8 -> jump(When.FALSE);
      case 0x98 -> jump(When.FALSE_SAVING);
      default -> {
        Operand status = hi == 0xE ? Operand.of(Mode.BINARY_RESULT, 0) : Operand.UNKNOWN;
        yield lo == 8
            ? jump(When.STATUS)
            : hi == 0xF ? unknown() : BitOperations.of(false, lo, status);
      }
    };
  }

  private Instruction onBlock(Operand number) {
    return lo == 8 || lo == 9
        ? new Access(lo == 8 ? Verb.OPEN_DB : Verb.OPEN_DI, number)
        : call(lo, number);
  }

  private Instruction call(int kind, Operand number) {
    return switch (kind) {
      case 0, 1 -> new Call(BlockId.Type.FC, number, kind == 1, arguments());
      case 2, 3 -> new Call(BlockId.Type.FB, number, kind == 3, List.of());
      case 4 -> new Call(BlockId.Type.SFC, number, false, arguments());
      case 6 -> new Call(BlockId.Type.SFB, number, false, List.of());
      default -> unknown();
    };
  }

  /** They are data, behind a jump over them that counts its own two words. */
  private List<Integer> arguments() {
    int words = word() == ARGUMENTS_FOLLOW ? word() : 0;
    if (words < 2 || words % 2 != 0) {
      throw new Code.NotUnderstood();
    }
    List<Integer> pointers = new ArrayList<>();
    while (pointers.size() < words / 2 - 1) {
      pointers.add(in.getInt());
    }
    return pointers;
  }

  private Instruction timer() {
    word();
    if (lo <= 5) {
      return BitOperations.of(false, lo, Operand.UNKNOWN);
    }
    return lo == 6 || lo == 9 ? move(false, Operand.UNKNOWN) : Plain.END_LOGIC;
  }

  private Instruction compare(Operator equal, Operator less) {
    return switch (b) {
      case 0x80, 0x60 -> new Compare(equal, false, b == 0x60);
      case 0x40, 0xA0 -> new Compare(less, false, b == 0xA0);
      case 0x20, 0xC0 -> new Compare(less, true, b == 0xC0);
      default -> unknown();
    };
  }

  private Instruction jump(When when) {
    return new Jump(when, at + 2 * in.getShort());
  }

  private static Instruction move(boolean transfer, Operand operand) {
    return new Access(transfer ? Verb.TRANSFER : Verb.LOAD, operand);
  }

  private Operand io(int bit, int width) {
    return Operand.direct(b < 0x80 ? Operand.INPUT : Operand.OUTPUT, 8 * (b & 0x7F) + bit, width);
  }

  private Operand pointed(int area, int width) {
    return Operand.pointed(area & 7, hi & 7, word(), width);
  }

  private int area() {
    if (hi > Operand.CALLERS_TEMP) {
      throw new Code.NotUnderstood();
    }
    return hi;
  }

  private static int width(int code) {
    if (code > 7 || code % 4 == 0) {
      throw new Code.NotUnderstood();
    }
    return 4 << (code % 4);
  }

  private int word() {
    return in.getShort() & 0xFFFF;
  }

  private static Instruction unknown() {
    throw new Code.NotUnderstood();
  }
}
