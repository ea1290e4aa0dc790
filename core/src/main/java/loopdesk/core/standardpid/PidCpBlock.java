package loopdesk.core.standardpid;

import static loopdesk.core.standardpid.PidCp.CAS;
import static loopdesk.core.standardpid.PidCp.CAS_ON;
import static loopdesk.core.standardpid.PidCp.LMNRC_ON;
import static loopdesk.core.standardpid.PidCp.LMN_DRLM;
import static loopdesk.core.standardpid.PidCp.LMN_FAC;
import static loopdesk.core.standardpid.PidCp.LMN_OFF;
import static loopdesk.core.standardpid.PidCp.LMN_PER;
import static loopdesk.core.standardpid.PidCp.LMN_URLM;
import static loopdesk.core.standardpid.PidCp.SMOO_CHG;
import static loopdesk.core.standardpid.PidCp.TYPE;

import java.util.function.DoubleBinaryOperator;
import loopdesk.core.block.Block;
import loopdesk.core.block.Signals;
import loopdesk.core.db.Instance;
import loopdesk.core.profile.Rehearsal;

/**
 * PID_CP's published control path: the actions or a value from outside, rate limit, limit, scale.
 */
final class PidCpBlock implements Block {
  private static final Common OF = new Common(TYPE);

  private final Instance db;
  private final ControlPath path;
  private double last = Double.NaN;
  private double blocked;

  PidCpBlock(Instance db) {
    this.db = db;
    path = new ControlPath(db, OF);
  }

  @Override
  public void call() {
    if (path.restarts()) {
      last = 0;
      return;
    }
    if (!Double.isFinite(last)) {
      last = db.real(LMN_FAC) == 0 ? 0 : (db.real(OF.output) - db.real(LMN_OFF)) / db.real(LMN_FAC);
    }
    boolean open = db.bool(OF.operated) || db.bool(OF.manual) || db.bool(CAS_ON);
    path.measure(open);
    double wanted =
        open
            ? db.real(
                db.bool(OF.operated) ? OF.operatedValue : db.bool(OF.manual) ? OF.manualValue : CAS)
            : path.automatic(blocked);
    double slowed =
        db.bool(LMNRC_ON)
            ? Signals.limit(
                wanted,
                last - db.real(LMN_DRLM) * path.cycle(),
                last + db.real(LMN_URLM) * path.cycle())
            : wanted;
    blocked = wanted - slowed;
    last = path.limit(slowed);
    if (open) {
      path.track(last, db.bool(SMOO_CHG));
    }
    db.setReal(OF.output, last * db.real(LMN_FAC) + db.real(LMN_OFF));
    db.setInteger(LMN_PER, Signals.toAnalog(db.real(OF.output)));
  }

  static DoubleBinaryOperator rehearse(Instance db, Rehearsal.Rest rest) {
    OF.openUp(db, rest.cycleMillis());
    db.setBool(CAS_ON, false);
    db.setReal(OF.output, rest.output());
    db.setReal(OF.manualValue, (rest.output() - db.real(LMN_OFF)) / db.real(LMN_FAC));
    Block code = new PidCpBlock(db);
    return rest.fromManual(
        (setpoint, value) -> {
          db.setReal(OF.internalSetpoint, setpoint);
          db.setReal(OF.direct, value);
          code.call();
          return db.real(OF.output);
        },
        manual -> StandardPidProfiles.setManual(db, OF, manual));
  }
}
