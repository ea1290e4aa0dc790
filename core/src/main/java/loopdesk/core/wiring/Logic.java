package loopdesk.core.wiring;

import loopdesk.core.wiring.Value.Constant;
import loopdesk.core.wiring.Value.Opaque;
import org.jspecify.annotations.Nullable;

/**
 * The logic result (RLO), and what the CPU remembers of the logic string so far.
 *
 * @param term the chain of checks in hand
 * @param before the terms before an O without operand, since AND binds more tightly
 * @param first whether the next check starts a new term
 */
record Logic(Value term, @Nullable Value before, boolean first, @Nullable Bracket bracket) {
  private static final int DEEPEST = 7;

  /** An open bracket, with the logic outside it. */
  record Bracket(Operator operator, boolean negated, Logic outer, int depth) {}

  static Logic unknown() {
    return new Logic(Opaque.lost(), null, true, null);
  }

  Value result() {
    return before == null || first ? term : Values.apply(Operator.OR, before, term);
  }

  Logic check(Operator operator, boolean negated, Value operand, BlockId block) {
    Value bit = negated ? Values.not(operand) : operand;
    if (first) {
      return new Logic(bit, before, false, bracket);
    }
    if (operator == Operator.AND) {
      return new Logic(join(operator, term, bit, block), before, false, bracket);
    }
    return goingOn(join(operator, result(), bit, block));
  }

  /** Programs make their "always on" and "always off" from a bit and its own negation. */
  private static Value join(Operator operator, Value a, Value b, BlockId block) {
    return a.equals(Values.not(b))
        ? new Constant(operator == Operator.AND ? 0 : 1, block)
        : Values.apply(operator, a, b);
  }

  Logic orNext() {
    return first ? this : new Logic(result(), result(), true, bracket);
  }

  /** With this result, which further checks add to. */
  Logic goingOn(Value result) {
    return new Logic(result, null, false, bracket);
  }

  /** With this result, and the logic string at an end. */
  Logic ended(Value result) {
    return new Logic(result, null, true, bracket);
  }

  Logic ended() {
    return ended(result());
  }

  Logic negated() {
    return new Logic(Values.not(result()), null, first, bracket);
  }

  Logic open(Operator operator, boolean negated) {
    int depth = bracket == null ? 1 : bracket.depth + 1;
    return depth > DEEPEST
        ? unknown()
        : new Logic(result(), null, true, new Bracket(operator, negated, this, depth));
  }

  Logic close(BlockId block) {
    return bracket == null
        ? goingOn(Opaque.lost())
        : bracket.outer.check(bracket.operator, bracket.negated, result(), block);
  }

  /** Where two paths meet. */
  Logic or(Logic other) {
    if (equals(other)) {
      return this;
    }
    Bracket common = bracket != null && bracket.equals(other.bracket) ? bracket : null;
    return first != other.first || before != null || other.before != null
        ? new Logic(Opaque.lost(), null, false, common)
        : new Logic(Registers.either(term, other.term), null, first, common);
  }
}
