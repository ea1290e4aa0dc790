package loopdesk.core.tcont;

import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/**
 * FB58, the temperature controller with a continuous or pulsed output. Times are REALs in seconds.
 */
final class TcontCp {
  private static final Declaration D = new Declaration("TCONT_CP", "blocks").number(58, false);

  static final Variable PV_IN =
      D.real("PV_IN", 0).unit(Unit.PROCESS).kind(Kind.SIGNAL).unless("PVPER_ON").group("pv").in();
  static final Variable PV_PER =
      D.integer("PV_PER", 0).kind(Kind.SIGNAL).when("PVPER_ON").group("pv").in();
  static final Variable DISV =
      D.real("DISV", 0)
          .unit(Unit.OUTPUT)
          .kind(Kind.SIGNAL)
          .serves(Purpose.FEEDFORWARD)
          .group("pid")
          .in();
  static final Variable INT_HPOS = D.bool("INT_HPOS", false).kind(Kind.SIGNAL).group("pid").in();
  static final Variable INT_HNEG = D.bool("INT_HNEG", false).kind(Kind.SIGNAL).group("pid").in();
  static final Variable SELECT = D.integer("SELECT", 0).group("call").in();
  static final Variable PV = D.real("PV", 0).unit(Unit.PROCESS).group("pv").out();
  static final Variable LMN = D.real("LMN", 0).unit(Unit.OUTPUT).group("output").out();
  static final Variable LMN_PER = D.integer("LMN_PER", 0).unit(Unit.COUNTS).group("output").out();
  static final Variable QPULSE = D.bool("QPULSE", false).group("pulses").out();
  static final Variable QLMN_HLM = D.bool("QLMN_HLM", false).group("output").out();
  static final Variable QLMN_LLM = D.bool("QLMN_LLM", false).group("output").out();
  static final Variable QC_ACT = D.bool("QC_ACT", true).group("call").out();
  static final Variable CYCLE =
      D.real("CYCLE", 0.1).unit(Unit.SECONDS).min(0.001).role(Role.CYCLE).group("call").inOut();
  static final Variable CYCLE_P =
      D.real("CYCLE_P", 0.02)
          .unit(Unit.SECONDS)
          .min(0.001)
          .when("PULSE_ON")
          .group("pulses")
          .inOut();
  static final Variable SP_INT =
      D.real("SP_INT", 0).unit(Unit.PROCESS).kind(Kind.OPERATING).group("error").inOut();
  static final Variable MAN =
      D.real("MAN", 0)
          .unit(Unit.OUTPUT)
          .kind(Kind.OPERATING)
          .when("MAN_ON")
          .group("output")
          .inOut();
  static final Variable COM_RST = D.bool("COM_RST", false).kind(Kind.COMMAND).group("call").inOut();
  static final Variable MAN_ON =
      D.bool("MAN_ON", true).kind(Kind.OPERATING).group("output").inOut();
  static final Variable DEADB_W =
      D.real("DEADB_W", 0)
          .unit(Unit.PROCESS)
          .kind(Kind.PARAMETER)
          .serves(Purpose.DEAD_BAND)
          .group("error")
          .stat();
  static final Variable I_ITLVAL =
      D.real("I_ITLVAL", 0).unit(Unit.OUTPUT).kind(Kind.PARAMETER).group("pid").stat();
  static final Variable LMN_HLM =
      D.real("LMN_HLM", 100)
          .unit(Unit.OUTPUT)
          .kind(Kind.PARAMETER)
          .serves(Purpose.HIGH_LIMIT)
          .group("output")
          .stat();
  static final Variable LMN_LLM =
      D.real("LMN_LLM", 0)
          .unit(Unit.OUTPUT)
          .kind(Kind.PARAMETER)
          .serves(Purpose.LOW_LIMIT)
          .group("output")
          .stat();
  static final Variable PV_FAC =
      D.real("PV_FAC", 1).factor().kind(Kind.PARAMETER).when("PVPER_ON").group("pv").stat();
  static final Variable PV_OFFS =
      D.real("PV_OFFS", 0)
          .unit(Unit.PROCESS)
          .kind(Kind.PARAMETER)
          .when("PVPER_ON")
          .group("pv")
          .stat();
  static final Variable LMN_FAC =
      D.real("LMN_FAC", 1)
          .factor()
          .kind(Kind.PARAMETER)
          .serves(Purpose.OUTPUT_FACTOR)
          .group("output")
          .stat();
  static final Variable LMN_OFFS =
      D.real("LMN_OFFS", 0)
          .unit(Unit.OUTPUT)
          .kind(Kind.PARAMETER)
          .serves(Purpose.OUTPUT_OFFSET)
          .group("output")
          .stat();
  static final Variable PER_TM =
      D.real("PER_TM", 1)
          .unit(Unit.SECONDS)
          .min(0)
          .kind(Kind.PARAMETER)
          .when("PULSE_ON")
          .group("pulses")
          .stat();
  static final Variable P_B_TM =
      D.real("P_B_TM", 0)
          .unit(Unit.SECONDS)
          .min(0)
          .kind(Kind.PARAMETER)
          .when("PULSE_ON")
          .group("pulses")
          .stat();
  static final Variable TUN_DLMN =
      D.real("TUN_DLMN", 20).unit(Unit.PERCENT).kind(Kind.PARAMETER).group("tuning").stat();
  static final Variable PER_MODE =
      D.integer("PER_MODE", 0).kind(Kind.PARAMETER).when("PVPER_ON").group("pv").stat();
  static final Variable PVPER_ON =
      D.bool("PVPER_ON", false).kind(Kind.PARAMETER).group("pv").stat();
  static final Variable I_ITL_ON =
      D.bool("I_ITL_ON", false).kind(Kind.PARAMETER).group("pid").stat();
  static final Variable PULSE_ON =
      D.bool("PULSE_ON", false).kind(Kind.PARAMETER).group("pulses").stat();
  static final Variable TUN_KEEP =
      D.bool("TUN_KEEP", false).kind(Kind.PARAMETER).group("tuning").stat();
  static final Variable ER =
      D.real("ER", 0).unit(Unit.PROCESS).kind(Kind.OUTPUT).group("error").stat();
  static final Variable LMN_P =
      D.real("LMN_P", 0).unit(Unit.OUTPUT).kind(Kind.OUTPUT).group("pid").stat();
  static final Variable LMN_I =
      D.real("LMN_I", 0).unit(Unit.OUTPUT).kind(Kind.OUTPUT).group("pid").stat();
  static final Variable LMN_D =
      D.real("LMN_D", 0).unit(Unit.OUTPUT).kind(Kind.OUTPUT).group("pid").stat();
  static final Variable PHASE = D.integer("PHASE", 0).kind(Kind.OUTPUT).group("tuning").stat();
  static final Variable STATUS_H =
      D.integer("STATUS_H", 0).kind(Kind.OUTPUT).group("tuning").stat();
  static final Variable STATUS_D =
      D.integer("STATUS_D", 0).kind(Kind.OUTPUT).group("tuning").stat();
  static final Variable QTUN_RUN =
      D.bool("QTUN_RUN", false).kind(Kind.OUTPUT).group("tuning").stat();
  static final Variable PI_CON_GAIN =
      D.real("PI_CON.GAIN", 0).unit(Unit.GAIN).kind(Kind.PARAMETER).group("sets").stat();
  static final Variable PI_CON_TI =
      D.real("PI_CON.TI", 0).unit(Unit.SECONDS).kind(Kind.PARAMETER).group("sets").stat();
  static final Variable PID_CON_GAIN =
      D.real("PID_CON.GAIN", 0).unit(Unit.GAIN).kind(Kind.PARAMETER).group("sets").stat();
  static final Variable PID_CON_TI =
      D.real("PID_CON.TI", 0).unit(Unit.SECONDS).kind(Kind.PARAMETER).group("sets").stat();
  static final Variable PID_CON_TD =
      D.real("PID_CON.TD", 0).unit(Unit.SECONDS).kind(Kind.PARAMETER).group("sets").stat();
  static final Variable PAR_SAVE_PFAC_SP =
      D.real("PAR_SAVE.PFAC_SP", 1).kind(Kind.PARAMETER).group("saved").stat();
  static final Variable PAR_SAVE_GAIN =
      D.real("PAR_SAVE.GAIN", 0).unit(Unit.GAIN).kind(Kind.PARAMETER).group("saved").stat();
  static final Variable PAR_SAVE_TI =
      D.real("PAR_SAVE.TI", 0).unit(Unit.SECONDS).kind(Kind.PARAMETER).group("saved").stat();
  static final Variable PAR_SAVE_TD =
      D.real("PAR_SAVE.TD", 0).unit(Unit.SECONDS).kind(Kind.PARAMETER).group("saved").stat();
  static final Variable PAR_SAVE_D_F =
      D.real("PAR_SAVE.D_F", 5).kind(Kind.PARAMETER).group("saved").stat();
  static final Variable PAR_SAVE_CON_ZONE =
      D.real("PAR_SAVE.CON_ZONE", 100)
          .unit(Unit.PROCESS)
          .kind(Kind.PARAMETER)
          .group("saved")
          .stat();
  static final Variable PAR_SAVE_CONZ_ON =
      D.bool("PAR_SAVE.CONZ_ON", false).kind(Kind.PARAMETER).group("saved").stat();
  static final Variable PFAC_SP =
      D.real("PFAC_SP", 1).kind(Kind.PARAMETER).serves(Purpose.P_WEIGHT).group("error").stat();
  static final Variable GAIN =
      D.real("GAIN", 2).factor().unit(Unit.GAIN).kind(Kind.PARAMETER).group("pid").stat();
  static final Variable TI =
      D.real("TI", 40).unit(Unit.SECONDS).min(0).kind(Kind.PARAMETER).group("pid").stat();
  static final Variable TD =
      D.real("TD", 10).unit(Unit.SECONDS).min(0).kind(Kind.PARAMETER).group("pid").stat();
  static final Variable D_F = D.real("D_F", 5).kind(Kind.PARAMETER).group("pid").stat();
  static final Variable CON_ZONE =
      D.real("CON_ZONE", 100)
          .unit(Unit.PROCESS)
          .kind(Kind.PARAMETER)
          .when("CONZ_ON")
          .group("error")
          .stat();
  static final Variable CONZ_ON =
      D.bool("CONZ_ON", false).kind(Kind.PARAMETER).group("error").stat();
  static final Variable TUN_ON = D.bool("TUN_ON", false).kind(Kind.COMMAND).group("tuning").stat();
  static final Variable TUN_ST = D.bool("TUN_ST", false).kind(Kind.COMMAND).group("tuning").stat();
  static final Variable UNDO_PAR =
      D.bool("UNDO_PAR", false).kind(Kind.COMMAND).group("saved").stat();
  static final Variable SAVE_PAR =
      D.bool("SAVE_PAR", false).kind(Kind.COMMAND).group("saved").stat();
  static final Variable LOAD_PID =
      D.bool("LOAD_PID", false).kind(Kind.COMMAND).group("sets").stat();
  static final Variable PID_ON = D.bool("PID_ON", true).kind(Kind.PARAMETER).group("tuning").stat();
  static final Variable GAIN_P =
      D.real("GAIN_P", 0).unit(Unit.PROCESS_GAIN).kind(Kind.OUTPUT).group("model").stat();
  static final Variable TU =
      D.real("TU", 0).unit(Unit.SECONDS).kind(Kind.OUTPUT).group("model").stat();
  static final Variable TA =
      D.real("TA", 0).unit(Unit.SECONDS).kind(Kind.OUTPUT).group("model").stat();
  static final Variable KIG =
      D.real("KIG", 0).unit(Unit.PROCESS_RATE).kind(Kind.OUTPUT).group("model").stat();
  static final Variable N_PTN = D.real("N_PTN", 0).kind(Kind.OUTPUT).group("model").stat();
  static final Variable TM_LAG_P =
      D.real("TM_LAG_P", 0).unit(Unit.SECONDS).kind(Kind.OUTPUT).group("model").stat();
  static final Variable T_P_INF = D.real("T_P_INF", 0).kind(Kind.OUTPUT).stat();
  static final Variable P_INF = D.real("P_INF", 0).kind(Kind.OUTPUT).stat();
  static final Variable LMN0 = D.real("LMN0", 0).kind(Kind.OUTPUT).stat();
  static final Variable PV0 = D.real("PV0", 0).kind(Kind.OUTPUT).stat();
  static final Variable PVDT0 = D.real("PVDT0", 0).kind(Kind.OUTPUT).stat();

