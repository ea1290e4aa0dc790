package loopdesk.core.trend;

/**
 * A stretch without measurements, in µs. One that never ended lasts until {@link Long#MAX_VALUE}.
 */
public record Gap(long from, long to, String reason) {}
