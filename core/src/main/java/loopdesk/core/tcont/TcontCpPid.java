package loopdesk.core.tcont;

import static loopdesk.core.tcont.TcontCp.CONZ_ON;
import static loopdesk.core.tcont.TcontCp.CON_ZONE;
import static loopdesk.core.tcont.TcontCp.CYCLE;
import static loopdesk.core.tcont.TcontCp.DEADB_W;
import static loopdesk.core.tcont.TcontCp.DISV;
import static loopdesk.core.tcont.TcontCp.D_F;
import static loopdesk.core.tcont.TcontCp.ER;
import static loopdesk.core.tcont.TcontCp.GAIN;
import static loopdesk.core.tcont.TcontCp.INTEGRAL;
import static loopdesk.core.tcont.TcontCp.INTEGRAL_REST;
import static loopdesk.core.tcont.TcontCp.INT_HNEG;
import static loopdesk.core.tcont.TcontCp.INT_HPOS;
import static loopdesk.core.tcont.TcontCp.I_ITLVAL;
import static loopdesk.core.tcont.TcontCp.I_ITL_ON;
import static loopdesk.core.tcont.TcontCp.LAGGED;
import static loopdesk.core.tcont.TcontCp.LAGGED_REST;
import static loopdesk.core.tcont.TcontCp.LAST_HIGH;
import static loopdesk.core.tcont.TcontCp.LAST_INPUT;
import static loopdesk.core.tcont.TcontCp.LAST_LOW;
import static loopdesk.core.tcont.TcontCp.LAST_SETPOINT;
import static loopdesk.core.tcont.TcontCp.LIMITED;
import static loopdesk.core.tcont.TcontCp.LMN;
import static loopdesk.core.tcont.TcontCp.LMN_D;
import static loopdesk.core.tcont.TcontCp.LMN_FAC;
import static loopdesk.core.tcont.TcontCp.LMN_HLM;
import static loopdesk.core.tcont.TcontCp.LMN_I;
import static loopdesk.core.tcont.TcontCp.LMN_LLM;
import static loopdesk.core.tcont.TcontCp.LMN_OFFS;
import static loopdesk.core.tcont.TcontCp.LMN_P;
import static loopdesk.core.tcont.TcontCp.LMN_PER;
import static loopdesk.core.tcont.TcontCp.MAN;
import static loopdesk.core.tcont.TcontCp.MAN_ON;
import static loopdesk.core.tcont.TcontCp.OUTSIDE_ZONE;
import static loopdesk.core.tcont.TcontCp.PFAC_SP;
import static loopdesk.core.tcont.TcontCp.PV;
import static loopdesk.core.tcont.TcontCp.QLMN_HLM;
import static loopdesk.core.tcont.TcontCp.QLMN_LLM;
import static loopdesk.core.tcont.TcontCp.SP_INT;
import static loopdesk.core.tcont.TcontCp.TD;
import static loopdesk.core.tcont.TcontCp.TI;

import loopdesk.core.block.Signals;
import loopdesk.core.db.Instance;

/**
 * FB58's PID part, with I and D by the trapezoidal rule. All of its state is in the instance, so
 * one copied from a running CPU carries on.
 */
final class TcontCpPid {
  /** The share of the control zone at which the PID takes over again. */
  private static final double ZONE_RETURN = 0.8;

  private final Instance db;

  TcontCpPid(Instance db) {
    this.db = db;
  }

  /** D_F, or the usual one where the instance holds none that can be. */
  static double filter(Instance db) {
    return db.real(D_F) >= 1 ? db.real(D_F) : D_F.initial();
  }

