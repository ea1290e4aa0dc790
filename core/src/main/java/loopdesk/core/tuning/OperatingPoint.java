package loopdesk.core.tuning;

/** An input, and an output at which the process rests under it. */
public record OperatingPoint(double input, double output) {}
