package loopdesk.core.tuning.fit;

import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;

/** What a hypothesis may have beyond a gain, a lag and a dead time. */
@Internal
public enum Term {
  SECOND_LAG(6, Parameter.LAG2),
  INTEGRATOR(0),
  /**
   * One lag more than any model that is put forward has. It keeps other terms from standing in for
   * it, and shows how much of the dead time may really be lags.
   */
  THIRD_LAG(5, Parameter.LAG3),
  /** A pair of complex poles in place of the lags. */
  OSCILLATION(15, Parameter.DAMPING),
  /** The response first goes the wrong way. */
  INVERSE(14, Parameter.ZERO),
  PLAY(20, Parameter.PLAY, Parameter.SEAT),
  /** One gain below a level of the input, and another above it. */
  BEND(16, Parameter.BEND),
  /** The bend is gradual, from one end of the input's range to the other. */
  CURVE(4),
  /** The process was not at rest at the start. */
  FREE_STATE(16),
  /** A step of the load that nobody recorded. */
  LOAD(24, Parameter.LOAD_TIME),
  /** A sine from outside. */
  CYCLE(26, Parameter.FREQUENCY),
  /** The recorded disturbance acts through a lag and a dead time of its own. */
  MEASURED(0, Parameter.MEASURED_LAG, Parameter.MEASURED_DELAY),
  /** The input's ramps were steps. */
  STEPPED(0);

  /** How many variances of the error it has to explain; more where it has more ways to. */
  final double price;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Parameter> parameters;

  Term(double price, Parameter... parameters) {
    this.price = price;
    this.parameters = List.of(parameters);
  }

  Stream<Parameter> parameters() {
    return parameters.stream();
  }
}
