package loopdesk.core.block;

import static loopdesk.core.db.Kind.OPERATING;
import static loopdesk.core.db.Kind.SIGNAL;
import static loopdesk.core.db.S7Type.ANALOG_WORD;
import static loopdesk.core.db.Unit.COUNTS;
import static loopdesk.core.db.Unit.OUTPUT;
import static loopdesk.core.db.Unit.PROCESS;

import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/**
 * FB41, the continuous controller: {@code GAIN · (1 + 1/(TI·s) + TD·s/(1 + TM_LAG·s))} on the
 * error, with I and D both discretised by the trapezoidal rule.
 *
 * <p>All state is in the instance, so one copied from a running CPU carries on without a bump.
 */
public final class ContC implements Block {
  private static final Declaration D = new Declaration("CONT_C", "blocks").number(41, true);

  public static final Variable COM_RST = D.bool("COM_RST", false).group("call").in();
  public static final Variable MAN_ON = D.bool("MAN_ON", true).kind(OPERATING).group("output").in();
  public static final Variable PVPER_ON = D.bool("PVPER_ON", false).group("pv").in();
  public static final Variable P_SEL = D.bool("P_SEL", true).group("pid").in();
  public static final Variable I_SEL = D.bool("I_SEL", true).group("pid").in();
  public static final Variable INT_HOLD = D.bool("INT_HOLD", false).when("I_SEL").group("pid").in();
  public static final Variable I_ITL_ON = D.bool("I_ITL_ON", false).when("I_SEL").group("pid").in();
  public static final Variable D_SEL = D.bool("D_SEL", false).group("pid").in();
  public static final Variable CYCLE =
      D.time("CYCLE", 1000).min(1).role(Role.CYCLE).group("call").in();
  public static final Variable SP_INT =
      D.real("SP_INT", 0).unit(PROCESS).kind(OPERATING).group("error").in();
  public static final Variable PV_IN =
      D.real("PV_IN", 0).unit(PROCESS).kind(SIGNAL).unless("PVPER_ON").group("pv").in();
  public static final Variable PV_PER =
      D.of("PV_PER", ANALOG_WORD, 0).unit(COUNTS).kind(SIGNAL).when("PVPER_ON").group("pv").in();
  public static final Variable MAN =
      D.real("MAN", 0).unit(OUTPUT).kind(OPERATING).when("MAN_ON").group("output").in();
  public static final Variable GAIN = D.real("GAIN", 2).factor().unit(Unit.GAIN).group("pid").in();
  public static final Variable TI = D.time("TI", 20_000).when("I_SEL").group("pid").in();
  public static final Variable TD = D.time("TD", 10_000).when("D_SEL").group("pid").in();
  public static final Variable TM_LAG = D.time("TM_LAG", 2000).when("D_SEL").group("pid").in();
  public static final Variable DEADB_W =
      D.real("DEADB_W", 0).serves(Purpose.DEAD_BAND).unit(PROCESS).min(0).group("error").in();
  public static final Variable LMN_HLM =
      D.real("LMN_HLM", 100).serves(Purpose.HIGH_LIMIT).unit(OUTPUT).group("output").in();
  public static final Variable LMN_LLM =
      D.real("LMN_LLM", 0).serves(Purpose.LOW_LIMIT).unit(OUTPUT).group("output").in();
  public static final Variable PV_FAC =
      D.real("PV_FAC", 1).factor().when("PVPER_ON").group("pv").in();
  public static final Variable PV_OFF =
      D.real("PV_OFF", 0).unit(PROCESS).when("PVPER_ON").group("pv").in();
  public static final Variable LMN_FAC =
      D.real("LMN_FAC", 1).serves(Purpose.OUTPUT_FACTOR).factor().group("output").in();
  public static final Variable LMN_OFF =
      D.real("LMN_OFF", 0).serves(Purpose.OUTPUT_OFFSET).unit(OUTPUT).group("output").in();
  public static final Variable I_ITLVAL =
      D.real("I_ITLVAL", 0).unit(OUTPUT).when("I_SEL").group("pid").in();
  public static final Variable DISV =
      D.real("DISV", 0).serves(Purpose.FEEDFORWARD).unit(OUTPUT).kind(SIGNAL).group("output").in();

  public static final Variable LMN = D.real("LMN", 0).unit(OUTPUT).group("output").out();
  public static final Variable LMN_PER =
      D.of("LMN_PER", ANALOG_WORD, 0).unit(COUNTS).group("output").out();
  public static final Variable QLMN_HLM = D.bool("QLMN_HLM", false).group("output").out();
  public static final Variable QLMN_LLM = D.bool("QLMN_LLM", false).group("output").out();
  public static final Variable LMN_P = D.real("LMN_P", 0).unit(OUTPUT).group("pid").out();
  public static final Variable LMN_I = D.real("LMN_I", 0).unit(OUTPUT).group("pid").out();
  public static final Variable LMN_D = D.real("LMN_D", 0).unit(OUTPUT).group("pid").out();
  public static final Variable PV = D.real("PV", 0).unit(PROCESS).group("pv").out();
  public static final Variable ER = D.real("ER", 0).unit(PROCESS).group("error").out();

