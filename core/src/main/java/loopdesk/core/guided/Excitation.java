package loopdesk.core.guided;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;

/** How a test moves the loop: by its setpoint in automatic, or by its output in manual. */
public enum Excitation {
  SETPOINT,
  OUTPUT;

  /**
   * Everything that a test in this way may write, as it stands now: the mode first, then the rest.
   */
  List<Map<Variable, Double>> restoring(Instance start) {
    BlockType type = start.type();
    Map<Variable, Double> setpoint = present(start, type.role(Role.SETPOINT).stream());
    if (this == SETPOINT) {
      return List.of(setpoint);
    }
    Stream<Variable> manual =
        type
            .role(Role.MANUAL_VALUE)
            .filter(value -> start.isManual() || value.kind().isSetting())
            .stream();
    Map<Variable, Double> mode =
        present(
            start,
            Stream.of(
                    Stream.of(Role.MANUAL, Role.AUTOMATIC)
                        .flatMap(role -> type.role(role).stream()),
                    manual,
                    drives(type))
                .flatMap(Function.identity()));
    // BASIC_PID sets its setpoint to the process variable on the way back to automatic.
    return type.role(Role.AUTOMATIC).isPresent() ? List.of(mode, setpoint) : List.of(mode);
  }

  /** The manual up and down signals of a step controller, in that order. */
  static Stream<Variable> drives(BlockType type) {
    return Stream.of("LMNUP", "LMNDN").flatMap(name -> type.find(name).stream());
  }

  static Map<Variable, Double> present(Instance instance, Stream<Variable> variables) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    variables.forEach(variable -> values.put(variable, instance.get(variable)));
    return values;
  }
}
