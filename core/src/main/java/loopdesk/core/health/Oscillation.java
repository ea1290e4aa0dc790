package loopdesk.core.health;

import loopdesk.core.base.Internal;

/**
 * A cycle that repeats.
 *
 * @param period in seconds
 * @param size of the process variable, from peak to peak
 * @param outputSize of the output, likewise
 * @param regularity 1 if each cycle is like the last
 * @param harmonics their variance above the noise, over that of the fundamental
 * @param inSetpoint whether the loop only follows its setpoint
 * @param wave the process variable, for comparing with other loops
 */
@Internal
public record Oscillation(
    double period,
    double size,
    double outputSize,
    double regularity,
    double harmonics,
    boolean inSetpoint,
    Track wave) {}
