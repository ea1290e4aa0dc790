package loopdesk.core.standardpid;

import static loopdesk.core.standardpid.PidEs.LMNDN;
import static loopdesk.core.standardpid.PidEs.LMNDN_OP;
import static loopdesk.core.standardpid.PidEs.LMNRP_ON;
import static loopdesk.core.standardpid.PidEs.LMNRSVAL;
import static loopdesk.core.standardpid.PidEs.LMNRS_ON;
import static loopdesk.core.standardpid.PidEs.LMNR_FAC;
import static loopdesk.core.standardpid.PidEs.LMNR_HS;
import static loopdesk.core.standardpid.PidEs.LMNR_IN;
import static loopdesk.core.standardpid.PidEs.LMNR_LS;
import static loopdesk.core.standardpid.PidEs.LMNR_OFF;
import static loopdesk.core.standardpid.PidEs.LMNR_ON;
import static loopdesk.core.standardpid.PidEs.LMNR_PER;
import static loopdesk.core.standardpid.PidEs.LMNR_SIM;
import static loopdesk.core.standardpid.PidEs.LMNSOPON;
import static loopdesk.core.standardpid.PidEs.LMNS_ON;
import static loopdesk.core.standardpid.PidEs.LMNUP;
import static loopdesk.core.standardpid.PidEs.LMNUP_OP;
import static loopdesk.core.standardpid.PidEs.MTR_TM;
import static loopdesk.core.standardpid.PidEs.QLMNDN;
import static loopdesk.core.standardpid.PidEs.QLMNUP;
import static loopdesk.core.standardpid.PidEs.TYPE;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import loopdesk.core.block.Block;
import loopdesk.core.block.ContS;
import loopdesk.core.block.Signals;
import loopdesk.core.block.Wiring;
import loopdesk.core.db.Instance;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.Rehearsal;

/**
 * PID_ES's published control path. The pulses are a CONT_S's, which follows the sum of the actions
 * by the valve's own report or else by adding up its pulses.
 */
final class PidEsBlock implements Block {
  private static final Common OF = new Common(TYPE);
  private static final Wiring IN =
      Wiring.of(
          TYPE,
          ContS.TYPE,
          "LMNR_HS",
          "LMNR_LS",
          "PULSE_TM",
          "BREAK_TM",
          "MTR_TM",
          "CYCLE",
          "COM_RST");

  /** The travel, in per cent, beyond which the I action waits for the motor. */
  private static final double MOST_OWED = 10;

  private final Instance db;
  private final ControlPath path;
  private final Instance inner = ContS.TYPE.create();
  private final Block stepper = new ContS(inner);
  private boolean started;

  PidEsBlock(Instance db) {
    this.db = db;
    path = new ControlPath(db, OF);
    inner.set(ContS.GAIN, 1);
    inner.set(ContS.DEADB_W, 0);
  }

  @Override
  public void detach() {
    db.setBool(LMNRP_ON, false);
  }

  @Override
  public void call() {
    IN.copy(db, inner);
    if (path.restarts()) {
      stepper.call();
      return;
    }
    boolean tool = db.bool(LMNSOPON);
    boolean signals = tool || db.bool(LMNS_ON);
    boolean open = signals || db.bool(OF.manual) || db.bool(OF.operated);
    double moved =
        (db.get(QLMNUP) - db.get(QLMNDN))
            * 100
            * path.cycle()
            / Math.max(path.cycle(), db.seconds(MTR_TM));
    path.measure(open);
    inner.setBool(ContS.LMNS_ON, db.bool(LMNR_ON) ? signals : open);
    inner.setBool(ContS.LMNUP, signals && db.bool(tool ? LMNUP_OP : LMNUP));
    inner.setBool(ContS.LMNDN, signals && db.bool(tool ? LMNDN_OP : LMNDN));
    if (db.bool(LMNR_ON)) {
      position(signals, open, moved);
    } else {
      step(open, moved);
    }
    stepper.call();
    started = true;
    db.setBool(QLMNUP, inner.bool(ContS.QLMNUP));
    db.setBool(QLMNDN, inner.bool(ContS.QLMNDN));
    db.setReal(
        LMNR_SIM,
        db.bool(LMNRS_ON) ? Signals.limit(db.real(LMNR_SIM) + moved, 0, 100) : db.real(LMNRSVAL));
  }

  static double measuredPosition(Instance db) {
    return db.bool(LMNRP_ON)
        ? Signals.normalise(db.integer(LMNR_PER), db.real(LMNR_FAC), db.real(LMNR_OFF))
        : db.real(LMNR_IN);
  }

  private void position(boolean signals, boolean open, double moved) {
    double position = measuredPosition(db);
    double wanted =
        path.limit(
            signals
                ? position
                : open
                    ? db.real(db.bool(OF.operated) ? OF.operatedValue : OF.manualValue)
                    : path.automatic(0));
    if (open) {
      path.track(wanted, true);
    }
    db.setReal(OF.output, wanted);
    inner.setMillis(ContS.TI, 0);
    inner.setReal(ContS.DISV, 0);
    inner.setReal(ContS.SP_INT, wanted);
    // The positioner adds the last call's travel, which the measurement holds already.
    inner.setReal(ContS.FEEDBACK, position - moved);
  }

  /** Only the changes of the sum count, so the position needs no origin. */
  private void step(boolean open, double moved) {
    double owed = inner.real(ContS.DISV) - inner.real(ContS.FEEDBACK);
    if (open) {
      path.track(db.real(OF.output), true);
    }
    double blocked =
        db.bool(LMNR_HS) ? 1 : db.bool(LMNR_LS) ? -1 : Math.abs(owed) > MOST_OWED ? owed : 0;
    inner.setMillis(ContS.TI, Integer.MAX_VALUE);
    inner.setReal(ContS.SP_INT, 0);
    inner.setReal(ContS.DISV, path.automatic(blocked));
    if (!started) {
      inner.setReal(ContS.FEEDBACK, inner.real(ContS.DISV) - path.input());
    }
    db.setReal(
        OF.output,
        db.bool(LMNR_HS)
            ? 100
            : db.bool(LMNR_LS) ? 0 : Signals.limit(db.real(OF.output) + moved, 0, 100));
  }

  static DoubleBinaryOperator rehearse(Instance db, Rehearsal.Rest rest) {
    OF.openUp(db, rest.cycleMillis());
    Stream.of(LMNS_ON, LMNSOPON, LMNRP_ON).forEach(input -> db.setBool(input, false));
    db.setReal(OF.manualValue, rest.output());
    Block code = new PidEsBlock(db);
    return rest.fromManual(
        ControllerProfile.of(TYPE)
            .actuator()
            .motor()
            .orElseThrow()
            .drivenBy(
                db,
                rest,
                (setpoint, value) -> {
                  db.setReal(OF.internalSetpoint, setpoint);
                  db.setReal(OF.direct, value);
                  code.call();
                }),
        manual -> StandardPidProfiles.setManual(db, OF, manual));
  }
}
