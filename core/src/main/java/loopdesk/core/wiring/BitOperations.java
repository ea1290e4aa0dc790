package loopdesk.core.wiring;

import loopdesk.core.wiring.Instruction.Access;
import loopdesk.core.wiring.Instruction.Check;
import loopdesk.core.wiring.Instruction.Verb;

/** The four ways in which MC7 numbers its operations on a bit. */
final class BitOperations {
  private BitOperations() {}

  /** The checks are A, AN, O, ON, X, XN; the acts are S, R, =, none, FP, FN. */
  static Instruction of(boolean acts, int code, Operand bit) {
    if (!acts) {
      return new Check(operator(code), code % 2 == 1, bit);
    }
    Verb verb =
        switch (code) {
          case 0 -> Verb.SET;
          case 1 -> Verb.RESET;
          case 2 -> Verb.ASSIGN;
          case 4 -> Verb.RISING_EDGE;
          case 5 -> Verb.FALLING_EDGE;
          default -> throw new Code.NotUnderstood();
        };
    return new Access(verb, bit);
  }

  static Operator operator(int check) {
    return switch (check / 2) {
      case 0 -> Operator.AND;
      case 1 -> Operator.OR;
      case 2 -> Operator.XOR;
      default -> throw new Code.NotUnderstood();
    };
  }

  /** The first byte names a pair of operations. */
  static Instruction direct(int first, boolean secondOfPair, Operand bit) {
    int pair =
        switch (first) {
          case 0x00, 0x09 -> 0;
          case 0x01, 0x41 -> 2;
          default -> 4;
        };
    return of(first >= 0x09, pair + (secondOfPair ? 1 : 0), bit);
  }

  /** The first byte names two such pairs. */
  static Instruction pointed(int first, boolean secondOfPair, boolean secondPair, Operand bit) {
    int pair =
        switch (first) {
          case 0x51 -> secondPair ? 0x01 : 0x00;
          case 0x58 -> secondPair ? 0x09 : 0x05;
          default -> secondPair ? 0x49 : 0x41;
        };
    return direct(pair, secondOfPair, bit);
  }

  /** On the first bytes of I, Q and M: A, O, S, =, AN, ON, R. */
  static Instruction shortForm(int group, Operand bit) {
    return of((group & 2) != 0, 2 * (group & 1) + (group >> 2), bit);
  }
}
