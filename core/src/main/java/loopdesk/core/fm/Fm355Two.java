package loopdesk.core.fm;

import java.util.List;
import java.util.Optional;
import loopdesk.core.block.Inspection;
import loopdesk.core.block.StandIn;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.IdealAlgorithm;
import loopdesk.core.profile.OwnWrites;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;

/** FMT_PID, the DB of one channel of an FM 355-2, as far as it is published. */
final class Fm355Two {
  private static final Declaration D = new Declaration("FMT_PID", "blocks").partial();

  static {
    D.integer("MOD_ADDR", 256).group("module").in();
    D.integer("CHANNEL", 0).group("module").in();
  }

  static final Variable QMOD_F = D.bool("QMOD_F", false).group("module").out();

  static {
    D.of("RET_VALU", S7Type.WORD, 0).out();
    D.bool("COM_RST", false).kind(Kind.COMMAND).inOut();
    D.bool("LOAD_OP", false).kind(Kind.COMMAND).inOut();
    D.bool("READ_OUT", false).kind(Kind.COMMAND).inOut();
  }

  static final Variable LOAD_PAR =
      D.bool("LOAD_PAR", false).kind(Kind.COMMAND).group("module").inOut();

  static {
    D.bool("READ_PAR", false).kind(Kind.COMMAND).group("module").inOut();
    D.of("OP.vers_nr", S7Type.WORD, 12848).range(0x3030, 0x3939).stat();
  }

  static final Variable SP_RE =
      D.real("OP.SP_RE", 0).unit(Unit.PROCESS).kind(Kind.OPERATING).group("error").stat();
  static final Variable LMN_RE =
      D.real("OP.LMN_RE", 0).unit(Unit.OUTPUT).kind(Kind.OPERATING).group("output").stat();
  static final Variable SAFE_ON = D.bool("OP.SAFE_ON", false).kind(Kind.SIGNAL).stat();
  static final Variable LMNTRKON = D.bool("OP.LMNTRKON", false).kind(Kind.SIGNAL).stat();
  static final Variable LMN_REON =
      D.bool("OP.LMN_REON", false).kind(Kind.OPERATING).group("output").stat();

  static {
    D.bool("OP.LMNRHSRE", false).kind(Kind.SIGNAL).stat();
    D.bool("OP.LMNRLSRE", false).kind(Kind.SIGNAL).stat();
  }

  static final Variable LMNS_ON = D.bool("OP.LMNS_ON", false).kind(Kind.SIGNAL).stat();

  static {
    D.bool("OP.LMN_UP", false).kind(Kind.SIGNAL).stat();
    D.bool("OP.LMN_DN", false).kind(Kind.SIGNAL).stat();
    D.skipTo(22);
    D.bool("OP.SAVE_PAR", false).kind(Kind.COMMAND).stat();
    D.bool("OP.UNDO_PAR", false).kind(Kind.COMMAND).stat();
    D.bool("OP.LOAD_PID", false).kind(Kind.COMMAND).stat();
    D.bool("OP.TUN_ON", false).kind(Kind.COMMAND).stat();
    D.bool("OP.TUN_ST", false).kind(Kind.COMMAND).stat();
    D.bool("OP.TUN_CST", false).kind(Kind.COMMAND).stat();
    D.of("PAR.vers_nr", S7Type.WORD, 12848).range(0x3030, 0x3939).stat();
  }

  static final Variable P_SEL = D.bool("PAR.P_SEL", true).group("pid").kind(Kind.PARAMETER).stat();

  static {
    D.bool("PAR.MONERSEL", false).kind(Kind.PARAMETER).stat();
    D.bool("PAR.PID_ON", true).kind(Kind.PARAMETER).stat();
    D.bool("PAR.CONZ_ON", false).kind(Kind.PARAMETER).stat();
    D.integer("PAR.D_EL_SEL", 16).kind(Kind.PARAMETER).stat();
    D.real("PAR.SP_HLM", 100)
        .unit(Unit.PROCESS)
        .serves(Purpose.SETPOINT_HIGH)
        .group("error")
        .kind(Kind.PARAMETER)
        .stat();
    D.real("PAR.SP_LLM", 0)
        .unit(Unit.PROCESS)
        .serves(Purpose.SETPOINT_LOW)
        .group("error")
        .kind(Kind.PARAMETER)
        .stat();
    D.real("PAR.H_ALM", 100).kind(Kind.PARAMETER).stat();
    D.real("PAR.H_WRN", 90).kind(Kind.PARAMETER).stat();
    D.real("PAR.L_WRN", 10).kind(Kind.PARAMETER).stat();
    D.real("PAR.L_ALM", 0).kind(Kind.PARAMETER).stat();
    D.real("PAR.HYS", 1).kind(Kind.PARAMETER).stat();
  }

