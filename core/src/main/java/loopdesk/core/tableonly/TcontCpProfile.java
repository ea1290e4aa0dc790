package loopdesk.core.tableonly;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import loopdesk.core.base.Texts;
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

/** TCONT_CP as the rest of Loopdesk sees it. */
final class TcontCpProfile {
  /** The D_F that is assumed where the instance holds none that can be. */
  private static final double USUAL_FILTER = 5;

  private TcontCpProfile() {}

  static ControllerProfile describe(BlockType type) {
    Function<String, Variable> named = type::variable;
    Variable manual = named.apply("MAN");
    Predicate<Instance> tuning = now -> now.get("PHASE") >= 2 && now.get("PHASE") <= 5;
    return new ControllerProfile(
        named.apply("SP_INT"),
        named.apply("PV"),
        named.apply("LMN"),
        new Operation(
            List.of(Operation.Switch.to(Mode.MANUAL, named.apply("MAN_ON"))),
            Optional.of(
                Operation.ManualValue.before(
                    manual,
                    named.apply("LMN"),
                    named.apply("LMN_FAC"),
                    named.apply("LMN_OFFS"),
                    true)),
            List.of(),
            tuning,
            any -> true),
        ProcessInput.direct(named.apply("PV_IN")),
        new Actuator.Continuous(),
        Optional.of(
            new PidProfile(
                IdealAlgorithm.of(named.apply("GAIN"), named.apply("TI"), named.apply("TD"))
                    .filteredBy(now -> now.get("D_F") >= 1 ? now.get("D_F") : USUAL_FILTER),
                TcontCpProfile::scales,
                now -> now.get("DEADB_W"),
                Weighting.factor(type.variable("PFAC_SP")),
                new StandIn())),
        new Commands(
            List.of(
                Commands.Command.request(named.apply("TUN_ON"), now -> now.get("PHASE") != 0),
                Commands.Command.request(named.apply("TUN_ST"), tuning),
                Commands.Command.cleared(named.apply("SAVE_PAR")),
                inManual(named.apply("UNDO_PAR")),
                inManual(named.apply("LOAD_PID"))),
            Optional.empty()),
        OwnWrites.tracking(manual),
        now -> now.get("TI") > 0 && now.get("I_ITL_ON") == 0,
        now -> now.seconds(named.apply("CYCLE")),
        Optional.empty());
  }

  private static Commands.Command inManual(Variable bit) {
    return Commands.Command.cleared(bit)
        .onlyIf(Instance::isManual, () -> Texts.of("db").get("onlyInManual", bit));
  }

  /** Temperature modules come in tenths or hundredths of a degree. */
  private static Scales scales(Instance now) {
    double mode = now.get("PER_MODE");
    return new Scales(
        new Scales.Linear(now.get("LMN_FAC"), now.get("LMN_OFFS")),
        1,
        now.get("LMN_LLM"),
        now.get("LMN_HLM"),
        new Scales.Linear(now.get("PV_FAC"), now.get("PV_OFFS")),
        mode == 0 ? 10 : mode == 1 ? 100 : Scales.COUNTS);
  }
}
