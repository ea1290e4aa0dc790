package loopdesk.core.db;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import loopdesk.core.base.Internal;

/** One variable going from one value to another. */
public record Change(Variable variable, double from, double to) {
  /** The variables among {@code which} whose values differ between two instances of one type. */
  public static List<Change> between(Instance from, Instance to, Predicate<Variable> which) {
    return from.type().variables().stream()
        .filter(which)
        .map(variable -> new Change(variable, from.get(variable), to.get(variable)))
        .filter(change -> !same(change.from, change.to))
        .toList();
  }

  /** The changes that these values would make to an instance. */
  @Internal
  public static List<Change> to(Instance now, Map<Variable, Double> values) {
    Instance after = now.copy();
    values.forEach(after::set);
    return between(now, after, values::containsKey);
  }

  /** The values that changes lead to, in their order. */
  @Internal
  public static Map<Variable, Double> targets(List<Change> changes) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    changes.forEach(change -> values.put(change.variable, change.to));
    return values;
  }

  /** All on one line. */
  @Internal
  public static String describe(List<Change> changes) {
    return changes.stream().map(Change::toString).collect(Collectors.joining("; "));
  }

  /** Equality of values, under which NaN equals NaN and 0 equals −0. */
  public static boolean same(double a, double b) {
    return a == b || (Double.isNaN(a) && Double.isNaN(b));
  }

  public Change reversed() {
    return new Change(variable, to, from);
  }

  /** Such as {@code GAIN 2 → 2.5}. */
  @Override
  public String toString() {
    return variable
        + " "
        + Literals.show(variable.type(), from)
        + " → "
        + Literals.show(variable.type(), to);
  }
}
