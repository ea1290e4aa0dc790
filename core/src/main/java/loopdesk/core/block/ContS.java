package loopdesk.core.block;

import static loopdesk.core.db.Kind.OPERATING;
import static loopdesk.core.db.Kind.PARAMETER;
import static loopdesk.core.db.Kind.SIGNAL;
import static loopdesk.core.db.S7Type.ANALOG_WORD;
import static loopdesk.core.db.Unit.COUNTS;
import static loopdesk.core.db.Unit.PERCENT;
import static loopdesk.core.db.Unit.PROCESS;

import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/**
 * FB42, the PI step controller for a motor valve without position feedback.
 *
 * <p>One integrator holds the assumed position less the I action. What the P action exceeds it by
 * is the travel still owed, which a three-step element and a pulse former work off.
 */
public final class ContS implements Block {
  private static final Declaration D = new Declaration("CONT_S", "blocks").number(42, true);
  public static final Variable COM_RST = D.bool("COM_RST", false).group("call").in();
  public static final Variable LMNR_HS =
      D.bool("LMNR_HS", false).kind(SIGNAL).group("actuator").in();
  public static final Variable LMNR_LS =
      D.bool("LMNR_LS", false).kind(SIGNAL).group("actuator").in();
  public static final Variable LMNS_ON =
      D.bool("LMNS_ON", false).kind(OPERATING).group("manual").in();
  public static final Variable LMNUP =
      D.bool("LMNUP", false).kind(OPERATING).when("LMNS_ON").group("manual").in();
  public static final Variable LMNDN =
      D.bool("LMNDN", false).kind(OPERATING).when("LMNS_ON").group("manual").in();
  public static final Variable PVPER_ON = D.bool("PVPER_ON", false).group("pv").in();
  public static final Variable CYCLE =
      D.time("CYCLE", 1000).min(1).role(Role.CYCLE).group("call").in();
  public static final Variable SP_INT =
      D.real("SP_INT", 0).unit(PROCESS).kind(OPERATING).group("error").in();
  public static final Variable PV_IN =
      D.real("PV_IN", 0).unit(PROCESS).kind(SIGNAL).unless("PVPER_ON").group("pv").in();
  public static final Variable PV_PER =
      D.of("PV_PER", ANALOG_WORD, 0).unit(COUNTS).kind(SIGNAL).when("PVPER_ON").group("pv").in();
  public static final Variable GAIN = D.real("GAIN", 2).factor().unit(Unit.GAIN).group("pi").in();
  public static final Variable TI = D.time("TI", 20_000).group("pi").in();
  public static final Variable DEADB_W =
      D.real("DEADB_W", 1).serves(Purpose.DEAD_BAND).unit(PROCESS).min(0).group("error").in();
  public static final Variable PV_FAC =
      D.real("PV_FAC", 1).factor().when("PVPER_ON").group("pv").in();
  public static final Variable PV_OFF =
      D.real("PV_OFF", 0).unit(PROCESS).when("PVPER_ON").group("pv").in();
  public static final Variable PULSE_TM = D.time("PULSE_TM", 3000).group("actuator").in();
  public static final Variable BREAK_TM = D.time("BREAK_TM", 3000).group("actuator").in();
  public static final Variable MTR_TM = D.time("MTR_TM", 30_000).group("actuator").in();
  public static final Variable DISV =
      D.real("DISV", 0).serves(Purpose.FEEDFORWARD).unit(PERCENT).kind(SIGNAL).group("pi").in();
  public static final Variable QLMNUP = D.bool("QLMNUP", false).group("actuator").out();
  public static final Variable QLMNDN = D.bool("QLMNDN", false).group("actuator").out();
  public static final Variable PV = D.real("PV", 0).unit(PROCESS).group("pv").out();
  public static final Variable ER = D.real("ER", 0).unit(PROCESS).group("error").out();
  public static final Variable LMNRS_ON =
      D.bool("LMNRS_ON", false).kind(PARAMETER).group("position").stat();
  public static final Variable LMNRSVAL =
      D.real("LMNRSVAL", 0).unit(PERCENT).kind(PARAMETER).group("position").stat();
  public static final Variable LMNR_SIM =
      D.real("LMNR_SIM", 0).unit(PERCENT).group("position").stat();
  public static final Variable FEEDBACK = D.real("sFbPVal", 0).unit(PERCENT).stat();
  public static final Variable THRESHOLD = D.real("sThrOn", 0).unit(PERCENT).stat();
  private static final Variable WANTED = D.integer("siImpAus", 0).stat();
  private static final Variable PULSE_LEFT = D.time("stImpDauer", 0).stat();
  private static final Variable BREAK_LEFT = D.time("stPausDauer", 0).stat();

  static {
    D.zeroOrAtLeast(TI, CYCLE)
        .atLeast(PULSE_TM, 1, CYCLE)
        .atLeast(BREAK_TM, 1, CYCLE)
        .atLeast(MTR_TM, 1, CYCLE);
    D.groups("pv", "error", "pi", "actuator", "manual", "position", "call")
        .check(ControllerChecks::contS);
  }

  public static final BlockType TYPE = D.describedBy(type -> ContSProfile.describe()).build();

