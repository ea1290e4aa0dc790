package loopdesk.core.guided;

import java.util.Map;
import java.util.Optional;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.tuning.Steps;

/**
 * The step that an operator is asked to make: of the setpoint in automatic, or of the output in
 * manual. It follows whatever step is really made, of any size and either way. Not thread-safe.
 */
final class OperatorStep {
  private static final Texts TEXT = Texts.of("watch");

  /** The share of the step asked for from which a move counts as the step. */
  private static final double NOTICED = 0.1;

  /** The step that a fit needs, in standard deviations of the noise. */
  private static final double ABOVE_NOISE = 10;

  private final ControllerProfile profile;
  private final boolean askedInManual;
  private final double asked;
  private double growth = 1;
  private double size;
  private boolean manual;
  private double restingSetpoint;
  private double restingOutput;
  private double restingEntry;
  private double peak;

  /** {@code asked} is for the mode that the loop starts in. */
  OperatorStep(Instance start, double asked) {
    profile = ControllerProfile.of(start.type());
    askedInManual = start.isManual();
    this.asked = asked;
  }

  /** Counts from here. {@code output} is as recorded. */
  void rest(Instance now, double output) {
    restingSetpoint = now.get(profile.setpoint());
    restingOutput = output;
    peak = 0;
    aim(now);
  }

  private void aim(Instance now) {
    manual = now.isManual();
    size =
        growth
            * (manual == askedInManual
                ? asked
                : Suggestion.of(now, manual ? Excitation.OUTPUT : Excitation.SETPOINT).step());
    restingEntry = entry().map(now::get).orElse(Double.NaN);
  }

  /** A setpoint step must stand out from this noise. */
  void clear(double noise) {
    if (!manual && Math.abs(size) < ABOVE_NOISE * noise) {
      size = Math.copySign(Steps.round(ABOVE_NOISE * noise), size);
    }
  }

  /** The next one has to be larger, since the process has not responded. */
  void grow() {
    growth = 2;
  }

  /** Takes a reading before the step, and says whether the step has been made. */
  boolean isMade(Instance now, double output) {
    if (now.isManual() != manual) {
      aim(now);
    }
    if (manual) {
      restingSetpoint = now.get(profile.setpoint());
    } else {
      restingOutput = output;
    }
    double moved = moved(now, output);
    peak =
        Math.abs(moved)
                > NOTICED * Math.abs(size * (manual ? profile.scales(now).output().factor() : 1))
            ? moved
            : 0;
    return peak != 0;
  }

  /** Takes a reading after it, and says whether it has been taken back by at least half. */
  boolean isTakenBack(Instance now, double output) {
    double moved = moved(now, output);
    peak = moved / peak > 1 ? moved : peak;
    return moved / peak <= 0.5;
  }

  private double moved(Instance now, double output) {
    return manual ? output - restingOutput : now.get(profile.setpoint()) - restingSetpoint;
  }

  double size() {
    return size;
  }

  boolean isOfOutput() {
    return manual;
  }

  /** The variable that the operator enters; empty for a valve that is run by its signals. */
  private Optional<Variable> entry() {
    return manual
        ? profile
            .operation()
            .manualValue()
            .filter(any -> profile.actuator().motor().isEmpty())
            .map(Operation.ManualValue::variable)
        : Optional.of(profile.setpoint());
  }

  /** What the operator is to enter for the step or, with {@code back}, to end it. */
  Map<Variable, Double> wanted(boolean back) {
    return entry()
        .map(variable -> Map.of(variable, restingEntry + (back ? 0 : size)))
        .orElse(Map.of());
  }

  /** The same in words. */
  String request(boolean back) {
    String what = entry().isEmpty() ? "valve" : manual ? "manual" : "setpoint";
    return TEXT.get(
        (back ? "back." : "step.") + what,
        Numbers.show(restingEntry, 6),
        Numbers.show(restingEntry + size, 6),
        size);
  }
}
