package loopdesk.core.block;

import java.util.function.Consumer;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** Why a loop is not working, as far as its instance shows. */
final class ControllerChecks {
  private static final Texts TEXT = Texts.of("findings");

  private ControllerChecks() {}

  static void contC(Instance db, Consumer<Finding> report) {
    Inspection check = new Inspection(db, report);
    check.restart(ContC.COM_RST);
    check.analogInput(ContC.PV_PER, ContC.PVPER_ON, ContC.PV_FAC);
    boolean manual = db.bool(ContC.MAN_ON);
    check.warn(manual, ContC.MAN_ON, "manual");
    if (!manual) {
      check.limits(ContC.QLMN_HLM, ContC.LMN_HLM, ContC.QLMN_LLM, ContC.LMN_LLM);
    }
    check.warn(db.get(ContC.GAIN) == 0, ContC.GAIN, "noGain");
    check.warn(db.get(ContC.LMN_FAC) == 0, ContC.LMN_FAC, "zeroFactor", ContC.LMN_FAC);
    boolean integral = db.bool(ContC.I_SEL);
    check.warn(
        !integral,
        ContC.I_SEL,
        db.bool(ContC.P_SEL) || db.bool(ContC.D_SEL) ? "noIntegral" : "noAction",
        "I_SEL");
    check.warn(integral && db.bool(ContC.INT_HOLD), ContC.INT_HOLD, "integralHeld", ContC.INT_HOLD);
    check.warn(integral && db.bool(ContC.I_ITL_ON), ContC.I_ITL_ON, "integralHeld", ContC.I_ITL_ON);
    if (integral) {
      check.sampling(ContC.CYCLE, ContC.TI);
    }
  }

  static void contS(Instance db, Consumer<Finding> report) {
    Inspection check = new Inspection(db, report);
    check.restart(ContS.COM_RST);
    check.analogInput(ContS.PV_PER, ContS.PVPER_ON, ContS.PV_FAC);
    check.warn(db.bool(ContS.LMNS_ON), ContS.LMNS_ON, "manualSignals", ContS.LMNS_ON);
    boolean controls = !db.bool(ContS.LMNS_ON) && db.millis(ContS.TI) != 0;
    check.stops(ContS.LMNR_HS, ContS.LMNR_LS, controls ? db.get(ContS.ER) * db.get(ContS.GAIN) : 0);
    check.warn(db.get(ContS.GAIN) == 0, ContS.GAIN, "noGain");
    if (db.millis(ContS.TI) == 0) {
      report.accept(Finding.info(ContS.TI, TEXT.get("positioner")));
      return;
    }

    check.sampling(ContS.CYCLE, ContS.TI);
    double band = bandInOutput(db.get(ContS.DEADB_W), db.get(ContS.GAIN));
    check.warn(
        ContS.leastTravel(db) > band,
        ContS.PULSE_TM,
        "coarsePulse",
        ContS.PULSE_TM,
        ContS.leastTravel(db),
        band);
  }

  static void pulseGen(Instance db, Consumer<Finding> report) {
    Inspection check = new Inspection(db, report);
    check.restart(PulseGen.COM_RST);
    check.warn(db.bool(PulseGen.MAN_ON), PulseGen.MAN_ON, "manualSignals", PulseGen.MAN_ON);
    check.warn(
        2 * db.get(PulseGen.P_B_TM) > db.get(PulseGen.PER_TM), PulseGen.P_B_TM, "onlyOnOrOff");
    check.warn(
        db.get(PulseGen.PER_TM) > db.get(PulseGen.CYCLE) * Short.MAX_VALUE,
        PulseGen.PER_TM,
        "periodTooLong");
  }

  static void pulsCtr(Instance db, Consumer<Finding> report) {
    Inspection check = new Inspection(db, report);
    Instance controller = db.part(PulsCtr.CONTROLLER);
    if (!controller.bool(ContC.COM_RST)) {
      check.restart(PulsCtr.COM_RST);
    }
    check.warn(
        !controller.bool(ContC.PVPER_ON) && controller.integer(ContC.PV_PER) == 0,
        PulsCtr.CONTROLLER.member(ContC.PVPER_ON),
        "needsPeripheral");
    check.warn(
        db.integer(PulsCtr.RED_FAC) < 20,
        PulsCtr.RED_FAC,
        "fewCalls",
        100.0 / Math.max(1, db.integer(PulsCtr.RED_FAC)));
    Variable least = PulsCtr.PULSES.member(PulseGen.P_B_TM);
    double step =
        100
            * Math.max(db.get(least), db.get(PulsCtr.CYCLE))
            / (db.get(PulsCtr.CYCLE) * db.get(PulsCtr.RED_FAC));
    double band = bandInOutput(controller.get(ContC.DEADB_W), controller.get(ContC.GAIN));
    if (step > band) {
      report.accept(Finding.info(least, TEXT.get("coarsePulse", PulseGen.P_B_TM, step, band)));
    }
  }

  static void basicPid(Instance db, Consumer<Finding> report) {
    Inspection check = new Inspection(db, report);
    boolean automatic = db.bool(BasicPid.MODE_REQ);
    check.warn(!automatic, BasicPid.MODE_REQ, "manualBasic");
    check.overrange(BasicPid.PV, true);
    int out = db.integer(BasicPid.OUT);
    boolean off = db.bool(BasicPid.MODE) && db.integer(BasicPid.SP) != db.integer(BasicPid.PV);
    check.warn(off && (out <= 0 || out >= Signals.FULL_SCALE), BasicPid.OUT, "atRangeEnd", out);
    check.warn(db.get(BasicPid.RESET) == 0, BasicPid.RESET, "noIntegral", "reset = 0");
    if (db.get(BasicPid.RESET) > 0) {
      check.warn(
          db.get(BasicPid.SAMPLE) > db.get(BasicPid.RESET) / 10,
          BasicPid.SAMPLE,
          "slowSampling",
          BasicPid.SAMPLE,
          BasicPid.RESET);
    }
  }

  /**
   * The whole width of the dead band, as the change of output that the P action would make of it.
   */
  private static double bandInOutput(double deadBand, double gain) {
    return 2 * deadBand * Math.abs(gain);
  }
}
