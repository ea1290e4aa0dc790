package loopdesk.core.modular;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import loopdesk.core.block.Inspection;
import loopdesk.core.block.StandIn;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.OwnWrites;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;

/**
 * The PID of Modular PID Control, as far as its layout is published. It takes the error as wired.
 */
final class ModularPid {
  private static final Declaration D = new Declaration("MODULAR_PID", "blocks").partial();

  static final Variable ER =
      D.real("ER", 0).unit(Unit.PROCESS).kind(Kind.SIGNAL).group("error").in();
  static final Variable PV =
      D.real("PV", 0).unit(Unit.PROCESS).kind(Kind.SIGNAL).group("error").in();
  static final Variable GAIN = D.real("GAIN", 1).factor().unit(Unit.GAIN).group("pid").in();
  static final Variable TI = D.time("TI", 20000).when("I_SEL").group("pid").in();

  static {
    D.real("I_ITLVAL", 0).unit(Unit.OUTPUT).when("I_SEL").group("pid").in();
  }

  static final Variable TD = D.time("TD", 10000).when("D_SEL").group("pid").in();
  static final Variable TM_LAG = D.time("TM_LAG", 2000).when("D_SEL").group("pid").in();

  static {
    D.real("DISV", 0)
        .unit(Unit.OUTPUT)
        .kind(Kind.SIGNAL)
        .serves(Purpose.FEEDFORWARD)
        .when("DISV_SEL")
        .group("pid")
        .in();
  }

  static final Variable P_SEL = D.bool("P_SEL", true).group("pid").in();
  static final Variable PFDB_SEL = D.bool("PFDB_SEL", false).group("pid").in();
  static final Variable DFDB_SEL = D.bool("DFDB_SEL", false).group("pid").in();
  static final Variable I_SEL = D.bool("I_SEL", true).group("pid").in();

  static {
    D.bool("INT_HPOS", false).kind(Kind.SIGNAL).in();
    D.bool("INT_HNEG", false).kind(Kind.SIGNAL).in();
  }

  static final Variable I_ITL_ON = D.bool("I_ITL_ON", false).when("I_SEL").group("pid").in();
  static final Variable D_SEL = D.bool("D_SEL", false).group("pid").in();

  static {
    D.bool("DISV_SEL", true).group("pid").in();
    D.bool("SMOO_CHG", true).group("pid").in();
  }

  static final Variable COM_RST = D.bool("COM_RST", false).group("call").in();
  static final Variable CYCLE = D.time("CYCLE", 1000).min(1).role(Role.CYCLE).group("call").in();

  static {
    D.skipTo(56);
    D.real("LMN_P", 0).unit(Unit.OUTPUT).group("pid").out();
    D.real("LMN_I", 0).unit(Unit.OUTPUT).group("pid").out();
    D.real("LMN_D", 0).unit(Unit.OUTPUT).group("pid").out();
  }

  static final BlockType TYPE =
      D.groups("error", "pid", "call")
          .check(ModularPid::inspect)
          .describedBy(type -> profile())
          .build();

  private ModularPid() {}

  /** Its mode and its output are another instance's. */
  private static ControllerProfile profile() {
    return new ControllerProfile(
        ER,
        PV,
        ER,
        Operation.of(List.of(), Optional.empty(), List.of()),
        ProcessInput.direct(PV),
        new Actuator.Continuous(),
        Optional.of(
            new PidProfile(
                new ModularAlgorithm(own -> own, any -> 1, "modular.wiring"),
                any -> Scales.inPerCent(Scales.Linear.SAME, 0, 100, Scales.Linear.SAME),
                any -> 0,
                Weighting.unless(PFDB_SEL, DFDB_SEL),
                new StandIn())),
        Commands.NONE,
        OwnWrites.NONE,
        any -> false,
        now -> now.seconds(CYCLE),
        Optional.empty());
  }

  private static void inspect(Instance db, Consumer<Finding> report) {
    Inspection check = new Inspection(db, report);
    check.restart(COM_RST);
    check.warn(db.get(GAIN) == 0, GAIN, "noGain");
    check.warn(!db.bool(I_SEL), I_SEL, "noIntegral", I_SEL);
    check.warn(db.bool(I_SEL) && db.bool(I_ITL_ON), I_ITL_ON, "integralHeld", I_ITL_ON);
    if (db.bool(I_SEL)) {
      check.sampling(CYCLE, TI);
    }
  }
}
