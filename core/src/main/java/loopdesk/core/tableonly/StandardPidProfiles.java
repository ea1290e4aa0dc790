package loopdesk.core.tableonly;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import loopdesk.core.block.StandIn;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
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

/**
 * PID_CP and PID_ES as the rest of Loopdesk sees them. Both turn the error into per cent of the
 * process variable's range before the gain acts on it.
 */
final class StandardPidProfiles {
  private final BlockType type;

  private StandardPidProfiles(BlockType type) {
    this.type = type;
  }

  static ControllerProfile continuous(BlockType type) {
    StandardPidProfiles of = new StandardPidProfiles(type);
    Variable factor = of.named("LMN_FAC");
    Variable offset = of.named("LMN_OFF");
    return of.profile(
        Operation.of(
            List.of(
                of.selecting(Mode.MANUAL, "MAN_ON"),
                of.selecting(Mode.OVERRIDDEN, "CAS_ON"),
                of.selecting(Mode.OVERRIDDEN, "LMNOP_ON")),
            Optional.of(
                Operation.ManualValue.before(
                    of.named("MAN"), of.named("LMN"), factor, offset, false)),
            List.of()),
        new Actuator.Relays(
            of.named("QPOS_P"),
            now -> Optional.of(of.named("QNEG_P")).filter(any -> now.get("STEP3_ON") != 0)),
        now -> Scales.Linear.of(now, factor, offset));
  }

  static ControllerProfile step(BlockType type) {
    StandardPidProfiles of = new StandardPidProfiles(type);
    return of.profile(
        Operation.of(
            List.of(
                of.selecting(Mode.MANUAL, "MAN_ON").onlyWith(of.named("LMNR_ON")),
                of.selecting(Mode.SIGNALS, "LMNS_ON"),
                // What it does without feedback is not published, so that counts as manual too.
                of.selecting(Mode.MANUAL, "MAN_ON"),
                of.selecting(Mode.OVERRIDDEN, "LMNOP_ON"),
                of.selecting(Mode.OVERRIDDEN, "LMNSOPON")),
            Optional.of(Operation.ManualValue.like(of.named("MAN"), of.named("LMN"))),
            List.of(of.named("LMNUP"), of.named("LMNDN"))),
        new Actuator.MotorValve(
            of.named("QLMNUP"),
            of.named("QLMNDN"),
            Optional.of(of.named("LMNR_HS")),
            Optional.of(of.named("LMNR_LS")),
            of.named("MTR_TM"),
            List.of(of.named("PULSE_TM"), of.named("BREAK_TM")),
            Optional.of(of.named("LMNR_IN")),
            Optional.empty()),
        any -> Scales.Linear.SAME);
  }

  private ControllerProfile profile(
      Operation operation, Actuator actuator, Function<Instance, Scales.Linear> output) {
    return new ControllerProfile(
        named("SP_INT"),
        named("PV"),
        named("LMN"),
        operation,
        ProcessInput.direct(named("PV_IN")),
        actuator,
        Optional.of(
            new PidProfile(
                IdealAlgorithm.of(
                        Stream.of("GAIN", "TI", "TD", "TM_LAG", "P_SEL", "I_SEL", "D_SEL")
                            .map(this::named)
                            .toArray(Variable[]::new))
                    .normalisedBy(now -> 100 / span(now)),
                now ->
                    Scales.inPerCent(
                        output.apply(now), now.get("LMN_LLM"), now.get("LMN_HLM"), input(now)),
                now -> now.get("DEADB_ON") * now.get("DEADB_W"),
                Weighting.unless(named("PFDB_SEL"), named("DFDB_SEL")),
                new StandIn())),
        Commands.NONE,
        // MAN is an in/out parameter, so the block may well keep it at the output.
        OwnWrites.tracking(named("MAN")),
        now ->
            now.get("I_SEL") != 0
                && now.get("I_ITL_ON") == 0
                && type.find("SMOO_CHG").filter(now::bool).isPresent(),
        now -> now.seconds(named("CYCLE")),
        Optional.empty());
  }

  private static double span(Instance now) {
    return now.get("SQRT_ON") != 0
        ? now.get("SQRT_HR") - now.get("SQRT_LR")
        : now.get("NM_PVHR") - now.get("NM_PVLR");
  }

  private static Scales.Linear input(Instance now) {
    double factor =
        (now.get("NM_PVHR") - now.get("NM_PVLR")) / (now.get("NM_PIHR") - now.get("NM_PILR"));
    return new Scales.Linear(factor, now.get("NM_PVLR") - factor * now.get("NM_PILR"));
  }

  private Operation.Switch selecting(Mode mode, String name) {
    return Operation.Switch.to(mode, named(name));
  }

  private Variable named(String name) {
    return type.variable(name);
  }
}
