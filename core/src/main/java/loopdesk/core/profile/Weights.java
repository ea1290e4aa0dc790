package loopdesk.core.profile;

import loopdesk.core.base.Internal;

/** The share of a setpoint change that the P and the D action see. */
@Internal
public record Weights(double proportional, double derivative) {
  public static final Weights ON_ERROR = new Weights(1, 1);
}
