package loopdesk.core.tcont;

import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** FB59, the temperature step controller, as far as its layout is published. */
final class TcontS {
  private static final Declaration D =
      new Declaration("TCONT_S", "blocks").number(59, false).partial();

  static final Variable CYCLE =
      D.real("CYCLE", 0.1).unit(Unit.SECONDS).min(0.001).role(Role.CYCLE).group("call").in();
  static final Variable SP_INT =
      D.real("SP_INT", 0).unit(Unit.PROCESS).kind(Kind.OPERATING).group("error").in();
  static final Variable PV_IN =
      D.real("PV_IN", 0).unit(Unit.PROCESS).kind(Kind.SIGNAL).unless("PVPER_ON").group("pv").in();
  static final Variable PV_PER =
      D.integer("PV_PER", 0).kind(Kind.SIGNAL).when("PVPER_ON").group("pv").in();
  static final Variable DISV =
      D.real("DISV", 0)
          .unit(Unit.PERCENT)
          .kind(Kind.SIGNAL)
          .serves(Purpose.FEEDFORWARD)
          .group("pi")
          .in();
  static final Variable LMNR_HS = D.bool("LMNR_HS", false).kind(Kind.SIGNAL).group("actuator").in();
  static final Variable LMNR_LS = D.bool("LMNR_LS", false).kind(Kind.SIGNAL).group("actuator").in();
  static final Variable LMNS_ON = D.bool("LMNS_ON", true).kind(Kind.OPERATING).group("manual").in();
  static final Variable LMNUP =
      D.bool("LMNUP", false).kind(Kind.OPERATING).when("LMNS_ON").group("manual").in();
  static final Variable LMNDN =
      D.bool("LMNDN", false).kind(Kind.OPERATING).when("LMNS_ON").group("manual").in();
  static final Variable QLMNUP = D.bool("QLMNUP", false).group("actuator").out();
  static final Variable QLMNDN = D.bool("QLMNDN", false).group("actuator").out();
  static final Variable PV = D.real("PV", 0).unit(Unit.PROCESS).group("pv").out();
  static final Variable ER = D.real("ER", 0).unit(Unit.PROCESS).group("error").out();
  static final Variable COM_RST = D.bool("COM_RST", false).kind(Kind.COMMAND).group("call").inOut();
  static final Variable PV_FAC =
      D.real("PV_FAC", 1).factor().kind(Kind.PARAMETER).when("PVPER_ON").group("pv").stat();
  static final Variable PV_OFFS =
      D.real("PV_OFFS", 0)
          .unit(Unit.PROCESS)
          .kind(Kind.PARAMETER)
          .when("PVPER_ON")
          .group("pv")
          .stat();
  static final Variable DEADB_W =
      D.real("DEADB_W", 0)
          .unit(Unit.PROCESS)
          .min(0)
          .kind(Kind.PARAMETER)
          .serves(Purpose.DEAD_BAND)
          .group("error")
          .stat();
  static final Variable PFAC_SP =
      D.real("PFAC_SP", 1)
          .range(0, 1)
          .kind(Kind.PARAMETER)
          .serves(Purpose.P_WEIGHT)
          .group("error")
          .stat();
  static final Variable GAIN =
      D.real("GAIN", 2).factor().unit(Unit.GAIN).kind(Kind.PARAMETER).group("pi").stat();
  static final Variable TI =
      D.real("TI", 40).unit(Unit.SECONDS).min(0).kind(Kind.PARAMETER).group("pi").stat();
  static final Variable MTR_TM =
      D.real("MTR_TM", 30)
          .unit(Unit.SECONDS)
          .min(0.001)
          .kind(Kind.PARAMETER)
          .group("actuator")
          .stat();
  static final Variable PULSE_TM =
      D.real("PULSE_TM", 0).unit(Unit.SECONDS).min(0).kind(Kind.PARAMETER).group("actuator").stat();
  static final Variable BREAK_TM =
      D.real("BREAK_TM", 0).unit(Unit.SECONDS).min(0).kind(Kind.PARAMETER).group("actuator").stat();
  static final Variable PER_MODE =
      D.integer("PER_MODE", 0).range(0, 2).kind(Kind.PARAMETER).when("PVPER_ON").group("pv").stat();
  static final Variable PVPER_ON =
      D.bool("PVPER_ON", false).kind(Kind.PARAMETER).group("pv").stat();

  static final PeripheralInput INPUT =
      new PeripheralInput(PV_IN, PV_PER, PVPER_ON, PER_MODE, PV_FAC, PV_OFFS);

  static final BlockType TYPE =
      D.atLeast(MTR_TM, 1, CYCLE)
          .groups("pv", "error", "pi", "actuator", "manual", "call")
          .check(TcontSProfile::inspect)
          .describedBy(type -> TcontSProfile.describe())
          .drawnAs(type -> TcontSProfile.path())
          .build();

  private TcontS() {}
}
