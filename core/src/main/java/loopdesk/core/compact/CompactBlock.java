package loopdesk.core.compact;

import static loopdesk.core.compact.Compact.ACTIVATE_RECOVER_MODE;
import static loopdesk.core.compact.Compact.CURRENT_SETPOINT;
import static loopdesk.core.compact.Compact.ERROR;
import static loopdesk.core.compact.Compact.ERROR_ACK;
import static loopdesk.core.compact.Compact.ERROR_BITS;
import static loopdesk.core.compact.Compact.LOAD_BACK_UP;
import static loopdesk.core.compact.Compact.MANUAL_ENABLE;
import static loopdesk.core.compact.Compact.MANUAL_VALUE;
import static loopdesk.core.compact.Compact.MINIMUM_OFF_TIME;
import static loopdesk.core.compact.Compact.MINIMUM_ON_TIME;
import static loopdesk.core.compact.Compact.MODE;
import static loopdesk.core.compact.Compact.MODE_ACTIVATE;
import static loopdesk.core.compact.Compact.OUTPUT;
import static loopdesk.core.compact.Compact.OUTPUT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.OUTPUT_PER;
import static loopdesk.core.compact.Compact.OUTPUT_PWM;
import static loopdesk.core.compact.Compact.RESET;
import static loopdesk.core.compact.Compact.RUN_MODE_BY_STARTUP;
import static loopdesk.core.compact.Compact.SETPOINT;
import static loopdesk.core.compact.Compact.SET_SUBSTITUTE_OUTPUT;
import static loopdesk.core.compact.Compact.STATE;
import static loopdesk.core.compact.Compact.SUBSTITUTE_OUTPUT;

import loopdesk.core.block.Block;
import loopdesk.core.block.Signals;
import loopdesk.core.db.Instance;
import org.jspecify.annotations.Nullable;

/** PID_Compact's code: its states, what errors do to them, and its three outputs. */
final class CompactBlock implements Block {
  private static final int SELF_CLEARING =
      Codes.SETPOINT_LIMITED | Codes.BEYOND_WARNING | Codes.MANUAL_LIMITED;

  private final Instance db;
  private final CompactInputs inputs;
  private final CompactPid pid;
  private @Nullable CompactTuner tuner;
  private boolean started;
  private boolean wasActivate;
  private boolean wasAck;
  private boolean wasReset;
  private boolean wasManual;
  private int errors;
  private long pulseCalls;

  CompactBlock(Instance db) {
    this.db = db;
    inputs = new CompactInputs(db);
    pid = new CompactPid(db);
  }

  @Override
  public void calledEvery(double seconds) {
    inputs.calledEvery(seconds);
  }

  /** What a real block's IntegralSum holds is not published, so a copy goes on from its output. */
  @Override
  public void detach() {
    if (db.integer(STATE) == Codes.AUTOMATIC) {
      db.setReal(CURRENT_SETPOINT, db.real(SETPOINT));
      pid.resumeAt(db.real(OUTPUT));
    }
  }

  @Override
  public void call() {
    if ((db.bool(ERROR_ACK) && !wasAck) || (db.bool(RESET) && !wasReset)) {
      db.setMillis(ERROR_BITS, 0);
      Codes.warn(db, ~SELF_CLEARING, false);
    }
    wasAck = db.bool(ERROR_ACK);
    if (db.bool(LOAD_BACK_UP)) {
      CompactParameters.load(db);
    }
    errors = inputs.read();
    changeMode();
    db.setReal(OUTPUT, output());
    db.setInteger(OUTPUT_PER, Signals.toAnalog(db.real(OUTPUT)));
    pulse();
    db.setBool(ERROR, errors != 0);
    db.setMillis(ERROR_BITS, db.millis(ERROR_BITS) | errors);
  }

  private void changeMode() {
    boolean edge = db.bool(MODE_ACTIVATE) && !wasActivate;
    boolean released = wasReset || wasManual;
    int state = db.integer(STATE);
    if (db.bool(RESET) || db.bool(MANUAL_ENABLE)) {
      if (edge) {
        Codes.warn(db, Codes.CHANGE_BLOCKED, true);
      }
      db.setInteger(STATE, db.bool(RESET) ? Codes.INACTIVE : Codes.MANUAL);
    } else if (edge
        || released
        || (!started
            && (Codes.isTuning(state)
                || (state == Codes.INACTIVE && db.bool(RUN_MODE_BY_STARTUP))))) {
      enter(db.integer(MODE));
    }
    started = true;
    wasActivate = db.bool(MODE_ACTIVATE);
    wasReset = db.bool(RESET);
    wasManual = db.bool(MANUAL_ENABLE);
  }

