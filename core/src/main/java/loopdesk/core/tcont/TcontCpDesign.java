package loopdesk.core.tcont;

import static loopdesk.core.tcont.TcontCp.CONZ_ON;
import static loopdesk.core.tcont.TcontCp.CYCLE;
import static loopdesk.core.tcont.TcontCp.D_F;
import static loopdesk.core.tcont.TcontCp.GAIN_P;
import static loopdesk.core.tcont.TcontCp.KIG;
import static loopdesk.core.tcont.TcontCp.N_PTN;
import static loopdesk.core.tcont.TcontCp.PER_TM;
import static loopdesk.core.tcont.TcontCp.PFAC_SP;
import static loopdesk.core.tcont.TcontCp.PID_CON_GAIN;
import static loopdesk.core.tcont.TcontCp.PID_CON_TD;
import static loopdesk.core.tcont.TcontCp.PID_CON_TI;
import static loopdesk.core.tcont.TcontCp.PID_ON;
import static loopdesk.core.tcont.TcontCp.PI_CON_GAIN;
import static loopdesk.core.tcont.TcontCp.PI_CON_TI;
import static loopdesk.core.tcont.TcontCp.PULSE_ON;
import static loopdesk.core.tcont.TcontCp.STATUS_D;
import static loopdesk.core.tcont.TcontCp.TA;
import static loopdesk.core.tcont.TcontCp.TM_LAG_P;
import static loopdesk.core.tcont.TcontCp.TU;

import loopdesk.core.db.Instance;

/**
 * Puts a model, and the controllers for it, into an FB58. The rule is Åström and Hägglund's AMIGO.
 */
final class TcontCpDesign {
  /** STATUS_D from which the process is of type III, and has no use for a control zone. */
  private static final int TYPE_III = 300;

  private TcontCpDesign() {}

  /** STATUS_D for a process of this order. */
  static int status(double order) {
    return order <= 1.5 ? 110 : order <= 1.9 ? 121 : order < 2.1 ? 200 : order <= 2.6 ? 310 : 320;
  }

  static void describe(Instance db, EqualLags model) {
    db.setReal(N_PTN, model.order());
    db.setReal(TM_LAG_P, model.lag());
    db.setReal(TU, model.delay());
    db.setReal(TA, model.recovery());
    db.setReal(KIG, 100 * model.slope());
    db.setReal(GAIN_P, model.gain());
  }

  static void design(Instance db, EqualLags model) {
    double l = model.delay() + db.real(CYCLE) + (db.bool(PULSE_ON) ? db.real(PER_TM) / 2 : 0);
    double t = model.order() * model.lag() - model.delay();
    db.setReal(PI_CON_GAIN, (0.15 + (0.35 - l * t / ((l + t) * (l + t))) * t / l) / model.gain());
    db.setReal(PI_CON_TI, 0.35 * l + 13 * l * t * t / (t * t + 12 * l * t + 7 * l * l));
    db.setReal(PID_CON_GAIN, (0.2 + 0.45 * t / l) / model.gain());
    db.setReal(PID_CON_TI, (0.4 * l + 0.8 * t) * l / (l + 0.1 * t));
    db.setReal(
        PID_CON_TD, Math.max(0.5 * l * t / (0.3 * l + t), db.real(CYCLE) * D_F.initial() / 2));
    db.setReal(D_F, D_F.initial());
    db.setReal(PFAC_SP, 0.8);
    db.setInteger(STATUS_D, status(model.order()));
    TcontCpSets.load(db);
    db.setBool(CONZ_ON, db.bool(PID_ON) && db.integer(STATUS_D) < TYPE_III);
  }
}
