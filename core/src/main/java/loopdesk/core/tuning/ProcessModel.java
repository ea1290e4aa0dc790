package loopdesk.core.tuning;

import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.model.Dynamics;
import org.hipparchus.complex.Complex;

/**
 * {@code gain · e^(−deadTime·s) / ((1 + lag1·s)(1 + lag2·s))}, or, if integrating, {@code gain ·
 * e^(−deadTime·s) / (s·(1 + lag1·s))}. The longer lag always becomes {@code lag1}.
 *
 * @param gain process variable per unit of the controller's output, and per second if integrating
 * @param zero of an inverse response, which multiplies the model by {@code 1 − zero·s}; else 0
 * @param damping below 1 if the poles are complex, {@code 1 + 2·damping·lag1·s + lag1²·s²}; the two
 *     lags are then equal
 */
public record ProcessModel(
    double gain,
    double lag1,
    double lag2,
    double deadTime,
    boolean integrating,
    @Internal double zero,
    @Internal double damping)
    implements Plant {
  private static final Texts TEXT = Texts.of("tuning");

  @Internal
  public ProcessModel {
    if (!Double.isFinite(gain)) {
      throw new InputException(TEXT.get("model.badGain"));
    }
    if (!(lag1 >= 0 && lag2 >= 0 && deadTime >= 0 && Double.isFinite(lag1 + lag2 + deadTime))) {
      throw new InputException(TEXT.get("model.badTime"));
    }
    double shorter = Math.min(lag1, lag2);
    lag1 = Math.max(lag1, lag2);
    lag2 = shorter;
    if (integrating && lag2 > 0) {
      throw new InputException(TEXT.get("model.oneLag"));
    }
    if (!(zero >= 0 && Double.isFinite(zero)) || (zero > 0 && !integrating && lag1 == 0)) {
      throw new InputException(TEXT.get("model.badZero"));
    }
    if (!(damping > 0 && damping <= 1) || (damping < 1 && !(lag2 > 0 && lag1 == lag2))) {
      throw new InputException(TEXT.get("model.badDamping"));
    }
  }

  public ProcessModel(double gain, double lag1, double lag2, double deadTime, boolean integrating) {
    this(gain, lag1, lag2, deadTime, integrating, 0, 1);
  }

  static ProcessModel of(Dynamics model) {
    return new ProcessModel(
        model.gain(),
        model.lag1(),
        model.lag2(),
        model.deadTime(),
        model.integrating(),
        model.zero(),
        model.damping());
  }

  Dynamics dynamics() {
    return new Dynamics(gain, lag1, lag2, deadTime, integrating, zero, damping);
  }

  /**
   * The nearest model of lags and a dead time alone, for rules and simulators that know no other.
   * An inverse response counts as dead time, and so does the phase that complex poles lose early.
   */
  @Internal
  public ProcessModel plain() {
    return new ProcessModel(
        gain, damping * lag1, damping * lag2, deadTime + zero + (1 - damping) * lag1, integrating);
  }

  public static ProcessModel of(double gain, double lag1, double lag2, double deadTime) {
    return new ProcessModel(gain, lag1, lag2, deadTime, false);
  }

  public static ProcessModel integrator(double slope, double lag, double deadTime) {
    return new ProcessModel(slope, lag, 0, deadTime, true);
  }

  public ModelKind kind() {
    return integrating ? ModelKind.INTEGRATING : lag2 > 0 ? ModelKind.SOPDT : ModelKind.FOPDT;
  }

  public ProcessModel withGain(double value) {
    return new ProcessModel(value, lag1, lag2, deadTime, integrating, zero, damping);
  }

  public ProcessModel withDeadTime(double value) {
    return new ProcessModel(gain, lag1, lag2, value, integrating, zero, damping);
  }

  @Override
  public double slowestLag() {
    return lag1;
  }

  /** Exact for an output that is held between calls, with any fraction of a cycle as dead time. */
  @Override
  public Complex sampled(double omega, double cycle) {
    return dynamics().sampled(omega, cycle);
  }
}
