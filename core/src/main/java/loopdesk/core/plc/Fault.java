package loopdesk.core.plc;

import loopdesk.core.base.Internal;

/** Why a CPU could not be reached, read or written. */
public enum Fault {
  UNREACHABLE,
  WRONG_RACK_OR_SLOT,
  NO_FREE_CONNECTION,
  /** The link broke, timed out or sent nonsense. A write under way may or may not have happened. */
  LINK_LOST,
  PUT_GET_OFF,
  PROTECTED,
  NO_SUCH_DB,
  /** The DB or area is too short for the address. */
  OUT_OF_RANGE,
  /** Writing has not been unlocked; nothing was sent. */
  READ_ONLY,
  /** The CPU refused for a reason of its own. */
  REFUSED,
  /** The CPU has no room for the request just now, and did nothing. The link lives. */
  @Internal
  BUSY,
  /** Another station answers at the address. Nothing was sent, and this link will not be back. */
  @Internal
  OTHER_STATION
}
