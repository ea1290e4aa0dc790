package loopdesk.core.wiring;

import java.util.List;

/** One decoded instruction. */
sealed interface Instruction {
  /** Those that need nothing but their name. */
  enum Plain implements Instruction {
    NOTHING,
    SWAP_ACCUMULATORS,
    PUSH,
    POP,
    SWAP_DBS,
    SWAP_ADDRESS_REGISTERS,
    OR_NEXT,
    CLOSE_BRACKET,
    SET,
    CLEAR,
    NOT,
    SAVE,
    /** Starts or resets a timer or a counter, which ends the logic string. */
    END_LOGIC,
    /** Loads the status word. */
    FORGET_LOGIC,
    END,
    END_IF
  }

  /** What is done with an operand. */
  enum Verb {
    LOAD,
    TRANSFER,
    ASSIGN,
    SET,
    RESET,
    RISING_EDGE,
    FALLING_EDGE,
    OPEN_DB,
    OPEN_DI
  }

  record Access(Verb verb, Operand operand) implements Instruction {}

  /** A, AN, O, ON, X or XN. */
  record Check(Operator operator, boolean negated, Operand operand) implements Instruction {}

  record OpenBracket(Operator operator, boolean negated) implements Instruction {}

  /** Every comparison is "equal" or "less", with its operands swapped or its result negated. */
  record Compare(Operator operator, boolean swapped, boolean negated) implements Instruction {}

  /** Where an operator takes its operands from. The result goes to ACCU1. */
  enum Operands {
    ACCU1,
    ACCU2_ACCU1,
    ACCU1_CONSTANT,
    CONSTANT_ACCU1
  }

  record Calculate(Operator operator, Operands operands, int constant) implements Instruction {}

  /** What is done with an address register. */
  enum Pointing {
    LOAD,
    STORE,
    ADVANCE
  }

  /** {@code register} is 0 for AR1 and 1 for AR2. */
  record Point(Pointing verb, int register, Operand operand) implements Instruction {}

  /** {@code arguments} are the pointers that follow the call of an FC or SFC. */
  record Call(BlockId.Type type, Operand number, boolean conditional, List<Integer> arguments)
      implements Instruction {}

  /** What a jump depends on. */
  enum When {
    ALWAYS,
    TRUE,
    FALSE,
    /** Like the two before, and saves the logic result in BR. */
    TRUE_SAVING,
    FALSE_SAVING,
    STATUS,
    /** Counts ACCU1 down, and jumps unless that gives 0. */
    COUNTING,
    /** To the entry that ACCU1 picks from those that follow; to the target if there is none. */
    LISTED
  }

  /** {@code target} is a byte of the block. */
  record Jump(When when, int target) implements Instruction {}
}
