package loopdesk.core.guided;

/**
 * What a running test is doing, in the user's words.
 *
 * @param expected how long the phase should take in all, in seconds; NaN if that is not known
 */
public record Status(String phase, String waitingFor, double expected) {}