  static final Variable DEADB_W =
      D.real("PAR.DEADB_W", 0)
          .unit(Unit.PROCESS)
          .min(0)
          .serves(Purpose.DEAD_BAND)
          .group("error")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable PFAC_SP =
      D.real("PAR.PFAC_SP", 1)
          .range(0, 1)
          .serves(Purpose.P_WEIGHT)
          .group("error")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable GAIN =
      D.real("PAR.GAIN", 1).factor().group("pid").kind(Kind.PARAMETER).stat();
  static final Variable TI =
      D.real("PAR.TI", 3000).unit(Unit.SECONDS).min(0).group("pid").kind(Kind.PARAMETER).stat();
  static final Variable TD =
      D.real("PAR.TD", 0).unit(Unit.SECONDS).min(0).group("pid").kind(Kind.PARAMETER).stat();
  static final Variable D_F = D.real("PAR.D_F", 5).group("pid").kind(Kind.PARAMETER).stat();

  static {
    D.real("PAR.LMN_SAFE", 0).kind(Kind.PARAMETER).stat();
  }

  static final Variable LMN_HLM =
      D.real("PAR.LMN_HLM", 100)
          .unit(Unit.OUTPUT)
          .serves(Purpose.HIGH_LIMIT)
          .group("output")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable LMN_LLM =
      D.real("PAR.LMN_LLM", 0)
          .unit(Unit.OUTPUT)
          .serves(Purpose.LOW_LIMIT)
          .group("output")
          .kind(Kind.PARAMETER)
          .stat();

  static {
    D.real("PAR.MTR_TM", 60).unit(Unit.SECONDS).min(0).kind(Kind.PARAMETER).stat();
    D.real("PAR.PULSE_TM", 0).unit(Unit.SECONDS).min(0).kind(Kind.PARAMETER).stat();
    D.real("PAR.BREAK_TM", 0).unit(Unit.SECONDS).min(0).kind(Kind.PARAMETER).stat();
    D.real("PAR.RATIOFAC", 0).kind(Kind.PARAMETER).stat();
    D.real("PAR.CON_ZONE", 100).kind(Kind.PARAMETER).stat();
    D.real("PAR.TUN_DLMN", 20).kind(Kind.PARAMETER).stat();
    D.real("PAR.TUN_CLMN", -20).kind(Kind.PARAMETER).stat();
    D.of("OUT.vers_nr", S7Type.WORD, 12848).range(0x3030, 0x3939).stat();
  }

  static final Variable PV =
      D.real("OUT.PV", 0).unit(Unit.PROCESS).kind(Kind.OUTPUT).group("error").stat();
  static final Variable LMN =
      D.real("OUT.LMN", 0).unit(Unit.OUTPUT).kind(Kind.OUTPUT).group("output").stat();

  static {
    D.skipTo(132, 1);
    D.bool("OUT.QLMNSAFE", false).kind(Kind.OUTPUT).stat();
    D.skipTo(132, 3);
    D.bool("OUT.QLMNTRK", false).kind(Kind.OUTPUT).stat();
    D.bool("OUT.QLMN_RE", false).kind(Kind.OUTPUT).stat();
    D.bool("OUT.QLMNR_HS", false).kind(Kind.OUTPUT).stat();
    D.bool("OUT.QLMNR_LS", false).kind(Kind.OUTPUT).stat();
    D.bool("OUT.QLMNR_ON", false).kind(Kind.OUTPUT).stat();
  }

  private static final FunctionModule MODULE =
      new FunctionModule(
          IdealAlgorithm.of(GAIN, TI, TD, null, P_SEL)
              .filteredBy(now -> Math.max(1, now.get(D_F))));

  static final BlockType TYPE =
      D.atLeast(LMN_HLM, 1, LMN_LLM)
          .groups("error", "pid", "output", "module")
          .check((db, report) -> MODULE.inspect(db, new Inspection(db, report), QMOD_F, LOAD_PAR))
          .describedBy(Fm355Two::profile)
          .build();

  private Fm355Two() {}

  private static ControllerProfile profile(BlockType type) {
    return new ControllerProfile(
        SP_RE,
        PV,
        LMN,
        Operation.of(
            List.of(
                Operation.Switch.to(Mode.MANUAL, LMN_REON),
                Operation.Switch.to(Mode.OVERRIDDEN, SAFE_ON),
                Operation.Switch.to(Mode.OVERRIDDEN, LMNTRKON),
                Operation.Switch.to(Mode.OVERRIDDEN, LMNS_ON)),
            Optional.of(Operation.ManualValue.like(LMN_RE, LMN)),
            List.of()),
        ProcessInput.direct(PV),
        new Actuator.Continuous(),
        Optional.of(
            new PidProfile(
                MODULE,
                now ->
                    Scales.inPerCent(
                        Scales.Linear.SAME, now.get(LMN_LLM), now.get(LMN_HLM), Scales.Linear.SAME),
                now -> now.get(DEADB_W),
                Weighting.factor(PFAC_SP),
                new StandIn())),
        MODULE.commands(type),
        OwnWrites.tracking(LMN_RE),
        any -> false,
        any -> FunctionModule.CYCLE,
        Optional.empty());
  }
}
