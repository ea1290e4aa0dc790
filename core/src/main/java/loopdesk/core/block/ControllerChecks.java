package loopdesk.core.block;

import java.util.function.Consumer;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** Why a loop is not working, as far as its instance shows. */
final class ControllerChecks {
  private static final Texts TEXT = Texts.of("findings");

  /** An analog module reports a fault as a value beyond this, on either side. */
  private static final int OVERRANGE = 32511;

  private final Instance db;
  private final Consumer<Finding> report;

  private ControllerChecks(Instance db, Consumer<Finding> report) {
    this.db = db;
    this.report = report;
  }

  static void contC(Instance db, Consumer<Finding> report) {
    ControllerChecks check = new ControllerChecks(db, report);
    check.restart(ContC.COM_RST);
    check.analogInput(ContC.PV_PER, ContC.PVPER_ON, ContC.PV_FAC);
    boolean manual = db.bool(ContC.MAN_ON);
    check.warn(manual, ContC.MAN_ON, "manual");
    check.warn(
        !manual && db.bool(ContC.QLMN_HLM), ContC.LMN_HLM, "atHighLimit", db.get(ContC.LMN_HLM));
    check.warn(
        !manual && db.bool(ContC.QLMN_LLM), ContC.LMN_LLM, "atLowLimit", db.get(ContC.LMN_LLM));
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
    ControllerChecks check = new ControllerChecks(db, report);
    check.restart(ContS.COM_RST);
    check.analogInput(ContS.PV_PER, ContS.PVPER_ON, ContS.PV_FAC);
    check.warn(db.bool(ContS.LMNS_ON), ContS.LMNS_ON, "manualSignals", ContS.LMNS_ON);
    double push = db.bool(ContS.LMNS_ON) ? 0 : db.get(ContS.ER) * db.get(ContS.GAIN);
    boolean both = db.bool(ContS.LMNR_HS) && db.bool(ContS.LMNR_LS);
    check.warn(both, ContS.LMNR_HS, "bothStops");
    check.warn(db.get(ContS.GAIN) == 0, ContS.GAIN, "noGain");
    if (db.millis(ContS.TI) == 0) {
      report.accept(Finding.info(ContS.TI, TEXT.get("positioner")));
      return;
    }
    check.warn(!both && push > 0 && db.bool(ContS.LMNR_HS), ContS.LMNR_HS, "fullyOpen");
    check.warn(!both && push < 0 && db.bool(ContS.LMNR_LS), ContS.LMNR_LS, "fullyClosed");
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
    ControllerChecks check = new ControllerChecks(db, report);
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
    ControllerChecks check = new ControllerChecks(db, report);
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
    ControllerChecks check = new ControllerChecks(db, report);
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

  private void restart(Variable restart) {
    if (db.bool(restart)) {
      report.accept(Finding.error(restart, TEXT.get("restart")));
    }
  }

  private void analogInput(Variable word, Variable selected, Variable factor) {
    warn(
        !db.bool(selected) && db.integer(word) != 0,
        selected,
        "peripheralUnused",
        db.integer(word));
    warn(db.bool(selected) && db.get(factor) == 0, factor, "zeroFactor", factor);
    overrange(word, db.bool(selected));
  }

  private void overrange(Variable word, boolean used) {
    int value = db.integer(word);
    if (value > OVERRANGE || value < -OVERRANGE - 1) {
      report.accept(
          new Finding(
              used ? Finding.Severity.ERROR : Finding.Severity.WARNING,
              word.name(),
              TEXT.get(value > 0 ? "overflow" : "underflow", word, value)));
    }
  }

  /** A reset time below the cycle is out of range, and is reported as that. */
  private void sampling(Variable cycle, Variable reset) {
    warn(
        db.get(reset) >= db.get(cycle) && db.get(cycle) > db.get(reset) / 10,
        cycle,
        "slowSampling",
        cycle,
        reset);
  }

  private void warn(boolean condition, Variable variable, String key, Object... arguments) {
    if (condition) {
      report.accept(Finding.warning(variable, TEXT.get(key, arguments)));
    }
  }
}