  /** {@code forced} is the output that the tuner asks for, or NaN. */
  void run(double forced) {
    double cycle = Math.max(0.001, db.real(CYCLE));
    float distance = db.real(SP_INT) - db.real(PV);
    float error = Signals.deadBand(distance, db.real(DEADB_W));
    double p = error * db.real(GAIN);
    double held = Double.isNaN(forced) && db.bool(MAN_ON) ? db.real(MAN) : forced;
    boolean open = db.bool(MAN_ON) || !Double.isNaN(forced);
    db.setBool(OUTSIDE_ZONE, !open && isOutsideZone(distance));
    double d = derivative(p, cycle, open);
    double i =
        db.bool(I_ITL_ON)
            ? db.real(I_ITLVAL)
            : !(db.real(TI) > 0) ? 0 : open ? limit(held) - p - db.real(DISV) : integral(p, cycle);
    db.setReal(INTEGRAL, i);
    db.setReal(INTEGRAL_REST, Double.isFinite(i) ? i - db.real(INTEGRAL) : 0);
    db.setReal(ER, error);
    db.setReal(LMN_P, p);
    db.setReal(LMN_I, i);
    db.setReal(LMN_D, d);
    db.setReal(LAST_INPUT, p);
    db.setReal(LAST_SETPOINT, db.real(SP_INT));
    db.setReal(LAST_HIGH, db.real(LMN_HLM));
    db.setReal(LAST_LOW, db.real(LMN_LLM));
    output(
        open
            ? held
            : db.bool(OUTSIDE_ZONE)
                ? db.real(distance * db.real(GAIN) > 0 ? LMN_HLM : LMN_LLM)
                : p + i + d + db.real(DISV));
  }

  private boolean isOutsideZone(float distance) {
    return db.bool(CONZ_ON)
        && Math.abs(distance) > db.real(CON_ZONE) * (db.bool(OUTSIDE_ZONE) ? ZONE_RETURN : 1);
  }

  private double derivative(double input, double cycle, boolean open) {
    double lagged = (double) db.real(LAGGED) + db.real(LAGGED_REST);
    double lead = input - lagged;
    boolean off = open || !(db.real(TD) > 0) || !(Math.abs(lead) > 1e-20);
    double lag = Math.max(db.real(TD) / filter(db), cycle / 2) + cycle / 2;
    double next = off ? input : lagged + lead * cycle / lag;
    db.setReal(LAGGED, next);
    db.setReal(LAGGED_REST, next - db.real(LAGGED));
    return off ? 0 : lead * db.real(TD) / lag;
  }

  private double integral(double input, double cycle) {
    double i = (double) db.real(INTEGRAL) + db.real(INTEGRAL_REST);
    if (db.bool(OUTSIDE_ZONE)) {
      // The zone does the setpoint weight's job, and must hand back an integral that is of use.
      return limit(i + db.real(DISV)) - db.real(DISV);
    }
    i += db.real(GAIN) * (db.real(PFAC_SP) - 1.0) * (db.real(SP_INT) - db.real(LAST_SETPOINT));
    if (db.real(LMN_HLM) < db.real(LAST_HIGH) || db.real(LMN_LLM) > db.real(LAST_LOW)) {
      i += limit(db.real(LIMITED)) - db.real(LIMITED);
    }
    double step = (input + db.real(LAST_INPUT)) * cycle / Math.max(2.0 * db.real(TI), cycle);
    boolean stopped =
        step > 0 ? db.bool(QLMN_HLM) || db.bool(INT_HPOS) : db.bool(QLMN_LLM) || db.bool(INT_HNEG);
    return stopped ? i : i + step;
  }

  private double limit(double value) {
    return Signals.limit(value, db.real(LMN_LLM), db.real(LMN_HLM));
  }

  private void output(double wanted) {
    double limited = limit(wanted);
    db.setBool(QLMN_HLM, wanted >= db.real(LMN_HLM));
    db.setBool(QLMN_LLM, wanted <= db.real(LMN_LLM));
    db.setReal(LIMITED, limited);
    db.setReal(LMN, limited * db.real(LMN_FAC) + db.real(LMN_OFFS));
    db.setInteger(LMN_PER, Signals.toAnalog(db.real(LMN)));
    if (!db.bool(MAN_ON)) {
      db.setReal(MAN, limited);
    }
  }
}
