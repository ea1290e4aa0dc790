package loopdesk.core.selftuner;

import loopdesk.core.block.Block;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** AUTO_TUN: takes one zone's tuner through an optimisation, in step with the other zones. */
final class AutoTun implements Block {
  private static final Declaration D = new Declaration("AUTO_TUN", "selftuner");
  private static final Variable SP = D.real("SP", 0).unit(Unit.PROCESS).kind(Kind.SIGNAL).in();
  private static final Variable MAN_ON = signal("MAN_ON");
  private static final Variable MAN = D.real("MAN", 0).unit(Unit.OUTPUT).kind(Kind.SIGNAL).in();
  private static final Variable PV = D.real("PV", 0).unit(Unit.PROCESS).kind(Kind.SIGNAL).in();
  private static final Variable LMN = D.real("LMN", 0).unit(Unit.OUTPUT).kind(Kind.SIGNAL).in();
  private static final Variable PHASE = D.integer("PHASE", 0).kind(Kind.SIGNAL).in();
  private static final Variable COOL_ON = D.bool("COOL_ON", true).group("test").in();
  private static final Variable JUMP_EN = signal("JUMP_EN");
  private static final Variable COOL_EN = signal("COOL_EN");
  private static final Variable END_EN = signal("END_EN");
  private static final Variable STAT_TM = D.time("STAT_TM", 30_000).group("test").in();
  private static final Variable STAT_D_SP =
      D.real("STAT_D_SP", 1).unit(Unit.PROCESS).min(0).group("test").in();
  private static final Variable STAT_D_LMN =
      D.real("STAT_D_LMN", 10).unit(Unit.OUTPUT).min(0).group("test").in();
  private static final Variable DELTA_SP =
      D.real("DELTA_SP", 20).unit(Unit.PROCESS).min(0).group("test").in();
  private static final Variable CYCLE = D.time("CYCLE", 1000).min(1).role(Role.CYCLE).in();
  private static final Variable STEP = D.integer("STEP", 0).group("status").out();
  private static final Variable QTUN_END = D.bool("QTUN_END", false).group("status").out();
  private static final Variable QTUNBREAK = D.bool("QTUNBREAK", false).group("status").out();
  private static final Variable SP_OUT = D.real("SP_OUT", 0).unit(Unit.PROCESS).out();
  private static final Variable QMAN_ON = D.bool("QMAN_ON", true).out();
  private static final Variable MAN_OUT = D.real("MAN_OUT", 0).unit(Unit.OUTPUT).out();
  private static final Variable QADAPTON = D.bool("QADAPTON", false).out();
  private static final Variable QCOOL_ON = D.bool("QCOOL_ON", false).out();
  private static final Variable QCOM_RST = D.bool("QCOM_RST", false).out();
  private static final Variable QJUMP_EN = D.bool("QJUMP_EN", false).out();
  private static final Variable QCOOL_EN = D.bool("QCOOL_EN", false).out();
  private static final Variable QEND_EN = D.bool("QEND_EN", false).out();
  private static final Variable TUN_ON = D.bool("TUN_ON", false).kind(Kind.COMMAND).inOut();
  private static final Variable RESET = D.bool("RESET", false).kind(Kind.COMMAND).inOut();
  static final BlockType TYPE = D.build();

  private static final int IDLE = 0;
  private static final int PREPARE = 1;
  private static final int REST = 2;
  private static final int JUMP = 3;
  private static final int HEAT = 4;
  private static final int COOL_START = 5;
  private static final int COOL = 6;
  private static final int END = 9;

  private final Instance db;
  private final double[] anchors = new double[3];
  private long restingMillis;
  private double raised;
  private boolean first;
  private boolean requested;

  AutoTun(Instance db) {
    this.db = db;
  }

  private static Variable signal(String name) {
    return D.bool(name, false).kind(Kind.SIGNAL).in();
  }

  @Override
  public void call() {
    Phase phase = Phase.of(db.integer(PHASE));
    int before = db.integer(STEP);
    boolean broken =
        before != IDLE
            && (!db.bool(TUN_ON) || (before >= HEAT && (db.bool(MAN_ON) || phase == Phase.MANUAL)));
    int step = broken ? IDLE : next(before, phase);
    requested = db.bool(TUN_ON);
    if (before != IDLE && step == IDLE) {
      db.setBool(broken ? QTUNBREAK : QTUN_END, true);
      db.setBool(TUN_ON, false);
      db.setBool(RESET, false);
      raised = 0;
    }
    boolean coolingDown = first && (step == PREPARE || step == REST);
    db.setInteger(STEP, step);
    db.setReal(SP_OUT, db.real(SP) + raised);
    db.setBool(QMAN_ON, db.bool(MAN_ON) || coolingDown || broken);
    db.setReal(MAN_OUT, coolingDown || broken ? 0 : db.real(MAN));
    db.setBool(QCOM_RST, step == JUMP && first);
    db.setBool(QADAPTON, step == JUMP);
    db.setBool(QCOOL_ON, step == COOL_START);
    db.setBool(QJUMP_EN, step == REST ? restingMillis >= db.millis(STAT_TM) : step > REST);
    db.setBool(QCOOL_EN, step == HEAT ? phase == Phase.AUTOMATIC : step > HEAT);
    db.setBool(QEND_EN, step == END);
  }

  private int next(int step, Phase phase) {
    return switch (step) {
      case IDLE -> db.bool(TUN_ON) && !requested ? prepare() : IDLE;
      case PREPARE -> REST;
      case REST -> rests() && db.bool(JUMP_EN) ? jump() : REST;
      case JUMP -> phase.isTuning() ? HEAT : jump();
      case HEAT ->
          phase != Phase.AUTOMATIC || !db.bool(COOL_EN)
              ? HEAT
              : db.bool(COOL_ON) ? COOL_START : END;
      case COOL_START -> phase == Phase.SETTLING ? COOL : COOL_START;
      case COOL -> phase == Phase.AUTOMATIC ? END : COOL;
      default -> db.bool(END_EN) ? IDLE : END;
    };
  }

  private int prepare() {
    db.setBool(QTUN_END, false);
    db.setBool(QTUNBREAK, false);
    first = db.bool(RESET);
    restingMillis = 0;
    return PREPARE;
  }

  private boolean rests() {
    boolean moved =
        Math.abs(db.real(SP) - anchors[0]) > db.real(STAT_D_SP)
            || Math.abs(db.real(PV) - anchors[1]) > db.real(STAT_D_SP)
            || Math.abs(db.real(LMN) - anchors[2]) > db.real(STAT_D_LMN);
    if (moved) {
      anchors[0] = db.real(SP);
      anchors[1] = db.real(PV);
      anchors[2] = db.real(LMN);
    }
    restingMillis = moved ? 0 : restingMillis + db.millis(CYCLE);
    return restingMillis >= db.millis(STAT_TM);
  }

  /** At the operating point there is no step yet, so one is made. */
  private int jump() {
    if (!db.bool(MAN_ON) && Math.abs(db.real(SP) - db.real(PV)) < db.real(STAT_D_SP)) {
      raised = db.real(DELTA_SP);
    }
    return JUMP;
  }
}
