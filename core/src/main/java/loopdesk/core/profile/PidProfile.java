package loopdesk.core.profile;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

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
    Function<Instance, Weights> weights,
    Rehearsal rehearsal) {

  /** The share of a setpoint change that the P and the D action see. */
  public record Weights(double proportional, double derivative) {
    public static final Weights ON_ERROR = new Weights(1, 1);

    /** For switches that take an action from the process variable alone. */
    public static Function<Instance, Weights> unless(Variable proportional, Variable derivative) {
      return now -> new Weights(1 - now.get(proportional), 1 - now.get(derivative));
    }
  }
}
