package loopdesk.core.compact;

import static loopdesk.core.compact.Compact.CALL_INTERVAL;
import static loopdesk.core.compact.Compact.CURRENT_SETPOINT;
import static loopdesk.core.compact.Compact.DISTURBANCE;
import static loopdesk.core.compact.Compact.EN_ESTIMATION;
import static loopdesk.core.compact.Compact.EN_MONITORING;
import static loopdesk.core.compact.Compact.INPUT;
import static loopdesk.core.compact.Compact.INPUT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.INPUT_LOWER_WARNING;
import static loopdesk.core.compact.Compact.INPUT_PER;
import static loopdesk.core.compact.Compact.INPUT_PER_ON;
import static loopdesk.core.compact.Compact.INPUT_UPPER_LIMIT;
import static loopdesk.core.compact.Compact.INPUT_UPPER_WARNING;
import static loopdesk.core.compact.Compact.INPUT_WARNING_H;
import static loopdesk.core.compact.Compact.INPUT_WARNING_L;
import static loopdesk.core.compact.Compact.LOWER_POINT_IN;
import static loopdesk.core.compact.Compact.LOWER_POINT_OUT;
import static loopdesk.core.compact.Compact.SCALED_INPUT;
import static loopdesk.core.compact.Compact.SETPOINT;
import static loopdesk.core.compact.Compact.SETPOINT_LIMIT_H;
import static loopdesk.core.compact.Compact.SETPOINT_LIMIT_L;
import static loopdesk.core.compact.Compact.SETPOINT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.SETPOINT_UPPER_LIMIT;
import static loopdesk.core.compact.Compact.START_ESTIMATION;
import static loopdesk.core.compact.Compact.STATE;
import static loopdesk.core.compact.Compact.UPPER_POINT_IN;
import static loopdesk.core.compact.Compact.UPPER_POINT_OUT;

import loopdesk.core.block.Signals;
import loopdesk.core.db.Instance;

/**
 * PID_Compact's look at its inputs: scaling, the setpoint's limits, and what is wrong with them.
 */
final class CompactInputs {
  private final Instance db;
  private double interval = Double.NaN;

  CompactInputs(Instance db) {
    this.db = db;
  }

  void calledEvery(double seconds) {
    interval = seconds;
  }

  /** Sets ScaledInput and CurrentSetpoint, and gives the error bits whose causes are present. */
  int read() {
    boolean analog = db.bool(INPUT_PER_ON);
    double value =
        analog
            ? db.real(LOWER_POINT_OUT)
                + (db.integer(INPUT_PER) - (double) db.real(LOWER_POINT_IN))
                    * (db.real(UPPER_POINT_OUT) - db.real(LOWER_POINT_OUT))
                    / (db.real(UPPER_POINT_IN) - db.real(LOWER_POINT_IN))
            : db.real(INPUT);
    int errors =
        analog && Signals.isFault(db.integer(INPUT_PER))
            ? Codes.BAD_ANALOG_INPUT
            : !Double.isFinite(value) ? Codes.BAD_INPUT : 0;
    if (errors == 0) {
      db.setReal(SCALED_INPUT, value);
      errors =
          value > db.real(INPUT_UPPER_LIMIT) || value < db.real(INPUT_LOWER_LIMIT)
              ? Codes.BEYOND_LIMITS
              : 0;
      db.setBool(INPUT_WARNING_H, value >= db.real(INPUT_UPPER_WARNING));
      db.setBool(INPUT_WARNING_L, value <= db.real(INPUT_LOWER_WARNING));
      Codes.warn(db, Codes.BEYOND_WARNING, db.bool(INPUT_WARNING_H) || db.bool(INPUT_WARNING_L));
    }
    return errors
        | setpoint()
        | timing()
        | (Float.isFinite(db.real(DISTURBANCE)) ? 0 : Codes.BAD_DISTURBANCE);
  }

  static double highestSetpoint(Instance db) {
    return Math.min(db.real(SETPOINT_UPPER_LIMIT), db.real(INPUT_UPPER_LIMIT));
  }

  static double lowestSetpoint(Instance db) {
    return Math.max(db.real(SETPOINT_LOWER_LIMIT), db.real(INPUT_LOWER_LIMIT));
  }

  private int setpoint() {
    float wanted = db.real(SETPOINT);
    if (!Float.isFinite(wanted)) {
      return Codes.BAD_SETPOINT;
    }
    db.setBool(SETPOINT_LIMIT_H, wanted >= highestSetpoint(db));
    db.setBool(SETPOINT_LIMIT_L, wanted <= lowestSetpoint(db));
    db.setReal(CURRENT_SETPOINT, Signals.limit(wanted, lowestSetpoint(db), highestSetpoint(db)));
    Codes.warn(db, Codes.SETPOINT_LIMITED, db.real(CURRENT_SETPOINT) != wanted);
    return 0;
  }

  private int timing() {
    if (db.bool(START_ESTIMATION) && db.bool(EN_ESTIMATION) && interval > 0) {
      db.setReal(CALL_INTERVAL, interval);
      db.setBool(START_ESTIMATION, false);
    }
    double tolerance = Codes.isTuning(db.integer(STATE)) ? 0.1 : 0.5;
    return db.bool(EN_MONITORING) && Math.abs(interval / db.real(CALL_INTERVAL) - 1) > tolerance
        ? Codes.WRONG_INTERVAL
        : 0;
  }
}
