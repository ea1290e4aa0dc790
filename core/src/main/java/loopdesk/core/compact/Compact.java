package loopdesk.core.compact;

import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/**
 * PID_Compact from version 2, with the few variables that version 3 adds. Its DB is optimised, so
 * the offsets here are only our own.
 */
final class Compact {
  private static final Declaration D =
      new Declaration("PID_Compact", "blocks")
          .partial()
          .withoutAddresses()
          .refusing(
              "(?i)(sRet|sPid_\\w+|sBackUp|sParamCalc)\\..*|s[bid]_\\w+|Config\\.(Feedback|Output\\.|ActivateCooling).*|Retain\\.CtrlParams\\.(Heat|Cool)\\..*|Retain\\.TransitTime",
              () -> Texts.of("findings").get("compact.version1"));

  static final Variable SETPOINT =
      D.real("Setpoint", 0).unit(Unit.PROCESS).kind(Kind.OPERATING).group("error").in();
  static final Variable INPUT =
      D.real("Input", 0)
          .unit(Unit.PROCESS)
          .kind(Kind.SIGNAL)
          .unless("Config.InputPerOn")
          .group("pv")
          .in();
  static final Variable INPUT_PER =
      D.integer("Input_PER", 0)
          .unit(Unit.COUNTS)
          .kind(Kind.SIGNAL)
          .when("Config.InputPerOn")
          .group("pv")
          .in();
  static final Variable DISTURBANCE =
      D.real("Disturbance", 0)
          .unit(Unit.OUTPUT)
          .kind(Kind.SIGNAL)
          .serves(Purpose.FEEDFORWARD)
          .group("pid")
          .in();
  static final Variable MANUAL_ENABLE =
      D.bool("ManualEnable", false).kind(Kind.OPERATING).group("mode").in();
  static final Variable MANUAL_VALUE =
      D.real("ManualValue", 0).unit(Unit.OUTPUT).kind(Kind.OPERATING).group("mode").in();
  static final Variable ERROR_ACK =
      D.bool("ErrorAck", false).kind(Kind.COMMAND).group("errors").in();
  static final Variable RESET = D.bool("Reset", false).kind(Kind.OPERATING).group("mode").in();
  static final Variable MODE_ACTIVATE =
      D.bool("ModeActivate", false).kind(Kind.COMMAND).group("mode").in();
  static final Variable SCALED_INPUT =
      D.real("ScaledInput", 0).unit(Unit.PROCESS).group("pv").out();
  static final Variable OUTPUT = D.real("Output", 0).unit(Unit.OUTPUT).group("output").out();
  static final Variable OUTPUT_PER =
      D.integer("Output_PER", 0).unit(Unit.COUNTS).group("output").out();
  static final Variable OUTPUT_PWM = D.bool("Output_PWM", false).group("output").out();
  static final Variable SETPOINT_LIMIT_H = D.bool("SetpointLimit_H", false).out();
  static final Variable SETPOINT_LIMIT_L = D.bool("SetpointLimit_L", false).out();
  static final Variable INPUT_WARNING_H = D.bool("InputWarning_H", false).out();
  static final Variable INPUT_WARNING_L = D.bool("InputWarning_L", false).out();
  static final Variable STATE = D.integer("State", 0).group("mode").out();
  static final Variable ERROR = D.bool("Error", false).group("errors").out();
  static final Variable ERROR_BITS = D.of("ErrorBits", S7Type.DWORD, 0).group("errors").out();
  static final Variable MODE =
      D.integer("Mode", 4).kind(Kind.OPERATING).range(0, 4).group("mode").inOut();
  static final Variable INTEGRAL_RESET_MODE =
      D.integer("IntegralResetMode", 4).range(0, 4).group("mode").kind(Kind.PARAMETER).stat();
  static final Variable OVERWRITE_INITIAL_OUTPUT_VALUE =
      D.real("OverwriteInitialOutputValue", 0).unit(Unit.OUTPUT).kind(Kind.PARAMETER).stat();
  static final Variable RUN_MODE_BY_STARTUP =
      D.bool("RunModeByStartup", true).group("mode").kind(Kind.PARAMETER).stat();
  static final Variable LOAD_BACK_UP = D.bool("LoadBackUp", false).kind(Kind.COMMAND).stat();
  static final Variable SET_SUBSTITUTE_OUTPUT =
      D.bool("SetSubstituteOutput", true).group("errors").kind(Kind.PARAMETER).stat();

  static {
    D.integer("PhysicalUnit", 0).kind(Kind.PARAMETER).stat();
    D.integer("PhysicalQuantity", 0).kind(Kind.PARAMETER).stat();
  }

