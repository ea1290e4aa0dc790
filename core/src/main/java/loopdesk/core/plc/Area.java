package loopdesk.core.plc;

import loopdesk.core.base.Internal;

/** The memory areas of a CPU that can be addressed. */
public enum Area {
  DB,
  MEMORY,
  INPUT,
  OUTPUT,
  /** Inputs as their modules have them now, past the process image. They are never written. */
  @Internal
  PERIPHERAL
}
