package loopdesk.core.process;

import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** Gain, three lags and an optional integrator, from an actuator's position to the true value. */
final class LagChain {
  /** A process's variables for this. */
  record Variables(
      Variable load,
      Variable gain,
      Variable lag1,
      Variable lag2,
      Variable lag3,
      Variable integration) {
    static Variables declare(Declaration d) {
      return new Variables(
          d.real("DISV", 0).unit(Unit.PERCENT).group("disturbance").in(),
          d.real("GAIN", 1).factor().unit(Unit.PROCESS_GAIN).group("dynamics").in(),
          d.time("TM_LAG1", 30_000).group("dynamics").in(),
          d.time("TM_LAG2", 2000).group("dynamics").in(),
          d.time("TM_LAG3", 0).group("dynamics").in(),
          d.time("TM_INT", 0).group("dynamics").in());
    }
  }

  private final Instance db;
  private final Lags lags = new Lags();
  private double value;

  LagChain(Instance db) {
    this.db = db;
  }

  /** Comes to rest at a position, and gives the value there; an integrator starts from 0. */
  double settle(Variables of, double position) {
    double input = input(of, position);
    lags.settle(input);
    value = db.millis(of.integration) > 0 ? 0 : input;
    return value;
  }

  double step(Variables of, double position, int stepMillis) {
    lags.tune(db.millis(of.lag1), db.millis(of.lag2), db.millis(of.lag3), stepMillis);
    double input = input(of, position);
    int integration = db.millis(of.integration);
    if (integration > 0) {
      double held = lags.held();
      lags.step(input);
      value += (input * stepMillis + held - lags.held()) / integration;
    } else {
      value = lags.step(input);
    }
    return value;
  }

  private double input(Variables of, double position) {
    return db.real(of.gain) * (position + db.real(of.load));
  }
}
