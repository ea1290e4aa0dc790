package loopdesk.core.block;

import java.util.function.DoubleBinaryOperator;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.profile.Actions;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.Rehearsal;
import loopdesk.core.profile.Scales;

/**
 * Previews a controller whose code Loopdesk does not have: a CONT_C with the same actions, limits,
 * dead band and setpoint weight, and behind it the motor if there is one.
 */
@Internal
public final class StandIn implements Rehearsal {
  @Override
  public boolean isOwnCode() {
    return false;
  }

  @Override
  public DoubleBinaryOperator start(Instance own, Rest rest) {
    ControllerProfile profile = ControllerProfile.of(own.type());
    PidProfile pid = profile.pid().orElseThrow();
    Scales scales = pid.scales().apply(own);
    double cycle = Math.rint(profile.interval().applyAsDouble(own) * 1e6) / 1e6;
    Actions actions = pid.algorithm().read(own, cycle).times(scales.output().factor());
    Instance db = ContC.TYPE.create();
    db.set(ContC.LMN_HLM, scales.high());
    db.set(ContC.LMN_LLM, scales.low());
    db.set(ContC.DEADB_W, pid.deadBand().applyAsDouble(own));
    ControllerProfile.of(ContC.TYPE)
        .pid()
        .orElseThrow()
        .algorithm()
        .write(db, actions, cycle)
        .forEach(db::set);
    DoubleBinaryOperator controller =
        ContCProfile.rehearse(db, rest, pid.weights().read().apply(own));
    return profile
        .actuator()
        .motor()
        .map(motor -> limited(controller, rest, own.seconds(motor.travelTime())))
        .orElse(controller);
  }

  private static DoubleBinaryOperator limited(
      DoubleBinaryOperator controller, Rest rest, double travelTime) {
    double travel = 100.0 * rest.cycleMillis() / Math.max(1, 1000 * travelTime);
    double[] position = {rest.output()};
    return (setpoint, value) ->
        position[0] +=
            Math.max(
                -travel, Math.min(travel, controller.applyAsDouble(setpoint, value) - position[0]));
  }
}
