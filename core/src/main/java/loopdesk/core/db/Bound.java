package loopdesk.core.db;

import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/** The cross-check {@code variable ≥ factor · other}. */
public record Bound(Variable variable, double factor, Variable other, boolean zeroAllowed) {
  private static final Texts TEXT = Texts.of("db");

  boolean holds(Instance instance) {
    double value = instance.get(variable);
    return !(value < factor * instance.get(other)) || (zeroAllowed && value == 0);
  }

  String message(Instance instance) {
    return TEXT.get(
        "bound",
        variable,
        Literals.show(variable.type(), instance.get(variable)),
        limit(),
        Literals.show(other.type(), Math.ceil(factor * instance.get(other) * 1e6) / 1e6));
  }

  /** The right-hand side as a formula, such as {@code 20 · CYCLE}. */
  public String limit() {
    return factor == 1
        ? other.name()
        : factor < 1
            ? other + "/" + Numbers.show(1 / factor)
            : Numbers.show(factor) + " · " + other;
  }

  Bound within(Part part) {
    return new Bound(part.member(variable), factor, part.member(other), zeroAllowed);
  }
}