  static final Variable ACTIVATE_RECOVER_MODE =
      D.bool("ActivateRecoverMode", true).group("errors").kind(Kind.PARAMETER).stat();
  static final Variable WARNING =
      D.of("Warning", S7Type.DWORD, 0).kind(Kind.OUTPUT).group("errors").stat();
  static final Variable PROGRESS = D.real("Progress", 0).unit(Unit.OUTPUT).kind(Kind.OUTPUT).stat();
  static final Variable CURRENT_SETPOINT =
      D.real("CurrentSetpoint", 0).unit(Unit.PROCESS).kind(Kind.OUTPUT).group("error").stat();
  static final Variable CANCEL_TUNING_LEVEL =
      D.real("CancelTuningLevel", 10).unit(Unit.PROCESS).kind(Kind.PARAMETER).stat();
  static final Variable SUBSTITUTE_OUTPUT =
      D.real("SubstituteOutput", 0)
          .unit(Unit.OUTPUT)
          .when("SetSubstituteOutput")
          .group("errors")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable INPUT_PER_ON =
      D.bool("Config.InputPerOn", true).group("pv").kind(Kind.PARAMETER).stat();
  static final Variable INVERT_CONTROL =
      D.bool("Config.InvertControl", false).group("pid").kind(Kind.PARAMETER).stat();
  static final Variable OUTPUT_SELECT =
      D.integer("Config.OutputSelect", 0).kind(Kind.PARAMETER).stat();
  static final Variable INPUT_UPPER_LIMIT =
      D.real("Config.InputUpperLimit", 120)
          .unit(Unit.PROCESS)
          .serves(Purpose.VALUE_HIGH)
          .group("pv")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable INPUT_LOWER_LIMIT =
      D.real("Config.InputLowerLimit", 0)
          .unit(Unit.PROCESS)
          .serves(Purpose.VALUE_LOW)
          .group("pv")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable INPUT_UPPER_WARNING =
      D.real("Config.InputUpperWarning", 3.402822e+38)
          .unit(Unit.PROCESS)
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable INPUT_LOWER_WARNING =
      D.real("Config.InputLowerWarning", -3.402822e+38)
          .unit(Unit.PROCESS)
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable OUTPUT_UPPER_LIMIT =
      D.real("Config.OutputUpperLimit", 100)
          .unit(Unit.OUTPUT)
          .range(-100, 100)
          .serves(Purpose.HIGH_LIMIT)
          .group("output")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable OUTPUT_LOWER_LIMIT =
      D.real("Config.OutputLowerLimit", 0)
          .unit(Unit.OUTPUT)
          .range(-100, 100)
          .serves(Purpose.LOW_LIMIT)
          .group("output")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable SETPOINT_UPPER_LIMIT =
      D.real("Config.SetpointUpperLimit", 3.402822e+38)
          .unit(Unit.PROCESS)
          .serves(Purpose.SETPOINT_HIGH)
          .group("error")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable SETPOINT_LOWER_LIMIT =
      D.real("Config.SetpointLowerLimit", -3.402822e+38)
          .unit(Unit.PROCESS)
          .serves(Purpose.SETPOINT_LOW)
          .group("error")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable MINIMUM_ON_TIME =
      D.real("Config.MinimumOnTime", 0)
          .unit(Unit.SECONDS)
          .range(0, 100_000)
          .group("output")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable MINIMUM_OFF_TIME =
      D.real("Config.MinimumOffTime", 0)
          .unit(Unit.SECONDS)
          .range(0, 100_000)
          .group("output")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable UPPER_POINT_IN =
      D.real("Config.InputScaling.UpperPointIn", 27648)
          .unit(Unit.COUNTS)
          .when("Config.InputPerOn")
          .group("pv")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable LOWER_POINT_IN =
      D.real("Config.InputScaling.LowerPointIn", 0)
          .unit(Unit.COUNTS)
          .when("Config.InputPerOn")
          .group("pv")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable UPPER_POINT_OUT =
      D.real("Config.InputScaling.UpperPointOut", 100)
          .unit(Unit.PROCESS)
          .when("Config.InputPerOn")
          .group("pv")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable LOWER_POINT_OUT =
      D.real("Config.InputScaling.LowerPointOut", 0)
          .unit(Unit.PROCESS)
          .when("Config.InputPerOn")
          .group("pv")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable START_ESTIMATION =
      D.bool("CycleTime.StartEstimation", true).kind(Kind.PARAMETER).stat();
  static final Variable EN_ESTIMATION =
      D.bool("CycleTime.EnEstimation", true).kind(Kind.PARAMETER).stat();
  static final Variable EN_MONITORING =
      D.bool("CycleTime.EnMonitoring", true).kind(Kind.PARAMETER).stat();
  static final Variable CALL_INTERVAL =
      D.real("CycleTime.Value", 0.1)
          .unit(Unit.SECONDS)
          .min(0.0001)
          .role(Role.CYCLE)
          .group("call")
          .kind(Kind.PARAMETER)
          .stat();

