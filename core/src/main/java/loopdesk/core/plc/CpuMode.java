package loopdesk.core.plc;

/** Whether a CPU is running its program. */
public enum CpuMode {
  RUN,
  STOP,
  UNKNOWN
}
