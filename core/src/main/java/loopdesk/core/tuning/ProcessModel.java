package loopdesk.core.tuning;

import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import org.hipparchus.complex.Complex;

/**
 * {@code gain · e^(−deadTime·s) / ((1 + lag1·s)(1 + lag2·s))}, or, if integrating, {@code gain ·
 * e^(−deadTime·s) / (s·(1 + lag1·s))}. The longer lag always becomes {@code lag1}.
 *
 * @param gain process variable per unit of the controller's output, and per second if integrating
 */
public record ProcessModel(
    double gain, double lag1, double lag2, double deadTime, boolean integrating) implements Plant {
  private static final Texts TEXT = Texts.of("tuning");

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
    return new ProcessModel(value, lag1, lag2, deadTime, integrating);
  }

  public ProcessModel withDeadTime(double value) {
    return new ProcessModel(gain, lag1, lag2, value, integrating);
  }

  @Override
  public double slowestLag() {
    return lag1;
  }

  /** Exact for an output that is held between calls, with any fraction of a cycle as dead time. */
  @Override
  public Complex sampled(double omega, double cycle) {
    return new SampledModel(this, cycle).response(omega);
  }

  /** The frequency at which the phase lag, with that of the hold, is this many radians. */
  double frequencyAtLag(double radians, double cycle) {
    double high = Math.PI / cycle;
    double low = 1e-6 / (lag1 + lag2 + deadTime + cycle);
    for (int i = 0; i < 40; i++) {
      double omega = Math.sqrt(low * high);
      double lag =
          (integrating ? Math.PI / 2 : 0)
              + Math.atan(omega * lag1)
              + Math.atan(omega * lag2)
              + omega * (deadTime + cycle / 2);
      if (lag < radians) {
        low = omega;
      } else {
        high = omega;
      }
    }
    return high;
  }
}
