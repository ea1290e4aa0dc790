package loopdesk.core.guided;

import java.util.Optional;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Unit;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.tuning.TunedBlock;

/** Whether a step can show anything: the output must be free to follow, and finely enough. */
final class Headroom {
  private static final Texts TEXT = Texts.of("guided");

  /** A response of fewer whole numbers is mostly rounding. */
  private static final double LEAST_COUNTS = 10;

  /** A step in which rounding no longer shows. */
  private static final double AMPLE_COUNTS = 50;

  private Headroom() {}

  /** The least setpoint step to suggest. It is small, since a count may be a tenth of a degree. */
  static double modestStep(Instance now) {
    return inCounts(now) ? AMPLE_COUNTS : 2;
  }

  private static boolean inCounts(Instance now) {
    return ControllerProfile.of(now.type()).setpoint().unit() == Unit.COUNTS;
  }

  /** 1 at the output's high limit or the valve's open stop, -1 at the other end, and else 0. */
  static int limit(Instance now) {
    ControllerProfile profile = ControllerProfile.of(now.type());
    Optional<Actuator.MotorValve> motor = profile.actuator().motor();
    if (motor.isPresent()) {
      return (motor.get().open().filter(now::bool).isPresent() ? 1 : 0)
          - (motor.get().closed().filter(now::bool).isPresent() ? 1 : 0);
    }
    double output = now.get(profile.output());
    return TunedBlock.find(now)
        .map(
            block -> {
              double slack = 1e-5 * (block.outputHigh() - block.outputLow());
              return (output >= block.outputHigh() - slack ? 1 : 0)
                  - (output <= block.outputLow() + slack ? 1 : 0);
            })
        .orElse(0);
  }

  /** For a test that steps from where the loop is. */
  static Optional<Finding> remark(Instance now, TestKind kind) {
    boolean steps =
        kind == TestKind.SETPOINT || kind == TestKind.OUTPUT || kind == TestKind.WATCHING;
    return steps && limit(now) != 0
        ? Optional.of(
            Finding.warning(ControllerProfile.of(now.type()).output(), TEXT.get("check.atLimit")))
        : Optional.empty();
  }

  /**
   * @throws InputException if the step is lost in rounding, or would leave the output at its limit
   */
  static void require(Instance now, Excitation excitation, double step) {
    if (inCounts(now) && Math.abs(step) < LEAST_COUNTS) {
      throw new InputException(TEXT.get("plan.fewCounts", LEAST_COUNTS));
    }
    ControllerProfile profile = ControllerProfile.of(now.type());
    double error = now.get(profile.setpoint()) + step - now.get(profile.processValue());
    double push =
        excitation == Excitation.SETPOINT ? error * TunedBlock.of(now).present().gain() : step;
    if (push * limit(now) > 0
        && (excitation == Excitation.SETPOINT || Lever.needsMotorTiming(now))) {
      throw new InputException(TEXT.get("plan.atLimit"));
    }
  }
}
