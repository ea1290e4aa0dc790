package loopdesk.core.compact;

import static loopdesk.core.compact.Compact.WARNING;

import loopdesk.core.db.Instance;

/** The values of State and Mode, and the bits of ErrorBits and Warning. */
final class Codes {
  static final int INACTIVE = 0;
  static final int PRETUNING = 1;
  static final int FINE_TUNING = 2;
  static final int AUTOMATIC = 3;
  static final int MANUAL = 4;
  static final int SUBSTITUTE = 5;

  static final int BEYOND_LIMITS = 0x1;
  static final int BAD_ANALOG_INPUT = 0x2;
  static final int NO_OSCILLATION = 0x4;
  static final int TOO_NEAR = 0x8;
  static final int SETPOINT_CHANGED = 0x10;
  static final int BUSY_TUNING = 0x20;
  static final int WRONG_RESPONSE = 0x80;
  static final int BAD_PARAMETERS = 0x100;
  static final int BAD_INPUT = 0x200;
  static final int BAD_OUTPUT = 0x400;
  static final int WRONG_INTERVAL = 0x800;
  static final int BAD_SETPOINT = 0x1000;
  static final int BAD_MANUAL_VALUE = 0x10000;
  static final int BAD_SUBSTITUTE = 0x20000;
  static final int BAD_DISTURBANCE = 0x40000;

  /** The errors that leave nothing to control with. */
  static final int BLINDING = BAD_ANALOG_INPUT | BAD_INPUT | BAD_OUTPUT | BAD_SETPOINT;

  static final int NO_INFLECTION = 0x1;
  static final int SETPOINT_LIMITED = 0x4;
  static final int CHANGE_BLOCKED = 0x10;
  static final int BEYOND_WARNING = 0x40;
  static final int BAD_MODE = 0x80;
  static final int MANUAL_LIMITED = 0x100;
  static final int BAD_RULE = 0x200;
  static final int SUBSTITUTE_LIMITED = 0x1000;

  private Codes() {}

  static boolean isTuning(int state) {
    return state == PRETUNING || state == FINE_TUNING;
  }

  /** Sets or clears bits of Warning. */
  static void warn(Instance db, int bits, boolean on) {
    db.setMillis(WARNING, on ? db.millis(WARNING) | bits : db.millis(WARNING) & ~bits);
  }
}
