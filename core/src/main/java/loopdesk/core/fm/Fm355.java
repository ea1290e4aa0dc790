package loopdesk.core.fm;

import java.util.List;
import java.util.Map;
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
import loopdesk.core.profile.Weights;

/** PID_FM, the DB of one channel of an FM 355. */
final class Fm355 {
  private static final Declaration D = new Declaration("PID_FM", "blocks").partial();

  static {
    D.integer("MOD_ADDR", 256).group("module").in();
    D.integer("CHANNEL", 1).group("module").in();
    D.integer("PHASE", 0).in();
    D.of("RET_VALU", S7Type.WORD, 0).out();
    D.of("out_par", S7Type.WORD, 12592).range(0x3030, 0x3939).out();
    D.real("SP", 0).unit(Unit.PROCESS).out();
  }

  static final Variable PV = D.real("PV", 0).unit(Unit.PROCESS).group("error").out();

  static {
    D.real("ER", 0).unit(Unit.PROCESS).out();
    D.real("DISV", 0).out();
  }

  static final Variable LMN = D.real("LMN", 0).unit(Unit.OUTPUT).group("output").out();

  static {
    D.real("LMN_A", 0).out();
    D.real("LMN_B", 0).out();
    D.bool("QH_ALM", false).out();
    D.bool("QH_WRN", false).out();
    D.bool("QL_WRN", false).out();
    D.bool("QL_ALM", false).out();
    D.bool("QLMN_HLM", false).out();
    D.bool("QLMN_LLM", false).out();
    D.bool("QPARA_F", false).out();
    D.bool("QCH_F", false).out();
    D.bool("QUPRLM", false).out();
    D.bool("QDNRLM", false).out();
    D.bool("QSP_HLM", false).out();
    D.bool("QSP_LLM", false).out();
    D.bool("QLMNUP", false).out();
    D.bool("QLMNDN", false).out();
    D.bool("QID", false).out();
    D.skipTo(40);
    D.bool("QSPOPON", false).out();
    D.bool("QLMNSAFE", false).out();
    D.bool("QLMNOPON", false).out();
    D.bool("QLMNTRK", false).out();
    D.bool("QLMN_RE", false).out();
    D.bool("QLMNR_HS", false).out();
    D.bool("QLMNR_LS", false).out();
    D.bool("QLMNR_ON", false).out();
    D.bool("QFUZZY", false).out();
    D.bool("QSPLEPV", false).out();
    D.bool("QSPR", false).out();
    D.skipTo(41, 4);
    D.bool("QMAN_FC", false).out();
    D.skipTo(41, 7);
    D.bool("QPARABUB", false).out();
  }

  static final Variable QMOD_F = D.bool("QMOD_F", false).group("module").out();

  static {
    D.bool("COM_RST", false).kind(Kind.COMMAND).inOut();
    D.bool("LOAD_OP", false).kind(Kind.COMMAND).inOut();
    D.bool("READ_VAR", false).kind(Kind.COMMAND).inOut();
  }

  static final Variable LOAD_PAR =
      D.bool("LOAD_PAR", false).kind(Kind.COMMAND).group("module").inOut();

  static {
    D.of("op_par", S7Type.WORD, 12592).range(0x3030, 0x3939).inOut();
  }

  static final Variable SP_RE =
      D.real("SP_RE", 0).unit(Unit.PROCESS).kind(Kind.OPERATING).group("error").inOut();
  static final Variable LMN_RE =
      D.real("LMN_RE", 0).unit(Unit.OUTPUT).kind(Kind.OPERATING).group("output").inOut();

  static {
    D.bool("SP_OP_ON", false).kind(Kind.SIGNAL).inOut();
  }

  static final Variable SAFE_ON = D.bool("SAFE_ON", false).kind(Kind.SIGNAL).inOut();
  static final Variable LMNOP_ON = D.bool("LMNOP_ON", false).kind(Kind.SIGNAL).inOut();
  static final Variable LMNTRKON = D.bool("LMNTRKON", false).kind(Kind.SIGNAL).inOut();
  static final Variable LMN_REON =
      D.bool("LMN_REON", false).kind(Kind.OPERATING).group("output").inOut();