  static {
    D.real("PVDT", 0).kind(Kind.OUTPUT).stat();
  }

  static final Variable PVDT_MAX = D.real("PVDT_MAX", 0).kind(Kind.OUTPUT).stat();

  static {
    D.real("NOI_PVDT", 0).kind(Kind.OUTPUT).stat();
  }

  static final Variable NOISE_PV = D.real("NOISE_PV", 0).kind(Kind.OUTPUT).stat();

  static {
    D.integer("FIL_CYC", 1).kind(Kind.OUTPUT).stat();
    D.integer("POI_CMAX", 0).kind(Kind.OUTPUT).stat();
    D.integer("POI_CYCL", 0).kind(Kind.OUTPUT).stat();
    D.integer("sctFil", 0).stat();
    D.real("srPv", 0).stat();
    D.real("srNoise", 0).stat();
    D.real("srPvdt2", 0).stat();
    D.real("srPvdtMax2", 0).stat();
    D.real("srNoise2", 0).stat();
    D.real("srPvOld2", 0).stat();
    D.integer("siStatus", 0).stat();
    D.integer("siSpDir", 0).stat();
    D.real("srTime", 0).stat();
    D.real("sPvOld", 0).stat();
  }

  static final Variable LAST_SETPOINT = D.real("sSpOld", 0).stat();

