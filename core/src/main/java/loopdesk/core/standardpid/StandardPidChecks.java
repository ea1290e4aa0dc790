package loopdesk.core.standardpid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import loopdesk.core.block.Inspection;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;

/** Why a PID_CP or PID_ES is not working, and which of its parts the simulator leaves out. */
final class StandardPidChecks {
  private static final List<String> NOT_SIMULATED =
      List.of(
          "SPGEN_ON",
          "RMPSK_ON",
          "SPEXT_ON",
          "SPFC_ON",
          "SPROC_ON",
          "SQRT_ON",
          "PVFC_ON",
          "MANGN_ON",
          "LMNFC_ON",
          "PULSE_ON",
          "SP_OP_ON",
          "PV_OP_ON");

  private StandardPidChecks() {}

  static void inspect(Instance db, Consumer<Finding> report) {
    Common of = new Common(db.type());
    Inspection check = new Inspection(db, report);
    check.restart(of.restart);
    check.warn(
        !db.bool(of.analog) && db.integer(of.word) != 0,
        of.analog,
        "peripheralUnused",
        db.integer(of.word));
    check.overrange(of.word, db.bool(of.analog));
    for (Operation.Switch each :
        db.type().operation().switches().stream()
            .collect(
                Collectors.toMap(
                    Operation.Switch::bit,
                    Function.identity(),
                    (first, second) -> first,
                    LinkedHashMap::new))
            .values()) {
      check.warn(
          db.bool(each.bit()),
          each.bit(),
          each.mode() == Mode.MANUAL
              ? "manual"
              : each.mode() == Mode.SIGNALS ? "manualSignals" : "standard.overridden",
          each.bit());
    }
    if (db.mode() == Mode.AUTOMATIC) {
      check.limits(of.atHigh, of.high, of.atLow, of.low);
    }
    check.warn(db.get(of.gain) == 0, of.gain, "noGain");
    check.warn(
        !Double.isFinite(of.normalisation(db)),
        db.bool(of.root) ? of.rootHigh : of.valueHigh,
        "standard.noSpan");
    check.warn(
        db.get(of.internalSetpoint) > db.get(of.setpointHigh),
        of.setpointHigh,
        "setpointLimited",
        db.get(of.setpointHigh));
    check.warn(
        db.get(of.internalSetpoint) < db.get(of.setpointLow),
        of.setpointLow,
        "setpointLimited",
        db.get(of.setpointLow));
    check.warn(
        !db.bool(of.withI),
        of.withI,
        db.bool(of.withP) || db.bool(of.withD) ? "noIntegral" : "noAction",
        of.withI);
    if (db.bool(of.withI)) {
      check.warn(db.bool(of.preset), of.preset, "integralHeld", of.preset);
      check.sampling(of.cycle, of.ti);
    }
    NOT_SIMULATED.stream()
        .flatMap(name -> db.type().find(name).stream())
        .forEach(part -> check.warn(db.bool(part), part, "notSimulated", part));
  }
}
