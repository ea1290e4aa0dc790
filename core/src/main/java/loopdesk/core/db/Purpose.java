package loopdesk.core.db;

import loopdesk.core.base.Internal;

/** What a setting is for, where blocks have the same thing under different names. */
@Internal
public enum Purpose {
  HIGH_LIMIT,
  LOW_LIMIT,
  OUTPUT_FACTOR,
  OUTPUT_OFFSET,
  DEAD_BAND,
  FEEDFORWARD,
  /** The share of a setpoint change that the P action sees. */
  P_WEIGHT,
  D_WEIGHT,
  SETPOINT_HIGH,
  SETPOINT_LOW,
  /** The largest process variable that the block accepts. */
  VALUE_HIGH,
  VALUE_LOW,
  /** The time of a filter on the process variable. */
  VALUE_LAG
}
