package loopdesk.core.write;

import loopdesk.core.base.Internal;

/** How a plan takes its values to the CPU. */
@Internal
public enum Route {
  /** Exactly what was asked. */
  DIRECT,
  /** Into manual at the output of that moment, where the loop then stays. */
  INTO_MANUAL,
  /** Into manual at the output of that moment, and back to automatic with the new values. */
  THROUGH_MANUAL
}
