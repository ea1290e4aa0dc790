package loopdesk.core.generic;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.block.StandIn;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.OwnWrites;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;

/**
 * A controller whose code and layout are not known. Its values live wherever they are bound, and
 * the rest of its variables describe it.
 */
@Internal
public final class Generic {
  private static final Declaration D = new Declaration("GENERIC", "generic");

  public static final Variable SP =
      D.real("SP", 0).unit(Unit.PROCESS).kind(Kind.OPERATING).group("values").in();
  public static final Variable PV =
      D.real("PV", 0).unit(Unit.PROCESS).kind(Kind.OUTPUT).group("values").in();
  public static final Variable LMN =
      D.real("LMN", 0).unit(Unit.OUTPUT).kind(Kind.OUTPUT).group("values").in();
  public static final Variable MAN_ON =
      D.bool("MAN_ON", false).kind(Kind.OPERATING).group("values").in();
  public static final Variable MAN =
      D.real("MAN", 0).unit(Unit.OUTPUT).kind(Kind.OPERATING).group("values").in();
  public static final Variable GAIN = D.real("GAIN", 1).group("tuning").in();
  public static final Variable TI = D.real("TI", 0).min(0).group("tuning").in();
  public static final Variable TD = D.real("TD", 0).min(0).group("tuning").in();
  static final Variable SERIES = D.bool("SERIES", false).group("form").in();
  static final Variable PARALLEL = D.bool("PARALLEL", false).group("form").in();
  static final Variable MINUTES = D.bool("MINUTES", false).group("form").in();
  static final Variable I_RATE = D.bool("I_RATE", false).group("form").in();
  static final Variable P_BAND = D.bool("P_BAND", false).group("form").in();
  static final Variable COOLS = D.bool("COOLS", false).group("form").in();
  static final Variable HAS_D = D.bool("HAS_D", false).group("form").in();
  static final Variable D_RATIO = D.real("D_RATIO", 5).range(2, 1000).group("form").in();
  static final Variable CYCLE = D.time("CYCLE", 100).min(1).role(Role.CYCLE).group("scale").in();
  static final Variable NORMED = D.bool("NORMED", false).group("scale").in();
  static final Variable PV_SPAN =
      D.real("PV_SPAN", 100).min(1e-6).unit(Unit.PROCESS).when("NORMED").group("scale").in();
  static final Variable LMN_LLM = D.real("LMN_LLM", 0).unit(Unit.OUTPUT).group("scale").in();
  static final Variable LMN_HLM = D.real("LMN_HLM", 100).unit(Unit.OUTPUT).group("scale").in();

  public static final BlockType TYPE =
      D.atLeast(LMN_HLM, 1, LMN_LLM)
          .check(Generic::inspect)
          .withoutAddresses()
          .describedBy(type -> describe())
          .build();

  public static final List<BlockDefinition> ALL =
      List.of(new BlockDefinition(TYPE, BlockDefinition.Family.PLC, null));

  private Generic() {}

  private static ControllerProfile describe() {
    return new ControllerProfile(
        SP,
        PV,
        LMN,
        Operation.of(
            List.of(Operation.Switch.to(Mode.MANUAL, MAN_ON)),
            Optional.of(Operation.ManualValue.like(MAN, LMN)),
            List.of()),
        ProcessInput.direct(PV),
        new Actuator.Continuous(),
        Optional.of(
            new PidProfile(
                new GenericAlgorithm(),
                now ->
                    new Scales(
                        Scales.Linear.SAME,
                        outputSpan(now) / 100,
                        now.get(LMN_LLM),
                        now.get(LMN_HLM),
                        Scales.Linear.SAME,
                        Scales.COUNTS),
                now -> 0,
                Weighting.ON_ERROR,
                new StandIn())),
        Commands.NONE,
        OwnWrites.NONE,
        // Nothing is known of its code, so nothing is promised of its output.
        now -> false,
        now -> now.seconds(CYCLE),
        Optional.empty());
  }

  static double outputSpan(Instance now) {
    return now.get(LMN_HLM) - now.get(LMN_LLM);
  }

  private static void inspect(Instance now, Consumer<Finding> report) {
    Texts text = Texts.of("generic");
    if (now.bool(SERIES) && now.bool(PARALLEL)) {
      report.accept(Finding.error(PARALLEL, text.get("twoForms")));
    }
    if (now.bool(SERIES) && now.bool(HAS_D)) {
      report.accept(Finding.info(HAS_D, text.get("seriesPi")));
    }
    if (now.get(LMN) < now.get(LMN_LLM) - outputSpan(now) / 100
        || now.get(LMN) > now.get(LMN_HLM) + outputSpan(now) / 100) {
      report.accept(Finding.warning(LMN, text.get("outputOutside")));
    }
  }
}
