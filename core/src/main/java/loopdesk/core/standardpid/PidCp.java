package loopdesk.core.standardpid;

import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** The continuous controller of Standard PID Control, as far as its layout is published. */
final class PidCp {
  private static final Declaration D = new Declaration("PID_CP", "blocks").partial();

  static {
    D.bool("COM_RST", false).group("call").in();
    D.bool("I_SEL", true).group("pid").in();
    D.bool("D_SEL", false).group("pid").in();
    D.bool("MAN_ON", true).kind(Kind.OPERATING).group("output").in();
  }

  static final Variable CAS_ON = D.bool("CAS_ON", false).group("output").in();

  static {
    D.of("SELECT", S7Type.BYTE, 0).in();
    D.time("CYCLE", 1000).min(1).role(Role.CYCLE).group("call").in();
    D.time("CYCLE_P", 10).in();
    D.real("SP_INT", 0).unit(Unit.PROCESS).kind(Kind.OPERATING).group("error").in();
    D.real("SP_EXT", 0).unit(Unit.PROCESS).kind(Kind.SIGNAL).in();
    D.real("PV_IN", 0).unit(Unit.PROCESS).kind(Kind.SIGNAL).unless("PVPER_ON").group("pv").in();
    D.integer("PV_PER", 0).unit(Unit.COUNTS).kind(Kind.SIGNAL).when("PVPER_ON").group("pv").in();
    D.real("GAIN", 2).factor().group("pid").in();
    D.time("TI", 20000).when("I_SEL").group("pid").in();
    D.time("TD", 10000).when("D_SEL").group("pid").in();
    D.time("TM_LAG", 2000).when("D_SEL").group("pid").in();
    D.real("DISV", 0)
        .unit(Unit.OUTPUT)
        .kind(Kind.SIGNAL)
        .serves(Purpose.FEEDFORWARD)
        .when("DISV_SEL")
        .group("pid")
        .in();
  }

  static final Variable CAS =
      D.real("CAS", 0).unit(Unit.OUTPUT).kind(Kind.SIGNAL).when("CAS_ON").group("output").in();

  static {
    D.real("SP_HLM", 100).unit(Unit.PROCESS).serves(Purpose.SETPOINT_HIGH).group("error").in();
    D.real("SP_LLM", 0).unit(Unit.PROCESS).serves(Purpose.SETPOINT_LOW).group("error").in();
  }

  static final Variable LMN_HLM =
      D.real("LMN_HLM", 100).unit(Unit.OUTPUT).serves(Purpose.HIGH_LIMIT).group("output").in();
  static final Variable LMN_LLM =
      D.real("LMN_LLM", 0).unit(Unit.OUTPUT).serves(Purpose.LOW_LIMIT).group("output").in();

  static {
    D.of("DB_NBR", S7Type.BLOCK_DB, 1).in();
    D.of("SPFC_NBR", S7Type.BLOCK_FC, 0).in();
    D.of("PVFC_NBR", S7Type.BLOCK_FC, 0).in();
    D.of("LMNFCNBR", S7Type.BLOCK_FC, 0).in();
    D.real("LMN", 0).unit(Unit.OUTPUT).group("output").out();
  }

  static final Variable LMN_PER = D.integer("LMN_PER", 0).unit(Unit.COUNTS).group("output").out();

