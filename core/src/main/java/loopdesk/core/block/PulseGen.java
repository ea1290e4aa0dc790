package loopdesk.core.block;

import static loopdesk.core.db.Kind.OPERATING;

import java.util.List;
import java.util.Optional;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** FB43: turns a manipulated value into one pulse per period, for a relay or a pair of them. */
public final class PulseGen implements Block {
  private static final Declaration D = new Declaration("PULSEGEN", "blocks").number(43, true);
  public static final Variable INV =
      D.real("INV", 0)
          .unit(Unit.PERCENT)
          .kind(Kind.SIGNAL)
          .unless("MAN_ON")
          .group("modulation")
          .in();
  public static final Variable PER_TM = D.time("PER_TM", 1000).group("modulation").in();
  public static final Variable P_B_TM = D.time("P_B_TM", 50).group("modulation").in();
  public static final Variable RATIOFAC =
      D.real("RATIOFAC", 1).range(0.1, 10).when("STEP3_ON").group("steps").in();
  public static final Variable STEP3_ON = D.bool("STEP3_ON", true).group("steps").in();
  public static final Variable ST2BI_ON =
      D.bool("ST2BI_ON", false).unless("STEP3_ON").group("steps").in();
  public static final Variable MAN_ON =
      D.bool("MAN_ON", false).kind(OPERATING).group("manual").in();
  public static final Variable POS_P_ON =
      D.bool("POS_P_ON", false).kind(OPERATING).when("MAN_ON").group("manual").in();
  public static final Variable NEG_P_ON =
      D.bool("NEG_P_ON", false).kind(OPERATING).when("MAN_ON").group("manual").in();
  public static final Variable SYN_ON = D.bool("SYN_ON", true).group("modulation").in();
  public static final Variable COM_RST = D.bool("COM_RST", false).group("call").in();
  public static final Variable CYCLE =
      D.time("CYCLE", 10).min(1).role(Role.CYCLE).group("call").in();
  public static final Variable QPOS_P = D.bool("QPOS_P", false).group("modulation").out();
  public static final Variable QNEG_P = D.bool("QNEG_P", false).group("modulation").out();
  private static final Variable LAST_INPUT = D.real("sInvAlt", 0).stat();
  private static final Variable CALLS_DONE = D.integer("siZaehlPer", 0).stat();
  private static final Variable PULSE_CALLS = D.integer("siZaehlPTm", 0).stat();
  private static final Variable POSITIVE = D.bool("sbPosP", true).stat();

  static {
    D.atLeast(PER_TM, 20, CYCLE).zeroOrAtLeast(P_B_TM, CYCLE);
    D.groups("modulation", "steps", "manual", "call").check(ControllerChecks::pulseGen);
  }

  public static final BlockType TYPE =
      D.describedBy(
              type ->
                  Operation.of(
                      List.of(Operation.Switch.to(Mode.SIGNALS, MAN_ON)),
                      Optional.empty(),
                      List.of(POS_P_ON, NEG_P_ON)))
          .build();

  /** Within this many calls of a period's start or end, a new input does not restart the period. */
  private static final int UNSYNCHRONISED_CALLS = 2;

  /** As the count of calls: the next one starts a period with the input that called for it. */
  private static final int SYNCHRONISED = -1;

  /** In ms: keeps a 32-bit input that is meant to be on a threshold from falling short of it. */
  private static final double SLACK = 1e-3;

  private final Instance db;

  public PulseGen(Instance db) {
    this.db = db;
  }

  /** Calls in a period. The counter is an INT, which bounds it. */
  public static int periodCalls(Instance db) {
    return (int) Math.max(1, Math.min(Short.MAX_VALUE, Math.round(db.millis(PER_TM) / cycle(db))));
  }

  /**
   * The characteristic curve: the pulse for an input, in calls; negative for QNEG_P in three-step.
   */
  public static int pulseCalls(Instance db, double input) {
    double period = db.millis(PER_TM);
    double percent =
        db.bool(STEP3_ON) ? Math.abs(input) : db.bool(ST2BI_ON) ? (input + 100) / 2 : input;
    double weight = weight(db, input < 0);
    double millis = percent / 100 * period * weight;
    int calls = periodCalls(db);
    int sign = db.bool(STEP3_ON) && input < 0 ? -1 : 1;
    if (!(millis > 0 && millis + SLACK >= db.millis(P_B_TM) * weight)) {
      return 0;
    }
    int longest = calls - leastCalls(db, 1);
    int shortest = leastCalls(db, weight);
    if (millis - SLACK > period - db.millis(P_B_TM) || longest < shortest) {
      return sign * calls;
    }
    return sign
        * (int)
            Math.max(shortest, Math.min(longest, Math.round((millis + SLACK) / period * calls)));
  }

  /** RATIOFAC shortens the pulses of one side, and that side's minimum pulse with them. */
  private static double weight(Instance db, boolean negative) {
    double ratio = db.bool(STEP3_ON) ? db.real(RATIOFAC) : 1;
    return Math.min(1, negative ? ratio : 1 / ratio);
  }

  private static int leastCalls(Instance db, double weight) {
    return (int) Math.max(0, Math.ceil((db.millis(P_B_TM) * weight - SLACK) / cycle(db)));
  }

  private static double cycle(Instance db) {
    return Math.max(1, db.millis(CYCLE));
  }

  @Override
  public void call() {
    if (db.bool(COM_RST)) {
      db.resetResults();
      return;
    }
    int direction = db.bool(MAN_ON) ? manual() : modulate();
    db.setBool(QPOS_P, direction > 0);
    db.setBool(QNEG_P, db.bool(STEP3_ON) ? direction < 0 : direction <= 0);
  }

  private int manual() {
    db.setInteger(CALLS_DONE, 0);
    return (db.bool(POS_P_ON) ? 1 : 0) - (db.bool(STEP3_ON) && db.bool(NEG_P_ON) ? 1 : 0);
  }

  private int modulate() {
    float input = db.real(INV);
    int period = periodCalls(db);
    int done = db.integer(CALLS_DONE);
    if (done <= 0 || done >= period) {
      int pulse = pulseCalls(db, done == SYNCHRONISED ? db.real(LAST_INPUT) : input);
      db.setInteger(PULSE_CALLS, Math.abs(pulse));
      db.setBool(POSITIVE, pulse >= 0);
      done = 0;
    }
    int pulse = db.integer(PULSE_CALLS);
    int direction = done >= pulse ? 0 : db.bool(POSITIVE) ? 1 : -1;
    boolean restart =
        db.bool(SYN_ON)
            && input != db.real(LAST_INPUT)
            && done >= UNSYNCHRONISED_CALLS
            && done < period - UNSYNCHRONISED_CALLS;
    // A new period waits while it would cut the present pulse or break below the minimum.
    boolean waits =
        restart
            && Integer.signum(pulseCalls(db, input)) != direction
            && (direction == 0
                ? done + 1 - pulse < leastCalls(db, 1)
                : done + 1 < leastCalls(db, weight(db, direction < 0)));
    if (!waits) {
      db.setReal(LAST_INPUT, input);
    }
    db.setInteger(CALLS_DONE, restart && !waits ? SYNCHRONISED : (done + 1) % period);
    return direction;
  }
}