  static {
    D.real("srPvMin", 0).stat();
    D.real("srPVsim", 0).stat();
    D.real("srEffDlmn", 0).stat();
  }

  static final Variable LAST_INPUT = D.real("sInvAlt", 0).stat();
  static final Variable INTEGRAL = D.real("sIanteilAlt", 0).stat();
  static final Variable INTEGRAL_REST = D.real("sRestInt", 0).stat();
  static final Variable LAGGED_REST = D.real("sRestDif", 0).stat();
  static final Variable LAGGED = D.real("sRueck", 0).stat();
  static final Variable LIMITED = D.real("sLmn", 0).stat();
  static final Variable SINCE_EDGE = D.real("spassPTm", 0).stat();
  static final Variable SINCE_PID = D.real("sCycTmPass", 0).stat();

  static {
    D.real("sPTm", 0).stat();
    D.real("srOptLmn", 0).stat();
    D.bool("sbOptLmn", false).stat();
  }

  static final Variable OUTSIDE_ZONE = D.bool("sbConzOn", false).stat();

  static {
    D.bool("sbSpChange", false).stat();
    D.bool("sbReOpt", false).stat();
  }

  static final Variable LAST_HIGH = D.real("sLmnHlmOld", 100).stat();
  static final Variable LAST_LOW = D.real("sLmnLlmOld", 0).stat();

