package loopdesk.core.block;

import java.util.stream.Stream;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/**
 * The simulator's PID step controller, with or without position feedback. No CPU has this block.
 * The PID algorithm asks for a position, and a CONT_S as a positioner makes the pulses.
 */
public final class SimPidS implements Block {
  private static final Declaration D = new Declaration("SIM_PID_S", "blocks");
  private static final PidTerms.Variables PID = PidTerms.Variables.declare(D);
  private static final Variable LMNR_ON = D.bool("LMNR_ON", true).group("actuator").in();
  private static final Variable LMNR_IN =
      D.real("LMNR_IN", 0)
          .unit(Unit.PERCENT)
          .kind(Kind.SIGNAL)
          .when("LMNR_ON")
          .group("actuator")
          .in();
  private static final Variable LMNS_ON =
      D.bool("LMNS_ON", false).kind(Kind.OPERATING).group("manual").in();

  static {
    Stream.of("LMNUP", "LMNDN")
        .forEach(
            name -> D.bool(name, false).kind(Kind.OPERATING).when("LMNS_ON").group("manual").in());
    Stream.of("LMNR_HS", "LMNR_LS")
        .forEach(name -> D.bool(name, false).kind(Kind.SIGNAL).group("actuator").in());
    Stream.of("PULSE_TM", "BREAK_TM").forEach(name -> D.time(name, 100).group("actuator").in());
  }

  private static final Variable MTR_TM = D.time("MTR_TM", 30_000).min(1).group("actuator").in();
  private static final Variable QLMNUP = D.bool("QLMNUP", false).group("actuator").out();
  private static final Variable QLMNDN = D.bool("QLMNDN", false).group("actuator").out();
  private static final Variable LMN = D.real("LMN", 0).unit(Unit.OUTPUT).group("output").out();
  private static final Variable LMNR = D.real("LMNR", 0).unit(Unit.PERCENT).group("actuator").out();
  private static final Variable PV = D.real("PV", 0).unit(Unit.PROCESS).group("error").out();
  private static final Variable NORM_FAC = PidTerms.declareNormalisation(D);
  public static final BlockType TYPE =
      D.atLeast(PID.high(), 1, PID.low())
          .groups("error", "pid", "output", "actuator", "manual", "call")
          .describedBy(type -> SimPidProfiles.step(type, PID))
          .build();

  private static final Wiring TO_POSITIONER =
      Wiring.of(
          TYPE,
          ContS.TYPE,
          "LMNS_ON",
          "LMNUP",
          "LMNDN",
          "LMNR_HS",
          "LMNR_LS",
          "PULSE_TM",
          "BREAK_TM",
          "MTR_TM",
          "CYCLE");

  private final Instance db;
  private final PidTerms terms;
  private final Instance valve = ContS.TYPE.create();
  private final ContS positioner = new ContS(valve);

  public SimPidS(Instance db) {
    this.db = db;
    terms = new PidTerms(db, PID, NORM_FAC);
    valve.set(ContS.GAIN, 1);
    valve.set(ContS.TI, 0);
    valve.set(ContS.DEADB_W, 0);
    valve.set(ContS.FEEDBACK, db.get(LMNR));
  }

  @Override
  public void call() {
    boolean feedback = db.bool(LMNR_ON);
    double moved =
        (db.get(QLMNUP) - db.get(QLMNDN))
            * 100
            * db.millis(PID.cycle())
            / Math.max(1, db.millis(MTR_TM));
    if (feedback) {
      // The positioner adds the last call's travel, which the measurement holds already.
      valve.setReal(ContS.FEEDBACK, db.real(LMNR_IN) - moved);
    }
    double position = valve.real(ContS.FEEDBACK) + moved;
    double forced =
        db.bool(LMNS_ON)
            ? position
            : feedback && db.bool(PID.manual()) ? db.real(PID.manualValue()) : Double.NaN;
    double wanted = terms.step(position, forced, feedback);
    TO_POSITIONER.copy(db, valve);
    valve.setReal(ContS.SP_INT, wanted);
    positioner.call();
    db.setReal(PV, db.real(PID.input()));
    db.setReal(LMN, wanted);
    db.setReal(LMNR, valve.real(ContS.FEEDBACK));
    db.setBool(QLMNUP, valve.bool(ContS.QLMNUP));
    db.setBool(QLMNDN, valve.bool(ContS.QLMNDN));
  }
}
