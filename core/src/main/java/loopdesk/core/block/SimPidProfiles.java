package loopdesk.core.block;

import java.util.List;
import java.util.Optional;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.IdealAlgorithm;
import loopdesk.core.profile.OwnWrites;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;

/** The simulator's own two controllers, as the rest of Loopdesk sees them. */
final class SimPidProfiles {
  private SimPidProfiles() {}

  static ControllerProfile continuous(BlockType type, PidTerms.Variables pid) {
    Variable output = type.variable("LMN");
    return profile(
        type,
        pid,
        output,
        Operation.of(
            List.of(Operation.Switch.to(Mode.MANUAL, pid.manual())),
            Optional.of(Operation.ManualValue.like(pid.manualValue(), output)),
            List.of()),
        new Actuator.Continuous());
  }

  static ControllerProfile step(BlockType type, PidTerms.Variables pid) {
    Variable position = type.variable("LMNR");
    return profile(
        type,
        pid,
        position,
        Operation.of(
            List.of(
                Operation.Switch.to(Mode.MANUAL, pid.manual()).onlyWith(type.variable("LMNR_ON")),
                Operation.Switch.to(Mode.SIGNALS, type.variable("LMNS_ON"))),
            Optional.of(Operation.ManualValue.like(pid.manualValue(), position)),
            List.of(type.variable("LMNUP"), type.variable("LMNDN"))),
        new Actuator.MotorValve(
                type.variable("QLMNUP"),
                type.variable("QLMNDN"),
                Optional.of(type.variable("LMNR_HS")),
                Optional.of(type.variable("LMNR_LS")),
                type.variable("MTR_TM"),
                List.of(type.variable("PULSE_TM"), type.variable("BREAK_TM")),
                Optional.of(type.variable("LMNR_IN")),
                Optional.empty())
            .measuring(type.variable("LMNR_ON"), now -> now.get("LMNR_IN")));
  }

  /** Their integral is not in the instance, so a copy foretells nothing. */
  private static ControllerProfile profile(
      BlockType type,
      PidTerms.Variables pid,
      Variable output,
      Operation operation,
      Actuator actuator) {
    return new ControllerProfile(
        pid.setpoint(),
        type.variable("PV"),
        output,
        operation,
        ProcessInput.direct(pid.input()),
        actuator,
        Optional.of(
            new PidProfile(
                IdealAlgorithm.of(
                        pid.gain(), pid.ti(), pid.td(), pid.lag(), null, pid.withI(), pid.withD())
                    .normalisedBy(now -> 1 / now.get("NORM_FAC")),
                now ->
                    Scales.inPerCent(
                        Scales.Linear.SAME,
                        now.get(pid.low()),
                        now.get(pid.high()),
                        Scales.Linear.SAME),
                now -> now.get(pid.deadBand()),
                Weighting.unless(pid.pOnValue(), pid.dOnValue()),
                new StandIn())),
        Commands.NONE,
        OwnWrites.NONE,
        now -> now.bool(pid.withI()),
        now -> now.seconds(pid.cycle()),
        Optional.empty());
  }
}
