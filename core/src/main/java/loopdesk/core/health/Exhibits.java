package loopdesk.core.health;

import loopdesk.core.base.Internal;

/**
 * What a diagnosis rests on, for the user to judge.
 *
 * @param detail a few cycles of the part that was examined
 * @param periods in seconds
 * @param amplitudes of the error, round each of those periods
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Exhibits(Curves detail, double[] periods, double[] amplitudes) {}
