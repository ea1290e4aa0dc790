package loopdesk.core.plc;

/** What a CPU says about itself. What it does not tell is empty. */
public record CpuIdentity(
    String moduleType,
    String orderCode,
    String firmware,
    String stationName,
    String serialNumber) {}
