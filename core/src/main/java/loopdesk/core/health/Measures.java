package loopdesk.core.health;

import loopdesk.core.base.Internal;

/**
 * A loop in figures. Shares are of the time that was measured; NaN is not known.
 *
 * @param seconds that were measured
 * @param travel of the output, in its units an hour
 * @param reversals of the output, an hour
 * @param noise the deviation of the sensor's noise
 * @param offset the mean of setpoint less process variable, in automatic
 * @param error the root mean square of that difference
 */
@Internal
public record Measures(
    double seconds,
    double manual,
    double limited,
    double travel,
    double reversals,
    double noise,
    double offset,
    double error) {}