  static {
    D.real("SP", 0).unit(Unit.PROCESS).group("error").out();
    D.real("PV", 0).unit(Unit.PROCESS).group("pv").out();
    D.bool("QCAS", false).out();
    D.bool("QC_ACT", true).out();
    D.bool("QPOS_P", false).out();
    D.bool("QNEG_P", false).out();
    D.real("MAN", 0).unit(Unit.OUTPUT).kind(Kind.OPERATING).when("MAN_ON").group("output").inOut();
    D.real("PVH_ALM", 100).kind(Kind.PARAMETER).stat();
    D.real("PVH_WRN", 90).kind(Kind.PARAMETER).stat();
    D.real("PVL_WRN", -90).kind(Kind.PARAMETER).stat();
    D.real("PVL_ALM", -100).kind(Kind.PARAMETER).stat();
    D.bool("SPGEN_ON", false).group("unsimulated").kind(Kind.PARAMETER).stat();
    D.bool("SPUP", false).kind(Kind.SIGNAL).stat();
    D.bool("SPDN", false).kind(Kind.SIGNAL).stat();
    D.bool("RMPSK_ON", false).group("unsimulated").kind(Kind.PARAMETER).stat();
    D.bool("SPEXT_ON", false).group("unsimulated").kind(Kind.PARAMETER).stat();
    D.bool("MANGN_ON", false).group("unsimulated").kind(Kind.PARAMETER).stat();
    D.bool("MANUP", false).kind(Kind.SIGNAL).stat();
    D.bool("MANDN", false).kind(Kind.SIGNAL).stat();
    D.bool("DFRMP_ON", false).kind(Kind.PARAMETER).stat();
    D.bool("CYC_ON", false).kind(Kind.PARAMETER).stat();
    D.bool("RMP_HOLD", false).kind(Kind.PARAMETER).stat();
    D.bool("CONT_ON", false).kind(Kind.PARAMETER).stat();
    D.bool("TUPDT_ON", false).kind(Kind.PARAMETER).stat();
    D.bool("SPFC_ON", false).group("unsimulated").kind(Kind.PARAMETER).stat();
    D.bool("SPROC_ON", false).group("unsimulated").kind(Kind.PARAMETER).stat();
    D.bool("PVPER_ON", false).group("pv").kind(Kind.PARAMETER).stat();
    D.bool("LAG1STON", false).group("pv").kind(Kind.PARAMETER).stat();
    D.bool("SQRT_ON", false).group("unsimulated").kind(Kind.PARAMETER).stat();
    D.bool("PVFC_ON", false).group("unsimulated").kind(Kind.PARAMETER).stat();
    D.bool("DEADB_ON", false).group("error").kind(Kind.PARAMETER).stat();
    D.bool("P_SEL", true).group("pid").kind(Kind.PARAMETER).stat();
    D.bool("PFDB_SEL", false).group("pid").kind(Kind.PARAMETER).stat();
    D.bool("INT_HPOS", false).kind(Kind.SIGNAL).stat();
    D.bool("INT_HNEG", false).kind(Kind.SIGNAL).stat();
    D.bool("I_ITL_ON", false).when("I_SEL").group("pid").kind(Kind.PARAMETER).stat();
    D.bool("DFDB_SEL", false).group("pid").kind(Kind.PARAMETER).stat();
    D.bool("DISV_SEL", false).group("pid").kind(Kind.PARAMETER).stat();
    D.bool("LMNFC_ON", false).group("unsimulated").kind(Kind.PARAMETER).stat();
  }

  static final Variable LMNRC_ON =
      D.bool("LMNRC_ON", false).group("output").kind(Kind.PARAMETER).stat();
  static final Variable SMOO_CHG =
      D.bool("SMOO_CHG", true).group("output").kind(Kind.PARAMETER).stat();

