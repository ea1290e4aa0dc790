package loopdesk.app.tuning;

import loopdesk.core.base.Texts;

/** What matters most for a loop. */
enum Aim {
  /** The least error after a load change, within the bound on the overshoot. */
  BOTH,
  /** The least error after a setpoint change, within that bound. */
  SETPOINT,
  LOAD,
  /** Averaging level control. */
  SMOOTH_FLOW;

  String label() {
    return Texts.of("tune").get("aim." + name());
  }

  boolean boundsOvershoot() {
    return this == BOTH || this == SETPOINT;
  }
}