  static {
    D.bool("LMNRHSRE", false).kind(Kind.SIGNAL).inOut();
    D.bool("LMNRLSRE", false).kind(Kind.SIGNAL).inOut();
    D.bool("LMNSOPON", false).kind(Kind.SIGNAL).inOut();
    D.bool("LMNUP_OP", false).kind(Kind.SIGNAL).inOut();
    D.bool("LMNDN_OP", false).kind(Kind.SIGNAL).inOut();
    D.skipTo(57, 3);
    D.bool("LMNRS_ON", false).inOut();
    D.bool("FUZID_ON", false).inOut();
    D.real("SP_OP", 0).kind(Kind.SIGNAL).inOut();
    D.real("LMN_OP", 0).kind(Kind.SIGNAL).inOut();
    D.real("LMNRSVAL", 0).inOut();
    D.of("cont_par", S7Type.WORD, 12592).range(0x3030, 0x3939).inOut();
  }

  static final Variable P_SEL = D.bool("P_SEL", true).group("pid").inOut();
  static final Variable PFDB_SEL = D.bool("PFDB_SEL", false).group("pid").inOut();

  static {
    D.bool("MONERSEL", false).inOut();
    D.integer("D_EL_SEL", 0).inOut();
    D.real("SP_HLM", 100).unit(Unit.PROCESS).serves(Purpose.SETPOINT_HIGH).group("error").inOut();
    D.real("SP_LLM", 0).unit(Unit.PROCESS).serves(Purpose.SETPOINT_LOW).group("error").inOut();
    D.real("H_ALM", 100).inOut();
    D.real("H_WRN", 90).inOut();
    D.real("L_WRN", 10).inOut();
    D.real("L_ALM", 0).inOut();
    D.real("HYS", 1).inOut();
  }

  static final Variable DEADB_W =
      D.real("DEADB_W", 0)
          .unit(Unit.PROCESS)
          .min(0)
          .serves(Purpose.DEAD_BAND)
          .group("error")
          .inOut();
  static final Variable GAIN = D.real("GAIN", 1).factor().group("pid").inOut();
  static final Variable TI = D.real("TI", 3000).unit(Unit.SECONDS).min(0).group("pid").inOut();
  static final Variable TD = D.real("TD", 0).unit(Unit.SECONDS).min(0).group("pid").inOut();
  static final Variable TM_LAG = D.real("TM_LAG", 5).unit(Unit.SECONDS).min(0).group("pid").inOut();

  static {
    D.real("LMN_SAFE", 0).inOut();
  }

  static final Variable LMN_HLM =
      D.real("LMN_HLM", 100).unit(Unit.OUTPUT).serves(Purpose.HIGH_LIMIT).group("output").inOut();
  static final Variable LMN_LLM =
      D.real("LMN_LLM", 0).unit(Unit.OUTPUT).serves(Purpose.LOW_LIMIT).group("output").inOut();

  static {
    D.real("MTR_TM", 60).unit(Unit.SECONDS).min(0).inOut();
    D.real("PULSE_TM", 0.2).unit(Unit.SECONDS).min(0).inOut();
    D.real("BREAK_TM", 0.2).unit(Unit.SECONDS).min(0).inOut();
  }

  private static final FunctionModule MODULE =
      new FunctionModule(IdealAlgorithm.of(GAIN, TI, TD, TM_LAG, P_SEL));

  static final BlockType TYPE =
      D.atLeast(LMN_HLM, 1, LMN_LLM)
          .groups("error", "pid", "output", "module")
          .check((db, report) -> MODULE.inspect(db, new Inspection(db, report), QMOD_F, LOAD_PAR))
          .describedBy(Fm355::profile)
          .build();

  private Fm355() {}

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
                Operation.Switch.to(Mode.OVERRIDDEN, LMNOP_ON)),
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
                new Weighting(
                    now -> new Weights(1 - now.get(PFDB_SEL), 1),
                    List.of(Map.of(PFDB_SEL, 0.0), Map.of(PFDB_SEL, 1.0))),
                new StandIn())),
        MODULE.commands(type),
        OwnWrites.tracking(LMN_RE),
        any -> false,
        any -> FunctionModule.CYCLE,
        Optional.empty());
  }
}
