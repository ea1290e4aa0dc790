package loopdesk.core.process;

import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** A valve drive that runs at constant speed between two end stops, and reports where it is. */
final class Motor {
  /** A process's outputs for this. */
  record Variables(Variable position, Variable atHigh, Variable atLow) {
    static Variables declare(Declaration d) {
      return new Variables(
          d.real("LMNR", 0).unit(Unit.PERCENT).role(Role.OUTPUT).group("valve").out(),
          d.bool("QLMNR_HS", false).group("valve").out(),
          d.bool("QLMNR_LS", false).group("valve").out());
    }
  }

  /** In per cent: steps that should add up to the whole travel must reach the stop. */
  private static final double ROUNDING = 1e-9;

  private final Instance db;
  private final Variables of;
  private double position;

  Motor(Instance db, Variables of) {
    this.db = db;
    this.of = of;
  }

  /** Starts from the position that the instance holds, or from 0 on a restart, and gives it. */
  double settle(boolean restart, double low, double high) {
    position = restart ? 0 : db.real(of.position);
    run(0, 0, 1, low, high);
    return position;
  }

  /** Runs for one step in a direction of 1, 0 or −1, and gives the mean position over the step. */
  double run(int direction, int stepMillis, int travelMillis, double low, double high) {
    double before = position;
    position =
        Math.max(
            low,
            Math.min(high, position + direction * 100.0 * stepMillis / Math.max(1, travelMillis)));
    db.setReal(of.position, position);
    db.setBool(of.atHigh, position >= high - ROUNDING);
    db.setBool(of.atLow, position <= low + ROUNDING);
    return (before + position) / 2;
  }
}
