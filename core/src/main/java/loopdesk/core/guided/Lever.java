package loopdesk.core.guided;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.write.Forecast;

/** What a step test writes to move its loop, and to put it back. */
final class Lever {
  private final Instance start;
  private final Excitation excitation;
  private final ControllerProfile profile;
  private final Operation operation;
  private volatile double base = Double.NaN;

  Lever(Instance start, Excitation excitation) {
    this.start = start;
    this.excitation = excitation;
    profile = ControllerProfile.of(start.type());
    operation = profile.operation();
  }

  /** Whether an output step would have to hold a motor's signal on for a time. */
  static boolean needsMotorTiming(Instance now) {
    Operation operation = now.type().operation();
    return now.isManual()
        ? now.mode() == Mode.SIGNALS
        : operation.intoManual(now).filter(each -> each.mode() == Mode.SIGNALS).isPresent();
  }

  boolean timesMotor() {
    return excitation == Excitation.OUTPUT && needsMotorTiming(start);
  }

  private Variable moved() {
    return excitation == Excitation.SETPOINT
        ? profile.setpoint()
        : operation.manualValue().orElseThrow().variable();
  }

  /** The writes that make the loop ready. */
  Map<Variable, Double> hold(Instance now) {
    Map<Variable, Double> writes = new LinkedHashMap<>();
    if (excitation == Excitation.OUTPUT) {
      writes.putAll(now.isManual() ? Map.of() : operation.switchTo(now, true));
      operation.signals().stream().filter(now::bool).forEach(signal -> writes.put(signal, 0.0));
    }
    return writes;
  }

  /** Where a step of this size would take the value that is moved. */
  Map<Variable, Double> farthest(double step) {
    if (timesMotor()) {
      return Map.of();
    }
    return Map.of(moved(), step + hold(start).getOrDefault(moved(), start.get(moved())));
  }

  /** Steps are counted from here. */
  void rest(Instance now) {
    base = timesMotor() ? Double.NaN : now.get(moved());
  }

  /**
   * The writes that put this offset from the resting value in force; none once it is.
   *
   * @param up the way in which a motor runs in this phase, until its pulses add up
   * @param travelled by the motor since the rest
   */
  Map<Variable, Double> towards(double offset, Instance now, boolean up, double travelled) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    if (timesMotor()) {
      Actuator.MotorValve motor = profile.actuator().motor().orElseThrow();
      boolean owed = (offset - travelled) * (up ? 1 : -1) > 0;
      boolean atStop = (up ? motor.open() : motor.closed()).filter(now::bool).isPresent();
      values.put(operation.signals().get(up ? 1 : 0), 0.0);
      values.put(operation.signals().get(up ? 0 : 1), owed && !atStop ? 1.0 : 0.0);
    } else {
      values.put(moved(), moved().type().stored(base + offset));
    }
    values.entrySet().removeIf(value -> Change.same(now.get(value.getKey()), value.getValue()));
    return values;
  }

  /** The output goes back to where it rested before automatic takes over from there. */
  List<Map<Variable, Double>> restoring() {
    Map<Variable, Double> setpoint = start.values(List.of(profile.setpoint()));
    if (excitation == Excitation.SETPOINT) {
      return List.of(setpoint);
    }
    List<Map<Variable, Double>> stages = new ArrayList<>();
    if (!Double.isNaN(base) && !start.isManual()) {
      stages.add(Map.of(moved(), base));
    }
    boolean tracked = operation.manualValue().filter(Operation.ManualValue::tracked).isPresent();
    Map<Variable, Double> mode =
        start.values(
            start.type().variables().stream()
                .filter(operation::isOperators)
                .filter(each -> start.isManual() || !tracked || !operation.isManualValue(each))
                .toList());
    // A signal that was found on is not switched on again: nobody would be there to switch it off.
    operation.signals().forEach(signal -> mode.put(signal, 0.0));
    stages.add(mode);
    if (!start.isManual() && Forecast.setOnLeavingManual(start).contains(profile.setpoint())) {
      stages.add(setpoint);
    }
    return stages;
  }
}
