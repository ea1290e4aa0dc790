package loopdesk.core.tcont;

import static loopdesk.core.tcont.TcontS.COM_RST;
import static loopdesk.core.tcont.TcontS.GAIN;
import static loopdesk.core.tcont.TcontS.INPUT;
import static loopdesk.core.tcont.TcontS.LMNS_ON;
import static loopdesk.core.tcont.TcontS.PFAC_SP;
import static loopdesk.core.tcont.TcontS.PV;
import static loopdesk.core.tcont.TcontS.SP_INT;
import static loopdesk.core.tcont.TcontS.TYPE;

import loopdesk.core.block.Block;
import loopdesk.core.block.ContS;
import loopdesk.core.block.Wiring;
import loopdesk.core.db.Instance;

/**
 * FB59's code. It works on CONT_S's principle, so one of those does the stepping. The real block's
 * memory is not published, and ours is not in the instance.
 */
final class TcontSBlock implements Block {
  private static final Wiring IN =
      Wiring.of(
          TYPE,
          ContS.TYPE,
          "SP_INT",
          "PV>PV_IN",
          "DISV",
          "LMNR_HS",
          "LMNR_LS",
          "LMNS_ON",
          "LMNUP",
          "LMNDN",
          "DEADB_W",
          "GAIN",
          "COM_RST");
  private static final Wiring TIMES =
      Wiring.of(TYPE, ContS.TYPE, "CYCLE", "TI", "MTR_TM", "PULSE_TM", "BREAK_TM");
  private static final Wiring OUT = Wiring.of(ContS.TYPE, TYPE, "QLMNUP", "QLMNDN", "PV", "ER");

  private final Instance db;
  private final Instance inner = ContS.TYPE.create();
  private final Block stepper = new ContS(inner);
  private double lastSetpoint = Double.NaN;

  TcontSBlock(Instance db) {
    this.db = db;
  }

  @Override
  public void call() {
    db.setReal(PV, INPUT.read(db));
    IN.copy(db, inner);
    for (int i = 0; i < TIMES.from().size(); i++) {
      inner.set(TIMES.to().get(i), 1000 * db.get(TIMES.from().get(i)));
    }
    double change = db.real(SP_INT) - lastSetpoint;
    lastSetpoint = db.real(SP_INT);
    boolean integrates = inner.millis(ContS.TI) > 0;
    if (integrates && Math.abs(change) > 0) {
      inner.setReal(
          ContS.FEEDBACK,
          inner.real(ContS.FEEDBACK) + db.real(GAIN) * (1 - db.real(PFAC_SP)) * change);
    }
    stepper.call();
    if (integrates && db.bool(LMNS_ON)) {
      inner.setReal(ContS.FEEDBACK, 0);
    }
    OUT.copy(inner, db);
    db.setBool(COM_RST, false);
  }
}
