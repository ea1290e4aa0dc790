package loopdesk.core.wiring;

import java.util.Arrays;
import java.util.List;
import loopdesk.core.wiring.Value.Opaque;

/** The CPU's registers on one path through a block, and the condition of that path. */
final class Registers {
  /** Each of a pair follows the other. */
  enum Name {
    ACCU1,
    ACCU2,
    AR1,
    AR2,
    DB,
    DI,
    BR;

    static Name address(int which) {
      return which == 0 ? AR1 : AR2;
    }
  }

  private static final int COUNT = Name.values().length;

  private final Value[] values;
  Logic logic;
  int condition;

  private Registers(Value[] values, Logic logic, int condition) {
    this.values = values;
    this.logic = logic;
    this.condition = condition;
  }

  /** As an OB finds them. */
  static Registers unknown() {
    Value[] values = new Value[COUNT];
    Arrays.setAll(values, i -> Opaque.lost());
    return new Registers(values, Logic.unknown(), Conditions.ALWAYS);
  }

  Value get(Name name) {
    return values[name.ordinal()];
  }

  void set(Name name, Value value) {
    values[name.ordinal()] = value;
  }

  void load(Value value) {
    set(Name.ACCU2, get(Name.ACCU1));
    set(Name.ACCU1, value);
  }

  void swap(Name one, Name other) {
    Value kept = get(one);
    set(one, get(other));
    set(other, kept);
  }

  /** A copy for a path with this condition. */
  Registers under(int path) {
    return new Registers(values.clone(), logic, path);
  }

  /** Takes in another path that arrives at the same instruction. */
  Registers join(Registers other, Conditions conditions) {
    Arrays.setAll(values, i -> either(values[i], other.values[i]));
    logic = logic.or(other.logic);
    condition = conditions.or(condition, other.condition);
    return this;
  }

  /** Forgets each register that has changed since {@code earlier}. */
  void forgetChanges(Registers earlier) {
    Arrays.setAll(values, i -> values[i].equals(earlier.values[i]) ? values[i] : Opaque.lost());
    if (!logic.equals(earlier.logic)) {
      logic = new Logic(Opaque.lost(), null, logic.first(), logic.bracket());
    }
  }

  static Value either(Value a, Value b) {
    return a.equals(b) ? a : Values.oneOf(List.of(a, b));
  }
}