  static {
    D.bool("PULSE_ON", false).group("unsimulated").kind(Kind.PARAMETER).stat();
    D.bool("STEP3_ON", true).kind(Kind.PARAMETER).stat();
    D.bool("ST2BI_ON", false).kind(Kind.PARAMETER).stat();
    D.integer("TM_SNBR", 0).kind(Kind.PARAMETER).stat();
    D.time("TM_CONT", 0).kind(Kind.PARAMETER).stat();
    D.real("FAC", 1).kind(Kind.PARAMETER).stat();
    D.real("NM_SPEHR", 100).kind(Kind.PARAMETER).stat();
    D.real("NM_SPELR", -100).kind(Kind.PARAMETER).stat();
    D.real("SPFC_OUT", 0).kind(Kind.SIGNAL).stat();
    D.real("SPURLM_P", 10).kind(Kind.PARAMETER).stat();
    D.real("SPDRLM_P", 10).kind(Kind.PARAMETER).stat();
    D.real("SPURLM_N", 10).kind(Kind.PARAMETER).stat();
    D.real("SPDRLM_N", 10).kind(Kind.PARAMETER).stat();
    D.real("NM_PIHR", 100)
        .unit(Unit.PERCENT)
        .when("PVPER_ON")
        .group("pv")
        .kind(Kind.PARAMETER)
        .stat();
    D.real("NM_PILR", -100)
        .unit(Unit.PERCENT)
        .when("PVPER_ON")
        .group("pv")
        .kind(Kind.PARAMETER)
        .stat();
    D.real("NM_PVHR", 100).unit(Unit.PROCESS).group("pv").kind(Kind.PARAMETER).stat();
    D.real("NM_PVLR", -100).unit(Unit.PROCESS).group("pv").kind(Kind.PARAMETER).stat();
    D.time("PV_TMLAG", 5000)
        .serves(Purpose.VALUE_LAG)
        .when("LAG1STON")
        .group("pv")
        .kind(Kind.PARAMETER)
        .stat();
    D.real("SQRT_HR", 100)
        .unit(Unit.PROCESS)
        .when("SQRT_ON")
        .group("unsimulated")
        .kind(Kind.PARAMETER)
        .stat();
    D.real("SQRT_LR", 0)
        .unit(Unit.PROCESS)
        .when("SQRT_ON")
        .group("unsimulated")
        .kind(Kind.PARAMETER)
        .stat();
    D.real("PVFC_OUT", 0).kind(Kind.SIGNAL).stat();
    D.real("PVURLM_P", 10).kind(Kind.PARAMETER).stat();
    D.real("PVDRLM_P", 10).kind(Kind.PARAMETER).stat();
    D.real("PVURLM_N", 10).kind(Kind.PARAMETER).stat();
    D.real("PVDRLM_N", 10).kind(Kind.PARAMETER).stat();
    D.real("PV_HYS", 1).kind(Kind.PARAMETER).stat();
    D.real("DEADB_W", 1)
        .unit(Unit.PROCESS)
        .serves(Purpose.DEAD_BAND)
        .when("DEADB_ON")
        .group("error")
        .kind(Kind.PARAMETER)
        .stat();
    D.real("ERP_ALM", 100).kind(Kind.PARAMETER).stat();
    D.real("ERP_WRN", 90).kind(Kind.PARAMETER).stat();
    D.real("ERN_WRN", -90).kind(Kind.PARAMETER).stat();
    D.real("ERN_ALM", -100).kind(Kind.PARAMETER).stat();
    D.real("ER_HYS", 1).kind(Kind.PARAMETER).stat();
    D.real("I_ITLVAL", 0).unit(Unit.OUTPUT).when("I_SEL").group("pid").kind(Kind.PARAMETER).stat();
    D.real("LMNFCOUT", 0).kind(Kind.SIGNAL).stat();
  }

  static final Variable LMN_URLM =
      D.real("LMN_URLM", 10).when("LMNRC_ON").group("output").kind(Kind.PARAMETER).stat();
  static final Variable LMN_DRLM =
      D.real("LMN_DRLM", 10).when("LMNRC_ON").group("output").kind(Kind.PARAMETER).stat();
  static final Variable LMN_FAC =
      D.real("LMN_FAC", 1)
          .factor()
          .serves(Purpose.OUTPUT_FACTOR)
          .group("output")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable LMN_OFF =
      D.real("LMN_OFF", 0)
          .unit(Unit.OUTPUT)
          .serves(Purpose.OUTPUT_OFFSET)
          .group("output")
          .kind(Kind.PARAMETER)
          .stat();

