package loopdesk.core.profile;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;

/**
 * How a controller's variables make a PID, for tuning it.
 *
 * @param scales of its input and output
 * @param deadBand the width that is in force
 * @param weights of the setpoint in the P and the D action
 */
@Internal
public record PidProfile(
    Algorithm algorithm,
    Function<Instance, Scales> scales,
    ToDoubleFunction<Instance> deadBand,
    Weighting weights,
    Rehearsal rehearsal) {}
