package loopdesk.core.block;

import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** The simulator's continuous controller with structure segmentation. No CPU has this block. */
public final class SimPidC implements Block {
  private static final Declaration D = new Declaration("SIM_PID_C", "blocks");
  private static final PidTerms.Variables PID = PidTerms.Variables.declare(D);
  public static final Variable LMN = D.real("LMN", 0).unit(Unit.OUTPUT).group("output").out();
  private static final Variable PV = D.real("PV", 0).unit(Unit.PROCESS).group("error").out();
  private static final Variable NORM_FAC = PidTerms.declareNormalisation(D);
  public static final BlockType TYPE =
      D.atLeast(PID.high(), 1, PID.low())
          .groups("error", "pid", "output", "call")
          .describedBy(type -> SimPidProfiles.continuous(type, PID))
          .build();

  private final Instance db;
  private final PidTerms terms;

  public SimPidC(Instance db) {
    this.db = db;
    terms = new PidTerms(db, PID, NORM_FAC);
  }

  @Override
  public void call() {
    db.setReal(PV, db.real(PID.input()));
    db.setReal(
        LMN,
        terms.step(
            db.real(LMN), db.bool(PID.manual()) ? db.real(PID.manualValue()) : Double.NaN, true));
  }
}
