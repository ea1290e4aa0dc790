package loopdesk.core.plc;

/** The memory areas of a CPU that can be addressed. */
public enum Area {
  DB,
  MEMORY,
  INPUT,
  OUTPUT
}