  private static final Variable LAST_INPUT = D.real("sInvAlt", 0).stat();
  private static final Variable INTEGRAL = D.real("sIanteilAlt", 0).stat();
  private static final Variable INTEGRAL_REST = D.real("sRestInt", 0).stat();
  private static final Variable LAGGED_REST = D.real("sRestDif", 0).stat();
  private static final Variable LAGGED = D.real("sRueck", 0).stat();
  private static final Variable LIMITED = D.real("sLmn", 0).stat();
  private static final Variable HELD_HIGH = D.bool("sbArwHLmOn", false).stat();
  private static final Variable HELD_LOW = D.bool("sbArwLLmOn", false).stat();

  static {
    D.bool("sbILimOn", true).stat();
    D.atLeast(TI, 1, CYCLE).atLeast(TD, 1, CYCLE).atLeast(TM_LAG, 0.5, CYCLE);
    D.atLeast(LMN_HLM, 1, LMN_LLM).groups("pv", "error", "pid", "output", "call");
    D.check(ControllerChecks::contC);
  }

  public static final BlockType TYPE = D.describedBy(type -> ContCProfile.describe()).build();

  private final Instance db;

  public ContC(Instance db) {
    this.db = db;
  }

  @Override
  public void call() {
    if (db.bool(COM_RST)) {
      restart();
      return;
    }
    float pv =
        db.bool(PVPER_ON)
            ? Signals.normalise(db.integer(PV_PER), db.real(PV_FAC), db.real(PV_OFF))
            : db.real(PV_IN);
    float error = Signals.deadBand(db.real(SP_INT) - pv, db.real(DEADB_W));
    float input = error * db.real(GAIN);
    boolean manual = db.bool(MAN_ON);
    float cycle = Math.max(1, db.millis(CYCLE));

    float p = db.bool(P_SEL) ? input : 0;
    float d = derivative(input, cycle, manual);
    float i = integral(input, cycle, p, d, manual);
    db.setReal(PV, pv);
    db.setReal(ER, error);
    db.setReal(LMN_P, p);
    db.setReal(LMN_I, i);
    db.setReal(LMN_D, d);
    db.setReal(LAST_INPUT, input);
    db.setReal(INTEGRAL, i);
    output(manual ? db.real(MAN) : p + i + d + db.real(DISV));
  }

  private void restart() {
    db.resetResults();
    db.setReal(INTEGRAL, db.real(I_ITLVAL));
  }

  private float derivative(float input, float cycle, boolean manual) {
    float lagged = db.real(LAGGED);
    float lead = input - lagged;
    // A lead that has died away is dropped, or it would linger in the slow subnormal numbers.
    if (manual || !db.bool(D_SEL) || Math.abs(lead) < 1e-20f) {
      db.setReal(LAGGED, input);
      db.setReal(LAGGED_REST, 0);
      return 0;
    }
    float perMilli = 1 / (Math.max(db.millis(TM_LAG), cycle / 2) + cycle / 2);
    db.setReal(LAGGED, add(lagged, lead * (cycle * perMilli), LAGGED_REST));
    return lead * (db.millis(TD) * perMilli);
  }

  private float integral(float input, float cycle, float p, float d, boolean manual) {
    if (!db.bool(I_SEL) || db.bool(I_ITL_ON) || manual) {
      db.setReal(INTEGRAL_REST, 0);
      if (!db.bool(I_SEL)) {
        return 0;
      }
      return db.bool(I_ITL_ON) ? db.real(I_ITLVAL) : limit(db.real(MAN)) - p - db.real(DISV);
    }
    float i = db.real(INTEGRAL);
    if (db.bool(INT_HOLD)) {
      return i;
    }
    float step = (input + db.real(LAST_INPUT)) * (cycle / Math.max(2f * db.millis(TI), cycle));
    if (!db.bool(step > 0 ? HELD_HIGH : HELD_LOW)) {
      i = add(i, step, INTEGRAL_REST);
    }
    return withinLimits(i, p, d);
  }

  /** Takes back what the integral holds beyond a limit, but never so much that the output moves. */
  private float withinLimits(float i, float p, float d) {
    float high = db.real(LMN_HLM) - db.real(DISV);
    float low = db.real(LMN_LLM) - db.real(DISV);
    if (i > high) {
      return Math.min(i, high - Math.min(0, Math.min(p, p + d)));
    }
    return i < low ? Math.max(i, low - Math.max(0, Math.max(p, p + d))) : i;
  }

  /** A sum that carries its rounding error over to the next call, so small steps are not lost. */
  private float add(float sum, float step, Variable rest) {
    float whole = step + db.real(rest);
    float next = sum + whole;
    db.setReal(rest, whole - (next - sum));
    return next;
  }

  private float limit(float value) {
    float high = db.real(LMN_HLM);
    float low = db.real(LMN_LLM);
    return value >= high ? high : value <= low ? low : value;
  }

  private void output(float wanted) {
    boolean high = wanted >= db.real(LMN_HLM);
    boolean low = !high && wanted <= db.real(LMN_LLM);
    float limited = limit(wanted);
    float lmn = limited * db.real(LMN_FAC) + db.real(LMN_OFF);
    db.setBool(QLMN_HLM, high);
    db.setBool(QLMN_LLM, low);
    db.setBool(HELD_HIGH, high);
    db.setBool(HELD_LOW, low);
    db.setReal(LIMITED, limited);
    db.setReal(LMN, lmn);
    db.setInteger(LMN_PER, Signals.toAnalog(lmn));
  }
}
