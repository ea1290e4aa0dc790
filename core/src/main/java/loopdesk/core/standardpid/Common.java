package loopdesk.core.standardpid;

import java.util.stream.Stream;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** The variables that PID_CP and PID_ES have in common, as one of the two places them. */
final class Common {
  final Variable restart;
  final Variable cycle;
  final Variable internalSetpoint;
  final Variable setpoint;
  final Variable setpointHigh;
  final Variable setpointLow;
  final Variable setpointAtHigh;
  final Variable setpointAtLow;
  final Variable direct;
  final Variable word;
  final Variable analog;
  final Variable inputHigh;
  final Variable inputLow;
  final Variable valueHigh;
  final Variable valueLow;
  final Variable filtered;
  final Variable filterTime;
  final Variable root;
  final Variable rootHigh;
  final Variable rootLow;
  final Variable value;
  final Variable withDeadBand;
  final Variable deadBand;
  final Variable error;
  final Variable gain;
  final Variable ti;
  final Variable td;
  final Variable lag;
  final Variable withP;
  final Variable withI;
  final Variable withD;
  final Variable pOnValue;
  final Variable dOnValue;
  final Variable holdUp;
  final Variable holdDown;
  final Variable preset;
  final Variable presetValue;
  final Variable forward;
  final Variable withForward;
  final Variable p;
  final Variable i;
  final Variable d;
  final Variable high;
  final Variable low;
  final Variable atHigh;
  final Variable atLow;
  final Variable manual;
  final Variable manualValue;
  final Variable operated;
  final Variable operatedValue;
  final Variable output;

  Common(BlockType type) {
    restart = type.variable("COM_RST");
    cycle = type.variable("CYCLE");
    internalSetpoint = type.variable("SP_INT");
    setpoint = type.variable("SP");
    setpointHigh = type.variable("SP_HLM");
    setpointLow = type.variable("SP_LLM");
    setpointAtHigh = type.variable("QSP_HLM");
    setpointAtLow = type.variable("QSP_LLM");
    direct = type.variable("PV_IN");
    word = type.variable("PV_PER");
    analog = type.variable("PVPER_ON");
    inputHigh = type.variable("NM_PIHR");
    inputLow = type.variable("NM_PILR");
    valueHigh = type.variable("NM_PVHR");
    valueLow = type.variable("NM_PVLR");
    filtered = type.variable("LAG1STON");
    filterTime = type.variable("PV_TMLAG");
    root = type.variable("SQRT_ON");
    rootHigh = type.variable("SQRT_HR");
    rootLow = type.variable("SQRT_LR");
    value = type.variable("PV");
    withDeadBand = type.variable("DEADB_ON");
    deadBand = type.variable("DEADB_W");
    error = type.variable("ER");
    gain = type.variable("GAIN");
    ti = type.variable("TI");
    td = type.variable("TD");
    lag = type.variable("TM_LAG");
    withP = type.variable("P_SEL");
    withI = type.variable("I_SEL");
    withD = type.variable("D_SEL");
    pOnValue = type.variable("PFDB_SEL");
    dOnValue = type.variable("DFDB_SEL");
    holdUp = type.variable("INT_HPOS");
    holdDown = type.variable("INT_HNEG");
    preset = type.variable("I_ITL_ON");
    presetValue = type.variable("I_ITLVAL");
    forward = type.variable("DISV");
    withForward = type.variable("DISV_SEL");
    p = type.variable("LMN_P");
    i = type.variable("LMN_I");
    d = type.variable("LMN_D");
    high = type.variable("LMN_HLM");
    low = type.variable("LMN_LLM");
    atHigh = type.variable("QLMN_HLM");
    atLow = type.variable("QLMN_LLM");
    manual = type.variable("MAN_ON");
    manualValue = type.variable("MAN");
    operated = type.variable("LMNOP_ON");
    operatedValue = type.variable("LMN_OP");
    output = type.variable("LMN");
  }

  /** What turns the error into per cent of the process variable's range. */
  double normalisation(Instance db) {
    return 100.0
        / (db.bool(root)
            ? db.real(rootHigh) - db.real(rootLow)
            : db.real(valueHigh) - db.real(valueLow));
  }

  /** Has a copy take its process variable as a REAL, and its setpoint as it is. */
  void openUp(Instance db, int cycleMillis) {
    db.resetResults();
    // A model already holds the filter, since it was fitted to the filtered value.
    Stream.of(restart, analog, filtered, holdUp, holdDown, preset, operated, withForward)
        .forEach(input -> db.setBool(input, false));
    db.setReal(setpointHigh, Float.MAX_VALUE);
    db.setReal(setpointLow, -Float.MAX_VALUE);
    db.setMillis(cycle, cycleMillis);
  }
}
