package loopdesk.core.db;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Switching any controller between manual and automatic. */
public final class Modes {
  private Modes() {}

  /** Whether the block has a manual mode. */
  public static boolean hasManual(BlockType type) {
    return type.role(Role.MANUAL).or(() -> type.role(Role.AUTOMATIC)).isPresent();
  }

  /** The values that switch the mode. Manual starts from the present output, so nothing jumps. */
  public static Map<Variable, Double> switchTo(Instance instance, boolean manual) {
    BlockType type = instance.type();
    Map<Variable, Double> values = new LinkedHashMap<>();
    if (manual && !instance.isManual()) {
      type.role(Role.MANUAL_VALUE)
          .ifPresent(
              value ->
                  type.role(Role.OUTPUT)
                      .filter(output -> !output.equals(value) && output.type() != S7Type.BOOL)
                      .map(output -> unscaled(instance, output))
                      .filter(Double::isFinite)
                      .ifPresent(
                          output ->
                              values.put(
                                  value, Math.max(value.min(), Math.min(value.max(), output)))));
    }
    type.role(Role.MANUAL).ifPresent(variable -> values.put(variable, manual ? 1.0 : 0.0));
    type.role(Role.AUTOMATIC).ifPresent(variable -> values.put(variable, manual ? 0.0 : 1.0));
    if (!manual) {
      // A step controller has a second kind of manual, by its up and down signals.
      for (String name : List.of("LMNS_ON", "MAN_ON")) {
        type.role(Role.MANUAL)
            .flatMap(variable -> sibling(type, variable, name))
            .ifPresent(other -> values.put(other, 0.0));
      }
    }
    return values;
  }

  /** The manual value enters before the output's factor and offset. */
  private static double unscaled(Instance instance, Variable output) {
    BlockType type = instance.type();
    double factor = sibling(type, output, "LMN_FAC").map(instance::get).orElse(1.0);
    double offset =
        sibling(type, output, "LMN_OFF")
            .or(() -> sibling(type, output, "LMN_OFFS"))
            .map(instance::get)
            .orElse(0.0);
    return (instance.get(output) - offset) / factor;
  }

  private static Optional<Variable> sibling(BlockType type, Variable variable, String name) {
    return type.find(variable.name().substring(0, variable.name().lastIndexOf('.') + 1) + name);
  }
}
