package loopdesk.core.db;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;

/**
 * A block's modes, and the way from one to another.
 *
 * @param switches in the order of preference for going into manual
 * @param signals those that drive the actuator for as long as they are TRUE
 * @param tuning whether the block's own tuner has the output
 * @param followed whether the block has taken up the mode that its switches ask for; always, for a
 *     block that does not show it
 */
@Internal
public record Operation(
    List<Switch> switches,
    Optional<ManualValue> manualValue,
    List<Variable> signals,
    Predicate<Instance> tuning,
    Predicate<Instance> followed,
    States states)
    implements Description {

  /** For a block whose switches and tuner decide its mode. */
  public Operation(
      List<Switch> switches,
      Optional<ManualValue> manualValue,
      List<Variable> signals,
      Predicate<Instance> tuning,
      Predicate<Instance> followed) {
    this(switches, manualValue, signals, tuning, followed, States.NONE);
  }

  /**
   * For a block that keeps a mode of its own, beside its switches.
   *
   * @param intoAutomatic what brings it there, once no switch holds it in manual
   */
  public record States(
      Function<Instance, Mode> mode, Function<Instance, Map<Variable, Double>> intoAutomatic) {
    static final States NONE = new States(any -> Mode.AUTOMATIC, any -> Map.of());

    States within(Part part) {
      return new States(
          whole -> mode.apply(whole.part(part)),
          whole ->
              intoAutomatic.apply(whole.part(part)).entrySet().stream()
                  .collect(
                      Collectors.toMap(each -> part.member(each.getKey()), Map.Entry::getValue)));
    }
  }

  /** A BOOL that selects a mode while it has the value {@code on}, provided that it works. */
  public record Switch(Variable bit, boolean on, Mode mode, Predicate<Instance> works) {
    public static Switch to(Mode mode, Variable bit) {
      return new Switch(bit, true, mode, any -> true);
    }

    public Switch onlyWith(Variable other) {
      return new Switch(bit, on, mode, now -> now.bool(other));
    }

    double position(boolean selected) {
      return selected == on ? 1 : 0;
    }
  }

  /**
   * The output in manual.
   *
   * @param holding the value that keeps the output where it is
   * @param tracked whether the block itself keeps it at that value in automatic
   */
  public record ManualValue(
      Variable variable, ToDoubleFunction<Instance> holding, boolean tracked) {
    /** For a manual value that enters before the output's factor and offset. */
    public static ManualValue before(
        Variable variable, Variable output, Variable factor, Variable offset, boolean tracked) {
      return new ManualValue(
          variable, now -> (now.get(output) - now.get(offset)) / now.get(factor), tracked);
    }

    /** For a manual value in the unit of the output. */
    public static ManualValue like(Variable variable, Variable output) {
      return new ManualValue(variable, now -> now.get(output), false);
    }

    /** Within the variable's range; NaN if the output does not tell. */
    public double holdingAt(Instance now) {
      double value = holding.applyAsDouble(now);
      return Double.isFinite(value)
          ? variable.type().stored(Math.max(variable.min(), Math.min(variable.max(), value)))
          : Double.NaN;
    }
  }

  /** For a block without a tuner, which follows its switches at once. */
  public static Operation of(
      List<Switch> switches, Optional<ManualValue> manualValue, List<Variable> signals) {
    return new Operation(switches, manualValue, signals, any -> false, any -> true);
  }

  /** For a type that declares roles and no description. */
  static Operation byRoles(Map<Role, Variable> roles) {
    List<Switch> switches = new ArrayList<>();
    Optional.ofNullable(roles.get(Role.MANUAL))
        .ifPresent(bit -> switches.add(Switch.to(Mode.MANUAL, bit)));
    Optional.ofNullable(roles.get(Role.AUTOMATIC))
        .ifPresent(bit -> switches.add(new Switch(bit, false, Mode.MANUAL, any -> true)));
    return of(
        switches,
        Optional.ofNullable(roles.get(Role.MANUAL_VALUE))
            .map(value -> ManualValue.like(value, roles.getOrDefault(Role.OUTPUT, value))),
        List.of());
  }

  public Mode mode(Instance now) {
    Mode mode = tuning.test(now) ? Mode.TUNING : states.mode.apply(now);
    for (Switch each : switches) {
      if (now.bool(each.bit) == each.on && each.works.test(now) && each.mode.compareTo(mode) > 0) {
        mode = each.mode;
      }
    }
    return mode;
  }

  public boolean hasManual() {
    return manualSwitches().findAny().isPresent();
  }

  /** The switch by which the block, as it is set up, goes into manual. */
  public Optional<Switch> intoManual(Instance now) {
    return manualSwitches().filter(each -> each.works.test(now)).findFirst();
  }

  /** The values that switch the mode. Manual starts from the present output, so nothing jumps. */
  public Map<Variable, Double> switchTo(Instance now, boolean manual) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    if (!manual) {
      values.putAll(states.intoAutomatic.apply(now));
      manualSwitches().forEach(each -> values.put(each.bit, each.position(false)));
      return values;
    }
    if (!mode(now).isManual()) {
      values.putAll(holding(now));
    }
    intoManual(now).ifPresent(each -> values.put(each.bit, each.position(true)));
    return values;
  }

  /** The manual value and signals with which manual would leave the output where it is. */
  public Map<Variable, Double> holding(Instance now) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    manualValue
        .filter(value -> !value.tracked && !Double.isNaN(value.holdingAt(now)))
        .ifPresent(value -> values.put(value.variable, value.holdingAt(now)));
    signals.stream().filter(now::bool).forEach(signal -> values.put(signal, 0.0));
    return values;
  }

  public boolean isSwitch(Variable variable) {
    return switches.stream().anyMatch(each -> each.bit.equals(variable));
  }

  public boolean isManualValue(Variable variable) {
    return manualValue.filter(value -> value.variable.equals(variable)).isPresent();
  }

  /** Whether it is one by which an operator takes the output: mode, manual value or signal. */
  public boolean isOperators(Variable variable) {
    return isSwitch(variable) || isManualValue(variable) || signals.contains(variable);
  }

  private Stream<Switch> manualSwitches() {
    return switches.stream().filter(each -> each.mode.isManual());
  }

  /** The same, for the block as a part of another. */
  public Operation within(Part part) {
    Function<Predicate<Instance>, Predicate<Instance>> inner =
        test -> whole -> test.test(whole.part(part));
    return new Operation(
        switches.stream()
            .map(
                each ->
                    new Switch(part.member(each.bit), each.on, each.mode, inner.apply(each.works)))
            .toList(),
        manualValue.map(
            value ->
                new ManualValue(
                    part.member(value.variable),
                    whole -> value.holding.applyAsDouble(whole.part(part)),
                    value.tracked)),
        signals.stream().map(part::member).toList(),
        inner.apply(tuning),
        inner.apply(followed),
        states.within(part));
  }

  @Override
  public Operation operation() {
    return this;
  }

  @Override
  public Map<Role, Variable> roles() {
    Map<Role, Variable> roles = new EnumMap<>(Role.class);
    manualSwitches()
        .findFirst()
        .ifPresent(first -> roles.put(first.on ? Role.MANUAL : Role.AUTOMATIC, first.bit));
    manualValue.ifPresent(value -> roles.put(Role.MANUAL_VALUE, value.variable));
    return roles;
  }
}
