package loopdesk.core.db;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import loopdesk.core.base.Texts;

/**
 * Whether bytes can be an instance of a type at all. At a wrong offset or with a wrong type, times
 * read as weeks and numbers as tiny or vast. One odd value is allowed, so that it can be mended.
 */
public final class Plausibility {
  private static final double A_WEEK = 7 * 86_400e3;

  private Plausibility() {}

  /** Empty if they can; else the values that speak against it. */
  public static Optional<String> doubt(Instance instance) {
    List<String> odd =
        instance.type().variables().stream()
            .filter(variable -> variable.kind().isEditable() && isOdd(instance, variable))
            .map(
                variable ->
                    variable + " = " + Literals.show(variable.type(), instance.get(variable)))
            .toList();
    if (Arrays.equals(instance.toBytes(), new byte[instance.toBytes().length])) {
      return Optional.of(Texts.of("db").get("allZero"));
    }
    return odd.size() < 2
        ? Optional.empty()
        : Optional.of(String.join(", ", odd.subList(0, Math.min(3, odd.size()))));
  }

  private static boolean isOdd(Instance instance, Variable variable) {
    double value = instance.get(variable);
    if (value == 0) {
      return variable.min() > 0 || (variable.name().endsWith("_FAC") && instance.applies(variable));
    }
    return switch (variable.type()) {
      case TIME -> value < 0 || value > A_WEEK;
      // A NaN spreads through a running program, so only in a parameter does it say anything.
      case REAL ->
          Double.isFinite(value)
              ? Math.abs(value) < 1e-20 || Math.abs(value) > 1e15
              : variable.kind() == Kind.PARAMETER;
      default -> false;
    };
  }
}