  private void enter(int wanted) {
    int state = db.integer(STATE);
    if (wanted < Codes.INACTIVE || wanted > Codes.MANUAL) {
      Codes.warn(db, Codes.BAD_MODE, true);
      return;
    }
    if (wanted == Codes.PRETUNING && state == Codes.FINE_TUNING) {
      errors |= Codes.BUSY_TUNING;
      db.setInteger(MODE, tuner == null ? Codes.INACTIVE : tuner.former);
      return;
    }
    if (Codes.isTuning(wanted)) {
      tuner =
          new CompactTuner(
              db,
              wanted,
              state == Codes.AUTOMATIC || state == Codes.MANUAL ? state : Codes.INACTIVE);
      db.setInteger(MODE, tuner.former);
    } else if (wanted == Codes.AUTOMATIC && state == Codes.INACTIVE) {
      pid.activate();
    } else if (wanted == Codes.AUTOMATIC && state != Codes.AUTOMATIC) {
      pid.resumeAt(db.real(OUTPUT));
    }
    db.setInteger(STATE, wanted);
  }

  private double output() {
    int state = db.integer(STATE);
    if (state == Codes.MANUAL) {
      return manual();
    }
    if (state == Codes.INACTIVE) {
      return 0;
    }
    CompactTuner tuning = tuner;
    if (Codes.isTuning(state) && tuning != null) {
      double output = tuning.call(errors);
      errors |= tuning.errors();
      if (!Double.isNaN(output)) {
        return output;
      }
      db.setInteger(MODE, tuning.hasSucceeded() ? Codes.AUTOMATIC : tuning.former);
      enter(errors == 0 || db.bool(ACTIVATE_RECOVER_MODE) ? db.integer(MODE) : Codes.INACTIVE);
      return output();
    }
    return automatic(state);
  }

  private double automatic(int state) {
    double output = Double.NaN;
    if ((errors & Codes.BLINDING) == 0) {
      if (state == Codes.SUBSTITUTE) {
        pid.resumeAt(db.real(OUTPUT));
      }
      output = pid.call();
      errors |= Double.isNaN(output) ? Codes.BAD_OUTPUT : 0;
    }
    if (errors != 0 && !db.bool(ACTIVATE_RECOVER_MODE)) {
      db.setInteger(STATE, Codes.INACTIVE);
      return 0;
    }
    db.setInteger(STATE, Double.isNaN(output) ? Codes.SUBSTITUTE : Codes.AUTOMATIC);
    return !Double.isNaN(output)
        ? output
        : db.bool(SET_SUBSTITUTE_OUTPUT) ? substitute() : db.real(OUTPUT);
  }

  private double manual() {
    if (!Float.isFinite(db.real(MANUAL_VALUE))) {
      errors |= Codes.BAD_MANUAL_VALUE;
      return substitute();
    }
    double output = CompactPid.limit(db, db.real(MANUAL_VALUE));
    Codes.warn(db, Codes.MANUAL_LIMITED, output != db.real(MANUAL_VALUE));
    return output;
  }

  private double substitute() {
    if (!Float.isFinite(db.real(SUBSTITUTE_OUTPUT))) {
      errors |= Codes.BAD_SUBSTITUTE;
      return db.real(OUTPUT_LOWER_LIMIT);
    }
    double output = CompactPid.limit(db, db.real(SUBSTITUTE_OUTPUT));
    Codes.warn(db, Codes.SUBSTITUTE_LIMITED, output != db.real(SUBSTITUTE_OUTPUT));
    return output;
  }

  /**
   * Cycle is the period. A pulse below its minimum is dropped, and a break below its own filled.
   */
  private void pulse() {
    long period = CompactPid.calls(db);
    double call = CompactPid.call(db);
    double on = Math.rint(db.real(OUTPUT) / 100 * period);
    boolean dropped = on <= 0 || on * call < db.real(MINIMUM_ON_TIME) - 1e-6;
    boolean filled = (period - on) * call < db.real(MINIMUM_OFF_TIME) - 1e-6;
    pulseCalls %= period;
    db.setBool(OUTPUT_PWM, (on >= period || !dropped) && (filled || pulseCalls < on));
    pulseCalls++;
  }
}