  static {
    D.bool("CtrlParamsBackUp.SetByUser", false).kind(Kind.PARAMETER).stat();
    D.real("CtrlParamsBackUp.Gain", 1).unit(Unit.GAIN).min(0).kind(Kind.PARAMETER).stat();
  }

  static final Variable BACK_UP_TI =
      D.real("CtrlParamsBackUp.Ti", 20)
          .unit(Unit.SECONDS)
          .range(0, 100_000)
          .kind(Kind.PARAMETER)
          .stat();

  static {
    D.real("CtrlParamsBackUp.Td", 0)
        .unit(Unit.SECONDS)
        .range(0, 100_000)
        .kind(Kind.PARAMETER)
        .stat();
    D.real("CtrlParamsBackUp.TdFiltRatio", 0.2).min(0).kind(Kind.PARAMETER).stat();
    D.real("CtrlParamsBackUp.PWeighting", 1).range(0, 1).kind(Kind.PARAMETER).stat();
    D.real("CtrlParamsBackUp.DWeighting", 1).range(0, 1).kind(Kind.PARAMETER).stat();
    D.real("CtrlParamsBackUp.Cycle", 1)
        .unit(Unit.SECONDS)
        .range(0.0001, 100_000)
        .kind(Kind.PARAMETER)
        .stat();
    D.real("CtrlParamsBackUp.DeadZone", 0).unit(Unit.PROCESS).kind(Kind.PARAMETER).stat();
    D.bool("PIDSelfTune.SUT.CalculateParams", false).kind(Kind.PARAMETER).stat();
  }

  static final Variable SUT_TUNE_RULE =
      D.integer("PIDSelfTune.SUT.TuneRule", 0).kind(Kind.PARAMETER).stat();
  static final Variable SUT_STATE = D.integer("PIDSelfTune.SUT.State", 0).kind(Kind.OUTPUT).stat();
  static final Variable RUN_IN = D.bool("PIDSelfTune.TIR.RunIn", false).kind(Kind.PARAMETER).stat();

  static {
    D.bool("PIDSelfTune.TIR.CalculateParams", false).kind(Kind.PARAMETER).stat();
  }

  static final Variable TIR_TUNE_RULE =
      D.integer("PIDSelfTune.TIR.TuneRule", 0).kind(Kind.PARAMETER).stat();
  static final Variable TIR_STATE = D.integer("PIDSelfTune.TIR.State", 0).kind(Kind.OUTPUT).stat();

  static {
    D.bool("PIDCtrl.PIDInit", false).kind(Kind.PARAMETER).stat();
  }

  static final Variable INTEGRAL_SUM = D.real("PIDCtrl.IntegralSum", 0).unit(Unit.OUTPUT).stat();

  static {
    D.bool("Retain.CtrlParams.SetByUser", false).kind(Kind.PARAMETER).stat();
  }

  static final Variable GAIN =
      D.real("Retain.CtrlParams.Gain", 1)
          .unit(Unit.GAIN)
          .min(0)
          .factor()
          .group("pid")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable TI =
      D.real("Retain.CtrlParams.Ti", 20)
          .unit(Unit.SECONDS)
          .range(0, 100_000)
          .group("pid")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable TD =
      D.real("Retain.CtrlParams.Td", 0)
          .unit(Unit.SECONDS)
          .range(0, 100_000)
          .group("pid")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable TD_FILT_RATIO =
      D.real("Retain.CtrlParams.TdFiltRatio", 0.2).min(0).group("pid").kind(Kind.PARAMETER).stat();
  static final Variable P_WEIGHTING =
      D.real("Retain.CtrlParams.PWeighting", 1)
          .range(0, 1)
          .serves(Purpose.P_WEIGHT)
          .group("error")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable D_WEIGHTING =
      D.real("Retain.CtrlParams.DWeighting", 1)
          .range(0, 1)
          .serves(Purpose.D_WEIGHT)
          .group("error")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable CYCLE =
      D.real("Retain.CtrlParams.Cycle", 1)
          .unit(Unit.SECONDS)
          .range(0.0001, 100_000)
          .group("call")
          .kind(Kind.PARAMETER)
          .stat();
  static final Variable DEAD_ZONE =
      D.real("Retain.CtrlParams.DeadZone", 0)
          .unit(Unit.PROCESS)
          .min(0)
          .serves(Purpose.DEAD_BAND)
          .kind(Kind.PARAMETER)
          .stat();

  static final BlockType TYPE =
      D.atLeast(OUTPUT_UPPER_LIMIT, 1, OUTPUT_LOWER_LIMIT)
          .atLeast(INPUT_UPPER_LIMIT, 1, INPUT_LOWER_LIMIT)
          .groups("pv", "error", "pid", "output", "mode", "errors", "call")
          .check(CompactChecks::inspect)
          .describedBy(CompactProfile::describe)
          .drawnAs(type -> CompactProfile.path())
          .build();

  private Compact() {}
}