  /**
   * The threshold grows with the P action, so a large error is worked off in fewer, longer pulses.
   */
  private static final double THRESHOLD_SHARE = 0.25;

  private static final double LARGEST_ADAPTED_THRESHOLD = 5;

  private final Instance db;

  /** What the 32-bit integrator has rounded off, so that a slow I action is not lost. */
  private double rest;

  public ContS(Instance db) {
    this.db = db;
  }

  /** How far the shortest possible pulse moves the valve, in per cent. */
  public static double leastTravel(Instance db) {
    double cycle = Math.max(1, db.millis(CYCLE));
    return 100
        * cycle
        * Math.max(1, Math.ceil(db.millis(PULSE_TM) / cycle))
        / Math.max(cycle, db.millis(MTR_TM));
  }

  @Override
  public void call() {
    if (db.bool(COM_RST)) {
      db.resetResults();
      rest = 0;
      return;
    }
    float pv =
        db.bool(PVPER_ON)
            ? Signals.normalise(db.integer(PV_PER), db.real(PV_FAC), db.real(PV_OFF))
            : db.real(PV_IN);
    float error = Signals.deadBand(db.real(SP_INT) - pv, db.real(DEADB_W));
    db.setReal(PV, pv);
    db.setReal(ER, error);
    int cycle = Math.max(1, db.millis(CYCLE));
    double travel = 100.0 * cycle / Math.max(cycle, db.millis(MTR_TM));
    int moving = db.bool(QLMNUP) ? 1 : db.bool(QLMNDN) ? -1 : 0;
    double p = error * db.real(GAIN);
    double position = db.real(FEEDBACK) + rest + moving * travel;
    double feedback =
        db.millis(TI) > 0 ? lessIntegral(position, p, travel, cycle) : withinStops(position);
    db.setReal(FEEDBACK, feedback);
    rest = Double.isFinite(feedback) ? feedback - db.real(FEEDBACK) : 0;
    db.setReal(
        LMNR_SIM,
        db.bool(LMNRS_ON) ? withinStops(db.real(LMNR_SIM) + moving * travel) : db.real(LMNRSVAL));
    int wanted =
        db.bool(LMNS_ON)
            ? (db.bool(LMNUP) ? 1 : 0) - (db.bool(LMNDN) ? 1 : 0)
            : threeStep(p, feedback, travel);
    db.setInteger(WANTED, db.bool(LMNS_ON) ? 0 : wanted * 100);
    formPulse(moving, wanted, cycle);
  }

  private double lessIntegral(double position, double p, double travel, int cycle) {
    double target = p + db.real(DISV);
    if (db.bool(LMNS_ON)) {
      return target;
    }
    // The I action asks for no more than the motor can do, so the travel owed never piles up.
    double step = Math.max(-travel, Math.min(travel, p * cycle / Math.max(cycle, db.millis(TI))));
    double owed = target - position + (atStop(step) ? 0 : step);
    if (atStop(owed)) {
      // Only the P action stays owed, so the valve leaves its stop when the error turns at the
      // latest.
      owed = owed > 0 ? Math.min(owed, Math.max(0, p)) : Math.max(owed, Math.min(0, p));
    }
    return target - owed;
  }

  private double withinStops(double position) {
    return db.bool(LMNR_LS) ? 0 : db.bool(LMNR_HS) ? 100 : Math.max(0, Math.min(100, position));
  }

  private boolean atStop(double direction) {
    return direction > 0 ? db.bool(LMNR_HS) : direction < 0 && db.bool(LMNR_LS);
  }

  private int threeStep(double p, double feedback, double travel) {
    boolean positioner = db.millis(TI) <= 0;
    double adapted =
        positioner ? 0 : Math.min(LARGEST_ADAPTED_THRESHOLD, THRESHOLD_SHARE * Math.abs(p));
    double threshold = Math.max(leastTravel(db), adapted);
    db.setReal(THRESHOLD, threshold);
    double target = p + db.real(DISV);
    if (positioner && target < 0) {
      // The assumed position drifts; running into the low stop sets it right again.
      return -1;
    }
    double owed = target - feedback;
    int running = Integer.signum(db.integer(WANTED));
    if (owed * running > travel / 2) {
      return running;
    }
    return Math.abs(owed) >= threshold * (1 - 1e-6) ? (int) Math.signum(owed) : 0;
  }

  /** Keeps the minimum pulse and break, in manual too. Only an end stop cuts a pulse short. */
  private void formPulse(int moving, int wanted, int cycle) {
    int pulseLeft = Math.max(0, db.millis(PULSE_LEFT) - cycle);
    int breakLeft = Math.max(0, db.millis(BREAK_LEFT) - cycle);
    int next = moving;
    if (moving != 0 && (atStop(moving) || (wanted != moving && pulseLeft == 0))) {
      next = 0;
      pulseLeft = 0;
      breakLeft = db.millis(BREAK_TM);
    } else if (moving == 0 && wanted != 0 && breakLeft == 0 && !atStop(wanted)) {
      next = wanted;
      pulseLeft = db.millis(PULSE_TM);
    }
    db.setMillis(PULSE_LEFT, pulseLeft);
    db.setMillis(BREAK_LEFT, breakLeft);
    db.setBool(QLMNUP, next > 0);
    db.setBool(QLMNDN, next < 0);
  }
}
