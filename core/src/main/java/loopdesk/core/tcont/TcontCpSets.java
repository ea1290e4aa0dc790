package loopdesk.core.tcont;

import static loopdesk.core.tcont.TcontCp.CONZ_ON;
import static loopdesk.core.tcont.TcontCp.CON_ZONE;
import static loopdesk.core.tcont.TcontCp.D_F;
import static loopdesk.core.tcont.TcontCp.GAIN;
import static loopdesk.core.tcont.TcontCp.LOAD_PID;
import static loopdesk.core.tcont.TcontCp.MAN_ON;
import static loopdesk.core.tcont.TcontCp.PAR_SAVE_CONZ_ON;
import static loopdesk.core.tcont.TcontCp.PAR_SAVE_CON_ZONE;
import static loopdesk.core.tcont.TcontCp.PAR_SAVE_D_F;
import static loopdesk.core.tcont.TcontCp.PAR_SAVE_GAIN;
import static loopdesk.core.tcont.TcontCp.PAR_SAVE_PFAC_SP;
import static loopdesk.core.tcont.TcontCp.PAR_SAVE_TD;
import static loopdesk.core.tcont.TcontCp.PAR_SAVE_TI;
import static loopdesk.core.tcont.TcontCp.PFAC_SP;
import static loopdesk.core.tcont.TcontCp.PID_CON_GAIN;
import static loopdesk.core.tcont.TcontCp.PID_CON_TD;
import static loopdesk.core.tcont.TcontCp.PID_CON_TI;
import static loopdesk.core.tcont.TcontCp.PID_ON;
import static loopdesk.core.tcont.TcontCp.PI_CON_GAIN;
import static loopdesk.core.tcont.TcontCp.PI_CON_TI;
import static loopdesk.core.tcont.TcontCp.SAVE_PAR;
import static loopdesk.core.tcont.TcontCp.TD;
import static loopdesk.core.tcont.TcontCp.TI;
import static loopdesk.core.tcont.TcontCp.UNDO_PAR;

import java.util.List;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** FB58's parameter sets: the one in force, the saved one, and the tuner's PI and PID. */
final class TcontCpSets {
  static final List<Variable> IN_FORCE = List.of(PFAC_SP, GAIN, TI, TD, D_F, CON_ZONE, CONZ_ON);
  static final List<Variable> SAVED =
      List.of(
          PAR_SAVE_PFAC_SP,
          PAR_SAVE_GAIN,
          PAR_SAVE_TI,
          PAR_SAVE_TD,
          PAR_SAVE_D_F,
          PAR_SAVE_CON_ZONE,
          PAR_SAVE_CONZ_ON);
  static final List<Variable> DESIGNED =
      List.of(PI_CON_GAIN, PI_CON_TI, PID_CON_GAIN, PID_CON_TI, PID_CON_TD);

  private TcontCpSets() {}

  /** The control zone at whose edge the P action is 250 %. */
  static double zone(double gain) {
    return 250 / Math.abs(gain);
  }

  /** Carries out the three commands, and clears them also where they cannot be. */
  static void obey(Instance db) {
    if (db.bool(SAVE_PAR)) {
      save(db);
    }
    if (db.bool(UNDO_PAR) && db.bool(MAN_ON) && db.real(PAR_SAVE_GAIN) != 0) {
      copy(db, SAVED, IN_FORCE);
    }
    if (db.bool(LOAD_PID) && db.bool(MAN_ON)) {
      load(db);
    }
    db.setBool(SAVE_PAR, false);
    db.setBool(UNDO_PAR, false);
    db.setBool(LOAD_PID, false);
  }

  static void save(Instance db) {
    copy(db, IN_FORCE, SAVED);
  }

  static boolean canLoad(Instance db) {
    return db.real(PI_CON_GAIN) != 0 || (db.bool(PID_ON) && db.real(PID_CON_GAIN) != 0);
  }

  static void load(Instance db) {
    boolean pid = db.bool(PID_ON) && db.real(PID_CON_GAIN) != 0;
    db.setBool(PID_ON, pid);
    if (canLoad(db)) {
      db.setReal(GAIN, db.real(pid ? PID_CON_GAIN : PI_CON_GAIN));
      db.setReal(TI, db.real(pid ? PID_CON_TI : PI_CON_TI));
      db.setReal(TD, pid ? db.real(PID_CON_TD) : 0);
      db.setReal(CON_ZONE, zone(db.real(GAIN)));
    }
  }

  private static void copy(Instance db, List<Variable> from, List<Variable> to) {
    for (int i = 0; i < from.size(); i++) {
      db.set(to.get(i), db.get(from.get(i)));
    }
  }
}
