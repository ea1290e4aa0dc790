package loopdesk.core.db;

import loopdesk.core.base.Internal;

/** Who decides a block's output. Where several switches are on, the later one here prevails. */
@Internal
public enum Mode {
  AUTOMATIC,
  /** The manual value. */
  MANUAL,
  /** Manual signals that switch the actuator directly, such as up and down. */
  SIGNALS,
  /** Something past the operator's switches: a cascade's slave, or a configuration tool. */
  OVERRIDDEN,
  /** The block's own tuner. */
  TUNING;

  public boolean isManual() {
    return this == MANUAL || this == SIGNALS;
  }
}
