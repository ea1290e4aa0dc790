package loopdesk.core.guided;

import loopdesk.core.base.Numbers;
import loopdesk.core.db.Instance;
import loopdesk.core.profile.Actuator;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.signal.Remark;

/**
 * Times a motor by its position feedback, over its widest unbroken move. A design is tried on a
 * motor as fast as the block has been told, and can hunt on a slower one.
 */
final class MotorPace {
  /** In per cent. A smaller move is mostly the motor's start and the feedback's noise. */
  private static final double LEAST_MOVE = 2;

  private static final double SLOWER = 1.25;

  private double direction;
  private double startTime;
  private double startPosition;
  private double widest = LEAST_MOVE;
  private double travelTime;
  private double told;

  void add(Actuator.MotorValve motor, Instance now, double seconds) {
    double position = motor.measured().apply(now).orElse(Double.NaN);
    double moved = direction * (position - startPosition);
    if (moved > widest) {
      widest = moved;
      travelTime = 100 * (seconds - startTime) / moved;
      told = now.seconds(motor.travelTime());
    }
    double next = Math.signum(motor.speed(now));
    if (next != direction) {
      direction = next;
      startTime = seconds;
      startPosition = position;
    }
  }

  Identification doubt(Identification fit) {
    return travelTime > SLOWER * told
        ? fit.doubting(
            Remark.of(
                Remark.Topic.SLOW_MOTOR,
                Numbers.showSeconds(Math.rint(travelTime)),
                Numbers.showSeconds(told)))
        : fit;
  }
}
