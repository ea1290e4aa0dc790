package loopdesk.core.db;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;

/**
 * Whether bytes can be an instance of a type at all. At a wrong offset or with a wrong type, times
 * read as weeks and numbers as tiny or vast. One such setting decides it. A value that is merely
 * wrong does not, so that it can be mended; two do.
 */
public final class Plausibility {
  private static final double A_WEEK = 7 * 86_400e3;
  private static final double LONGEST_CYCLE = 300;

  private Plausibility() {}

  /** Empty if they can; else the values that speak against it. */
  public static Optional<String> doubt(Instance instance) {
    if (Arrays.equals(instance.toBytes(), new byte[instance.toBytes().length])) {
      return Optional.of(Texts.of("db").get("allZero"));
    }
    BlockType type = instance.type();
    List<Variable> garbage =
        type.variables().stream()
            .filter(
                variable ->
                    variable.kind().isSetting() && isGarbage(variable, instance.get(variable)))
            .toList();
    // One wrong value can upset several cross-checks, so those count once.
    List<String> odd =
        Stream.of(
                garbage.stream(),
                type.variables().stream().filter(variable -> isWrong(instance, variable)),
                type
                    .role(Role.CYCLE)
                    .filter(cycle -> instance.seconds(cycle) > LONGEST_CYCLE)
                    .stream(),
                type.bounds().stream()
                    .filter(bound -> instance.applies(bound.variable()) && !bound.holds(instance))
                    .map(Bound::variable)
                    .limit(1))
            .flatMap(Function.identity())
            .distinct()
            .limit(3)
            .map(
                variable ->
                    variable + " = " + Literals.show(variable.type(), instance.get(variable)))
            .toList();
    return garbage.isEmpty() && odd.size() < 2
        ? Optional.empty()
        : Optional.of(String.join(", ", odd));
  }

  private static boolean isGarbage(Variable variable, double value) {
    double size = Math.abs(value);
    return variable.type() == S7Type.TIME
        ? size > A_WEEK
        : (size > 0 && size < 1e-18) || (size > 1e18 && size < 1e38);
  }

  /** A NaN spreads through a running program, so only in a parameter does it say anything. */
  private static boolean isWrong(Instance instance, Variable variable) {
    double value = instance.get(variable);
    if (!Double.isFinite(value)) {
      return variable.kind() == Kind.PARAMETER;
    }
    return value < variable.min()
        || value > variable.max()
        || (value == 0 && instance.type().isFactor(variable) && instance.applies(variable));
  }
}
