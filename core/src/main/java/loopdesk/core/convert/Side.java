package loopdesk.core.convert;

import java.util.List;
import java.util.Optional;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actions;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weights;
import loopdesk.core.tuning.TunedBlock;

/**
 * One end of a conversion.
 *
 * @param own a view of the controller within {@code whole}, which is mostly all of it
 */
record Side(Instance whole, Instance own) {

  static Side of(Instance whole) {
    BlockType controller = TunedBlock.of(whole).type();
    return new Side(
        whole,
        whole.type().parts().stream()
            .filter(part -> part.type().equals(controller))
            .findFirst()
            .map(whole::part)
            .orElse(whole));
  }

  ControllerProfile outer() {
    return ControllerProfile.of(whole.type());
  }

  ControllerProfile profile() {
    return ControllerProfile.of(own.type());
  }

  PidProfile pid() {
    return profile().pid().orElseThrow();
  }

  Scales scales() {
    return profile().scales(own);
  }

  double cycle() {
    return Math.rint(outer().interval().applyAsDouble(whole) * 1e6) / 1e6;
  }

  /** As the parameters read, whatever the block's way of integrating, up to the recorded output. */
  Actions actions() {
    return pid().algorithm().read(own, 0).times(scales().output().factor());
  }

  Weights weights() {
    return pid().weights().read().apply(own);
  }

  Optional<Variable> serving(Purpose purpose) {
    return own.type().serving(purpose);
  }

  boolean worksInCounts() {
    return profile().setpoint().unit() == Unit.COUNTS;
  }

  /** The names of setpoint, measurement and output, as the call has to wire them. */
  List<String> terminals() {
    ProcessInput input = outer().input();
    Actuator actuator = outer().actuator();
    String output =
        actuator instanceof Actuator.MotorValve motor
            ? motor.opening() + ", " + motor.closing()
            : actuator instanceof Actuator.Relays relays && relays.inUse().test(whole)
                ? relays.heating().name()
                : outer().output().name();
    return List.of(
        outer().setpoint().name(),
        input
            .analogInUse(whole)
            .map(ProcessInput.Analog::word)
            .or(input::direct)
            .orElse(outer().processValue())
            .name(),
        output);
  }
}
