package loopdesk.core.process;

import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** Heating less cooling, each with a gain and two lags of its own. */
final class Thermal {
  /** The variables of one side. */
  record Side(Variable load, Variable gain, Variable lag1, Variable lag2) {
    /** The suffix is H or C. */
    static Side declare(Declaration d, String suffix, String group, double gain) {
      return new Side(
          d.real("DISV_" + suffix, 0).unit(Unit.PERCENT).group("disturbance").in(),
          d.real("GAIN_" + suffix, gain).unit(Unit.PROCESS_GAIN).group(group).in(),
          d.time("TM_LAG1_" + suffix, 150_000).group(group).in(),
          d.time("TM_LAG2_" + suffix, 10_000).group(group).in());
    }
  }

  private final Instance db;
  private final Side heating;
  private final Side cooling;
  private final Lags heat = new Lags();
  private final Lags cold = new Lags();

  Thermal(Instance db, Side heating, Side cooling) {
    this.db = db;
    this.heating = heating;
    this.cooling = cooling;
  }

  /** Comes to rest with the heater off, and gives the value there. */
  double settle(double coolingPercent) {
    heat.settle(input(heating, 0));
    cold.settle(input(cooling, coolingPercent));
    return input(heating, 0) - input(cooling, coolingPercent);
  }

  double step(boolean heater, double coolingPercent, int stepMillis) {
    heat.tune(db.millis(heating.lag1), db.millis(heating.lag2), 0, stepMillis);
    cold.tune(db.millis(cooling.lag1), db.millis(cooling.lag2), 0, stepMillis);
    return heat.step(input(heating, heater ? 100 : 0)) - cold.step(input(cooling, coolingPercent));
  }

  private double input(Side side, double percent) {
    return db.real(side.gain) * (percent + db.real(side.load));
  }
}
