package loopdesk.core.write;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Operation;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.ControllerProfile;

/**
 * Values that are sent together. They are read back, after a call of the block, before the next
 * stage is sent.
 *
 * @param beforeManual whether it readies the manual value for the switch that follows
 */
record Stage(Map<Variable, Double> values, boolean beforeManual) {
  private enum Turn {
    MANUAL_VALUE,
    INTO_MANUAL,
    VALUES,
    SWITCHES,
    /** What a switch has just taken out of use. */
    UNUSED_VALUES,
    OUT_OF_MANUAL,
    /** What has no effect in automatic, and what the block sets on its way there. */
    AFTER_MANUAL,
    COMMANDS,
    /** Commands that the block does not clear itself. */
    RELEASE
  }

  /** Into manual first and out of it last, and each value before the switch that uses it. */
  static List<Stage> inSafeOrder(Instance before, Map<Variable, Double> values) {
    Instance after = before.copy();
    values.forEach(after::set);
    Set<Variable> setOnTheWay =
        before.isManual() && !after.isManual() ? Forecast.setByBlock(before, after) : Set.of();
    Map<Turn, Map<Variable, Double>> turns = new EnumMap<>(Turn.class);
    values.forEach(
        (variable, value) ->
            turns
                .computeIfAbsent(
                    setOnTheWay.contains(variable) && variable.kind() != Kind.COMMAND
                        ? Turn.AFTER_MANUAL
                        : turn(variable, before, after),
                    any -> new LinkedHashMap<>())
                .put(variable, value));
    ControllerProfile.find(before.type()).stream()
        .flatMap(profile -> profile.commands().delivery().edges().stream())
        .filter(bit -> values.getOrDefault(bit, 0.0) != 0)
        .forEach(
            bit -> turns.computeIfAbsent(Turn.RELEASE, any -> new LinkedHashMap<>()).put(bit, 0.0));
    return turns.entrySet().stream()
        .map(
            turn ->
                new Stage(
                    turn.getValue(),
                    turn.getKey() == Turn.MANUAL_VALUE && turns.containsKey(Turn.INTO_MANUAL)))
        .toList();
  }

  private static Turn turn(Variable variable, Instance before, Instance after) {
    Operation operation = before.type().operation();
    if (variable.kind() == Kind.COMMAND) {
      return Turn.COMMANDS;
    }
    if (operation.isSwitch(variable)) {
      return operation.switches().stream()
              .anyMatch(each -> each.bit().equals(variable) && each.on() == after.bool(variable))
          ? Turn.INTO_MANUAL
          : Turn.OUT_OF_MANUAL;
    }
    if (operation.isOperators(variable)) {
      boolean tracked =
          operation.isManualValue(variable) && operation.manualValue().orElseThrow().tracked();
      // A signal that goes off stops a motor, so that comes first in any mode.
      boolean stops = operation.signals().contains(variable) && !after.bool(variable);
      return stops || (after.isManual() && (before.isManual() || !tracked))
          ? Turn.MANUAL_VALUE
          : after.isManual() ? Turn.VALUES : Turn.AFTER_MANUAL;
    }
    boolean outOfUse = before.applies(variable) && !after.applies(variable);
    return outOfUse
        ? Turn.UNUSED_VALUES
        : variable.type() == S7Type.BOOL ? Turn.SWITCHES : Turn.VALUES;
  }
}
