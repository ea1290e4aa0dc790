package loopdesk.core.block;

import static loopdesk.core.db.Kind.OPERATING;
import static loopdesk.core.db.Kind.PARAMETER;
import static loopdesk.core.db.Unit.COUNTS;
import static loopdesk.core.db.Unit.MILLISECONDS;

import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;

/**
 * FB101, a position-form PID on values from 0 to 27648, with D on the process variable. Every
 * operation is in 32 bits and in the order of the published listing, so that results match it.
 */
public final class BasicPid implements Block {
  private static final Declaration D = new Declaration("BASIC_PID", "blocks").number(101, false);
  public static final Variable MODE_REQ =
      D.bool("mode_req", false).kind(OPERATING).group("output").in();
  public static final Variable PV =
      D.integer("PV", 0).unit(COUNTS).kind(Kind.SIGNAL).group("error").in();
  public static final Variable MODE = D.bool("mode", false).group("output").out();
  public static final Variable SP =
      D.integer("SP", 0)
          .unit(COUNTS)
          .range(0, Signals.FULL_SCALE)
          .kind(OPERATING)
          .group("error")
          .inOut();
  public static final Variable OUT =
      D.integer("OUT", 0)
          .unit(COUNTS)
          .range(0, Signals.FULL_SCALE)
          .kind(Kind.SIGNAL)
          .unless("mode_req")
          .group("output")
          .inOut();
  public static final Variable GAIN = D.real("gain", 1).kind(PARAMETER).group("pid").stat();
  public static final Variable RATE =
      D.real("rate", 0).unit(MILLISECONDS).min(0).kind(PARAMETER).group("pid").stat();
  public static final Variable RESET =
      D.real("reset", 10_000).unit(MILLISECONDS).min(0).kind(PARAMETER).group("pid").stat();
  public static final Variable SAMPLE =
      D.real("sample", 100)
          .unit(MILLISECONDS)
          .min(1)
          .kind(PARAMETER)
          .role(Role.CYCLE)
          .group("pid")
          .stat();
  private static final Variable PV_SCALED = D.real("PVscl", 0.5).range(0, 1).stat();
  private static final Variable SP_SCALED = D.real("SPscl", 0.5).range(0, 1).stat();
  private static final Variable OUT_SCALED = D.real("OUTscl", 0.5).range(0, 1).stat();
  private static final Variable ERROR = D.real("error", 0).range(-1, 1).group("error").stat();
  private static final Variable BIAS = D.real("bias", 0).group("pid").stat();
  private static final Variable LAST_PV = D.real("PVold", 0.5).range(0, 1).stat();
  private static final Variable I_COEFFICIENT = D.real("I_Coeff", 0).stat();
  private static final Variable D_COEFFICIENT = D.real("D_Coeff", 0).stat();
  private static final Variable AUTOMATIC = D.bool("curMode", false).stat();
  private static final Variable FIRST_CYCLE = D.bool("firstCycle", false).stat();

  static {
    D.groups("error", "pid", "output").check(ControllerChecks::basicPid);
  }

  public static final BlockType TYPE = D.describedBy(type -> BasicPidProfile.describe()).build();

  private static final float FULL_SCALE = Signals.FULL_SCALE;

  private final Instance db;

  BasicPid(Instance db) {
    this.db = db;
  }

  @Override
  public void call() {
    // A gain of 0 removes the P action alone.
    float gain = db.real(GAIN) == 0 ? 1 : db.real(GAIN);
    db.setReal(I_COEFFICIENT, (db.real(RESET) == 0 ? 0 : db.real(SAMPLE) / db.real(RESET)) * gain);
    db.setReal(D_COEFFICIENT, db.real(RATE) / db.real(SAMPLE) * gain);
    boolean automatic = db.bool(MODE_REQ);
    if (automatic != db.bool(AUTOMATIC)) {
      changeMode(automatic);
    }
    if (automatic) {
      control();
    }
  }

  /** The transfer to automatic is bumpless: the output becomes the bias, and PV the setpoint. */
  private void changeMode(boolean automatic) {
    if (automatic) {
      db.setReal(BIAS, db.integer(OUT) / FULL_SCALE);
      db.setInteger(SP, db.integer(PV));
    }
    db.setBool(FIRST_CYCLE, automatic);
    db.setBool(AUTOMATIC, automatic);
    db.setBool(MODE, automatic);
  }

  private void control() {
    float pv = clamp(db.integer(PV) / FULL_SCALE);
    float sp = clamp(db.integer(SP) / FULL_SCALE);
    float error = sp - pv;
    float i = error * db.real(I_COEFFICIENT) + db.real(BIAS);
    float d =
        db.real(D_COEFFICIENT) == 0 || db.bool(FIRST_CYCLE)
            ? 0
            : (db.real(LAST_PV) - pv) * db.real(D_COEFFICIENT);
    float pd = error * db.real(GAIN) + d;
    float out = clamp(pd + i);
    if (db.real(I_COEFFICIENT) != 0) {
      db.setReal(BIAS, clamp(out == pd + i ? i : out - pd));
    }
    db.setReal(PV_SCALED, pv);
    db.setReal(SP_SCALED, sp);
    db.setReal(ERROR, error);
    db.setReal(LAST_PV, pv);
    db.setReal(OUT_SCALED, out);
    db.setBool(FIRST_CYCLE, false);
    db.setInteger(OUT, (int) (out * FULL_SCALE));
  }

  private static float clamp(float value) {
    return value <= 1 ? Math.max(0, value) : 1;
  }
}