  static {
    D.time("PER_TM_P", 1000).kind(Kind.PARAMETER).stat();
    D.time("PER_TM_N", 1000).kind(Kind.PARAMETER).stat();
    D.time("P_B_TM_P", 50).kind(Kind.PARAMETER).stat();
    D.time("P_B_TM_N", 50).kind(Kind.PARAMETER).stat();
    D.real("RATIOFAC", 1).kind(Kind.PARAMETER).stat();
    D.integer("PHASE", 0).kind(Kind.OUTPUT).stat();
    D.bool("QPVH_ALM", false).kind(Kind.OUTPUT).stat();
    D.bool("QPVH_WRN", false).kind(Kind.OUTPUT).stat();
    D.bool("QPVL_WRN", false).kind(Kind.OUTPUT).stat();
    D.bool("QPVL_ALM", false).kind(Kind.OUTPUT).stat();
    D.bool("QR_S_ACT", false).kind(Kind.OUTPUT).stat();
    D.bool("QSP_HLM", false).kind(Kind.OUTPUT).stat();
    D.bool("QSP_LLM", false).kind(Kind.OUTPUT).stat();
    D.bool("QPVURLMP", false).kind(Kind.OUTPUT).stat();
    D.bool("QPVDRLMP", false).kind(Kind.OUTPUT).stat();
    D.bool("QPVURLMN", false).kind(Kind.OUTPUT).stat();
    D.bool("QPVDRLMN", false).kind(Kind.OUTPUT).stat();
    D.bool("QERP_ALM", false).kind(Kind.OUTPUT).stat();
    D.bool("QERP_WRN", false).kind(Kind.OUTPUT).stat();
    D.bool("QERN_WRN", false).kind(Kind.OUTPUT).stat();
    D.bool("QERN_ALM", false).kind(Kind.OUTPUT).stat();
    D.bool("QLMN_HLM", false).kind(Kind.OUTPUT).group("output").stat();
    D.bool("QLMN_LLM", false).kind(Kind.OUTPUT).group("output").stat();
    D.integer("NBR_ATMS", 0).kind(Kind.OUTPUT).stat();
    D.time("RS_TM", 0).kind(Kind.OUTPUT).stat();
    D.time("T_TM", 0).kind(Kind.OUTPUT).stat();
    D.time("RT_TM", 0).kind(Kind.OUTPUT).stat();
    D.real("ER", 0).unit(Unit.PROCESS).kind(Kind.OUTPUT).group("error").stat();
    D.real("LMN_P", 0).unit(Unit.OUTPUT).kind(Kind.OUTPUT).group("pid").stat();
    D.real("LMN_I", 0).unit(Unit.OUTPUT).kind(Kind.OUTPUT).group("pid").stat();
    D.real("LMN_D", 0).unit(Unit.OUTPUT).kind(Kind.OUTPUT).group("pid").stat();
    D.real("SPFC_IN", 0).kind(Kind.OUTPUT).stat();
    D.real("PVFC_IN", 0).kind(Kind.OUTPUT).stat();
    D.real("LMNFC_IN", 0).kind(Kind.OUTPUT).stat();
    D.bool("SP_OP_ON", false).kind(Kind.SIGNAL).stat();
    D.bool("PV_OP_ON", false).kind(Kind.SIGNAL).stat();
    D.bool("LMNOP_ON", false).kind(Kind.SIGNAL).stat();
    D.real("SP_OP", 0).kind(Kind.SIGNAL).stat();
    D.real("PV_OP", 0).kind(Kind.SIGNAL).stat();
    D.real("LMN_OP", 0).kind(Kind.SIGNAL).stat();
    D.real("MP1", 0).kind(Kind.OUTPUT).stat();
    D.real("MP2", 0).kind(Kind.OUTPUT).stat();
    D.real("MP3", 0).kind(Kind.OUTPUT).stat();
    D.real("MP4", 0).kind(Kind.OUTPUT).stat();
    D.real("MP5", 0).kind(Kind.OUTPUT).stat();
    D.real("MP6", 0).kind(Kind.OUTPUT).stat();
    D.real("MP7", 0).kind(Kind.OUTPUT).stat();
    D.real("MP8", 0).kind(Kind.OUTPUT).stat();
    D.real("MP9", 0).kind(Kind.OUTPUT).stat();
    D.real("MP10", 0).kind(Kind.OUTPUT).stat();
  }

  static final BlockType TYPE =
      D.atLeast(LMN_HLM, 1, LMN_LLM)
          .groups("pv", "error", "pid", "output", "call", "unsimulated")
          .check(StandardPidChecks::inspect)
          .describedBy(type -> new StandardPidProfiles(type).continuous())
          .drawnAs(type -> new StandardPidProfiles(type).continuousPath())
          .build();

  private PidCp() {}
}