  static {
    D.real("srDiffSp", 0).stat();
    D.of("siTime", S7Type.DINT, 0).stat();
    D.of("siCycle", S7Type.DINT, 0).stat();
    D.of("siCycleP", S7Type.DINT, 0).stat();
  }

  static final Variable VALUE_COUNT = D.integer("siPulsFil", 0).stat();
  static final Variable VALUE_SUM = D.real("srPulsPv", 0).stat();

  static {
    D.real("srDPvdt", 0).stat();
    D.real("srDPvdt2", 0).stat();
    D.real("sNpInf", 0).stat();
    D.real("sCycleM", 0).stat();
    D.real("sGf11_30", 0).stat();
    D.real("sGf12_30", 0).stat();
    D.real("sGf21_30", 0).stat();
    D.real("sGf22_30", 0).stat();
    D.real("sPv0Sim_30", 0).stat();
    D.real("srPVsim3_30", 0).stat();
    D.real("srPVsim2_30", 0).stat();
    D.real("srPVsim1_30", 0).stat();
    D.real("srDelPvsim_30", 0).stat();
    D.real("sGf11_20", 0).stat();
    D.real("sGf12_20", 0).stat();
    D.real("sGf21_20", 0).stat();
    D.real("sGf22_20", 0).stat();
    D.real("sPv0Sim_20", 0).stat();
    D.real("srPVsim2_20", 0).stat();
    D.real("srPVsim1_20", 0).stat();
    D.real("srDelPvsim_20", 0).stat();
    D.real("sGf11_15", 0).stat();
    D.real("sGf12_15", 0).stat();
    D.real("sGf21_15", 0).stat();
    D.real("sGf22_15", 0).stat();
    D.real("sPv0Sim_15", 0).stat();
    D.real("srPVsim2_15", 0).stat();
    D.real("srPVsim1_15", 0).stat();
    D.real("srDelPvsim_15", 0).stat();
  }

  static final PeripheralInput INPUT =
      new PeripheralInput(PV_IN, PV_PER, PVPER_ON, PER_MODE, PV_FAC, PV_OFFS);

  static final BlockType TYPE =
      D.atLeast(LMN_HLM, 1, LMN_LLM)
          .groups(
              "pv", "error", "pid", "output", "pulses", "call", "tuning", "model", "sets", "saved")
          .check(TcontCpChecks::inspect)
          .describedBy(type -> TcontCpProfile.describe())
          .drawnAs(type -> TcontCpProfile.path())
          .build();

  private TcontCp() {}
}
