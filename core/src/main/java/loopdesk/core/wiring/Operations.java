package loopdesk.core.wiring;

import static loopdesk.core.wiring.Registers.Name.ACCU1;
import static loopdesk.core.wiring.Registers.Name.ACCU2;

import loopdesk.core.wiring.Instruction.Access;
import loopdesk.core.wiring.Instruction.Calculate;
import loopdesk.core.wiring.Instruction.Check;
import loopdesk.core.wiring.Instruction.Compare;
import loopdesk.core.wiring.Instruction.OpenBracket;
import loopdesk.core.wiring.Instruction.Plain;
import loopdesk.core.wiring.Instruction.Point;
import loopdesk.core.wiring.Instruction.Verb;
import loopdesk.core.wiring.Registers.Name;
import loopdesk.core.wiring.Value.Opaque;

/** What each instruction does to registers and memory, but for jumps and calls. */
final class Operations {
  private final Frame frame;

  Operations(Frame frame) {
    this.frame = frame;
  }

  void execute(Instruction instruction, Registers cpu) {
    if (instruction instanceof Access access) {
      access(access.verb(), access.operand(), cpu);
    } else if (instruction instanceof Plain plain) {
      plain(plain, cpu);
    } else if (instruction instanceof Check check) {
      Value bit = frame.get(check.operand(), cpu);
      cpu.logic = cpu.logic.check(check.operator(), check.negated(), bit, frame.block);
    } else if (instruction instanceof OpenBracket bracket) {
      cpu.logic = cpu.logic.open(bracket.operator(), bracket.negated());
    } else if (instruction instanceof Compare compare) {
      Value left = cpu.get(compare.swapped() ? ACCU1 : ACCU2);
      Value right = cpu.get(compare.swapped() ? ACCU2 : ACCU1);
      Value result = Values.apply(compare.operator(), left, right);
      cpu.logic = cpu.logic.goingOn(compare.negated() ? Values.not(result) : result);
    } else if (instruction instanceof Calculate calculate) {
      calculate(calculate, cpu);
    } else if (instruction instanceof Point point) {
      point(point, cpu);
    }
  }

  private void access(Verb verb, Operand operand, Registers cpu) {
    switch (verb) {
      case LOAD -> cpu.load(frame.get(operand, cpu));
      case TRANSFER ->
          frame.put(operand, Values.cut(cpu.get(ACCU1), operand.width()), cpu.condition, cpu);
      case OPEN_DB -> cpu.set(Name.DB, frame.get(operand, cpu));
      case OPEN_DI -> cpu.set(Name.DI, frame.get(operand, cpu));
      case ASSIGN -> {
        cpu.logic = cpu.logic.ended();
        frame.put(operand, cpu.logic.result(), cpu.condition, cpu);
      }
      case SET, RESET -> {
        cpu.logic = cpu.logic.ended();
        Conditions conditions = frame.trace.conditions;
        int when =
            conditions.and(cpu.condition, conditions.test(cpu.logic.result(), cpu.condition));
        frame.put(operand, frame.constant(verb == Verb.SET ? 1 : 0), when, cpu);
      }
      case RISING_EDGE, FALLING_EDGE -> {
        Value now = cpu.logic.result();
        Value last = frame.get(operand, cpu);
        frame.put(operand, now, cpu.condition, cpu);
        cpu.logic =
            cpu.logic.goingOn(
                verb == Verb.RISING_EDGE
                    ? Values.apply(Operator.AND, now, Values.not(last))
                    : Values.apply(Operator.AND, Values.not(now), last));
      }
    }
  }

  private void plain(Plain plain, Registers cpu) {
    switch (plain) {
      case SWAP_ACCUMULATORS -> cpu.swap(ACCU1, ACCU2);
      case PUSH -> cpu.load(cpu.get(ACCU1));
      case POP -> {
        cpu.set(ACCU1, cpu.get(ACCU2));
        cpu.set(ACCU2, Opaque.lost());
      }
      case SWAP_DBS -> cpu.swap(Name.DB, Name.DI);
      case SWAP_ADDRESS_REGISTERS -> cpu.swap(Name.AR1, Name.AR2);
      case OR_NEXT -> cpu.logic = cpu.logic.orNext();
      case CLOSE_BRACKET -> cpu.logic = cpu.logic.close(frame.block);
      case SET, CLEAR -> cpu.logic = cpu.logic.ended(frame.constant(plain == Plain.SET ? 1 : 0));
      case NOT -> cpu.logic = cpu.logic.negated();
      case SAVE -> cpu.set(Name.BR, cpu.logic.result());
      case END_LOGIC -> cpu.logic = cpu.logic.ended();
      case FORGET_LOGIC -> {
        cpu.logic = cpu.logic.goingOn(Opaque.lost());
        cpu.set(Name.BR, Opaque.lost());
      }
      case NOTHING, END, END_IF -> {}
    }
  }

  private void calculate(Calculate calculate, Registers cpu) {
    frame.trace.budget.spend(Budget.VALUE);
    Operator operator = calculate.operator();
    Value first = cpu.get(ACCU1);
    Value constant = frame.constant(calculate.constant());
    boolean both = calculate.operands() == Instruction.Operands.ACCU2_ACCU1;
    if (operator == Operator.OTHER) {
      Value other = both ? Values.summary(cpu.get(ACCU2), Opaque.computed()) : Opaque.computed();
      cpu.set(ACCU1, Values.apply(operator, first, other));
      return;
    }
    cpu.set(
        ACCU1,
        switch (calculate.operands()) {
          case ACCU1 -> Values.apply(operator, first, null);
          case ACCU2_ACCU1 -> Values.apply(operator, cpu.get(ACCU2), first);
          case ACCU1_CONSTANT -> Values.apply(operator, first, constant);
          case CONSTANT_ACCU1 -> Values.apply(operator, constant, first);
        });
    if (both && operator.isArithmetic()) {
      cpu.set(ACCU2, Opaque.lost());
    }
  }

  private void point(Point point, Registers cpu) {
    Name register = Name.address(point.register());
    switch (point.verb()) {
      case LOAD -> cpu.set(register, frame.get(point.operand(), cpu));
      case STORE -> frame.put(point.operand(), cpu.get(register), cpu.condition, cpu);
      case ADVANCE ->
          cpu.set(
              register,
              Values.apply(Operator.ADVANCE, cpu.get(register), frame.get(point.operand(), cpu)));
    }
  }
}
