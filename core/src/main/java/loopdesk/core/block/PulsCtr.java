package loopdesk.core.block;

import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Part;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** CONT_C and PULSEGEN in one block: the controller runs at every RED_FAC-th call. */
public final class PulsCtr implements Block {
  private static final Declaration D = new Declaration("PULS_CTR", "blocks");
  public static final Variable SP_INT =
      D.real("SP_INT", 0).unit(Unit.PROCESS).kind(Kind.OPERATING).group("frame").in();
  public static final Variable PV_PER =
      D.of("PV_PER", S7Type.ANALOG_WORD, 0).unit(Unit.COUNTS).kind(Kind.SIGNAL).group("frame").in();
  public static final Variable RED_FAC =
      D.integer("RED_FAC", 200).factor().min(1).group("frame").in();
  public static final Variable COM_RST = D.bool("COM_RST", false).group("frame").in();
  public static final Variable CYCLE =
      D.time("CYCLE", 10).min(1).role(Role.CYCLE).group("frame").in();
  public static final Variable QPOS_P = D.bool("QPOS_P", false).group("frame").out();
  public static final Part CONTROLLER = D.part("DI_CONT_C", ContC.TYPE);
  public static final Part PULSES = D.part("DI_PULSEGEN", PulseGen.TYPE);
  private static final Variable COUNT = D.integer("sCount", 0).stat();

  static {
    D.check(ControllerChecks::pulsCtr);
  }

  public static final BlockType TYPE = D.describedBy(type -> PulsCtrProfile.describe()).build();

  private final Instance db;
  private final Instance controllerDb;
  private final Instance pulsesDb;
  private final ContC controller;
  private final PulseGen pulses;

  PulsCtr(Instance db) {
    this.db = db;
    controllerDb = db.part(CONTROLLER);
    pulsesDb = db.part(PULSES);
    controller = new ContC(controllerDb);
    pulses = new PulseGen(pulsesDb);
  }

  @Override
  public void call() {
    boolean restart = db.bool(COM_RST);
    int period = db.millis(CYCLE) * db.integer(RED_FAC);
    int count = (restart ? 0 : db.integer(COUNT)) - 1;
    if (count <= 0) {
      controllerDb.setBool(ContC.COM_RST, restart);
      controllerDb.setMillis(ContC.CYCLE, period);
      controllerDb.setReal(ContC.SP_INT, db.real(SP_INT));
      controllerDb.setInteger(ContC.PV_PER, db.integer(PV_PER));
      controller.call();
      count = db.integer(RED_FAC);
    }
    db.setInteger(COUNT, count);
    pulsesDb.setReal(PulseGen.INV, controllerDb.real(ContC.LMN));
    pulsesDb.setMillis(PulseGen.PER_TM, period);
    pulsesDb.setBool(PulseGen.COM_RST, restart);
    pulsesDb.setMillis(PulseGen.CYCLE, db.millis(CYCLE));
    pulses.call();
    db.setBool(QPOS_P, pulsesDb.bool(PulseGen.QPOS_P));
  }
}
