package loopdesk.core.db;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/** Checks the user's entries. An odd value that is already in the DB never blocks another edit. */
public final class Edits {
  private static final Texts TEXT = Texts.of("db");

  private Edits() {}

  /** Reads a value as typed for a variable; the error names the variable. */
  public static double parse(Variable variable, String text) {
    try {
      return Literals.parse(variable.type(), text);
    } catch (InputException e) {
      throw new InputException(variable + ": " + e.getMessage(), e);
    }
  }

  /** Reads {@code NAME=VALUE} assignments, keeping their order. */
  public static Map<Variable, Double> parse(BlockType type, List<String> assignments) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    for (String assignment : assignments) {
      String[] sides = split(assignment);
      Variable variable = type.variable(sides[0]);
      if (values.put(variable, parse(variable, sides[1])) != null) {
        throw new InputException(TEXT.get("twice", variable));
      }
    }
    return values;
  }

  /** The name and the value of {@code NAME=VALUE} or {@code NAME:=VALUE}. */
  public static String[] split(String assignment) {
    String[] sides = assignment.split(":?=", 2);
    if (sides.length < 2 || sides[0].isBlank()) {
      throw new InputException(TEXT.get("assignment", Numbers.quote(assignment)));
    }
    return sides;
  }

  /**
   * The changes that these values would make, checked together. The instance is left alone.
   *
   * @throws InputException with the reason, if any of them is refused
   */
  public static List<Change> check(Instance instance, Map<Variable, Double> values) {
    Instance after = instance.copy();
    values.forEach(
        (variable, value) -> {
          if (!variable.kind().isEditable()) {
            throw new InputException(TEXT.get("notEditable", variable));
          }
          double exact = variable.type() == S7Type.REAL ? (float) (double) value : value;
          Findings.outOfRange(variable, exact)
              .ifPresent(
                  reason -> {
                    throw new InputException(reason);
                  });
          after.set(variable, value);
        });
    List<Change> changes = Change.between(instance, after, values::containsKey);
    Set<String> changed =
        changes.stream().map(change -> change.variable().name()).collect(Collectors.toSet());
    for (Bound bound : instance.type().bounds()) {
      if (!bound.holds(after) && concerns(bound, after, changed)) {
        throw new InputException(bound.message(after));
      }
    }
    return changes;
  }

  /**
   * While its switch is off, a variable may be 0, and does not hold back the one it is bound to.
   */
  private static boolean concerns(Bound bound, Instance after, Set<String> changed) {
    Variable variable = bound.variable();
    if (!after.applies(variable)) {
      return changed.contains(variable.name()) && after.get(variable) != 0;
    }
    return changed.contains(variable.name())
        || changed.contains(bound.other().name())
        || changed.contains(variable.enabledBy());
  }

  /** Checks the values and stores all of them, or none. */
  public static List<Change> apply(Instance instance, Map<Variable, Double> values) {
    List<Change> changes = check(instance, values);
    changes.forEach(change -> instance.set(change.variable(), change.to()));
    return changes;
  }
}
