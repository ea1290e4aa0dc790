package loopdesk.core.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.Averaging;
import loopdesk.core.tuning.Bargain;
import loopdesk.core.tuning.Comparison;
import loopdesk.core.tuning.Design;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Rule;
import loopdesk.core.tuning.SetpointGoal;
import loopdesk.core.tuning.Steps;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * Parameters for a block, with all that the user is shown about them.
 *
 * @param rule the one that they come from; null for the optimum
 * @param cautions reasons to think again before writing them
 * @param restraints why the optimum is calmer or simpler than was asked for
 * @param method how they were found, in the user's words
 */
public record Proposal(
    Identification fit,
    @Nullable Rule rule,
    Comparison comparison,
    Figures rules,
    List<String> cautions,
    List<String> restraints,
    @Internal String method) {
  private static final Texts TEXT = Texts.of("report");

  @Internal
  public Proposal {}

  public Proposal(
      Identification fit,
      @Nullable Rule rule,
      Comparison comparison,
      Figures rules,
      List<String> cautions,
      List<String> restraints) {
    this(
        fit,
        rule,
        comparison,
        rules,
        cautions,
        restraints,
        rule == null ? aim(comparison.goal()) : rule.label());
  }

  private static String aim(Goal goal) {
    SetpointGoal setpoint = goal.setpoint();
    String aim =
        TEXT.get(
            setpoint.foremost() ? "fact.forSetpoints" : "fact.optimised", Figures.ms(goal.ms()));
    return setpoint.isBound()
        ? TEXT.get("fact.bounded", aim, Figures.perCent(setpoint.overshoot()))
        : aim;
  }

  /**
   * {@code known} tells whether the block's present values are the user's, and so worth comparing.
   */
  public static Proposal of(
      TunedBlock block,
      boolean known,
      Identification fit,
      Goal goal,
      @Nullable Rule rule,
      Steps steps) {
    Bargain bargain = Designer.bargain(fit, goal);
    Design optimum = bargain.design();
    Comparison comparison =
        rule == null
            ? Comparison.of(block, known, optimum.pid(), optimum.weights(), fit, goal, steps)
            : Comparison.of(block, known, rule.apply(fit.model(), goal), fit, goal, steps);
    List<String> restraints =
        Stream.of(
                Cautions.ofPrice(bargain, fit.model(), goal),
                Cautions.restraints(optimum, goal),
                Cautions.ofTrial(comparison))
            .flatMap(List::stream)
            .toList();
    return new Proposal(
        fit,
        rule,
        comparison,
        Figures.ofRules(block, optimum, fit.model(), goal),
        cautions(block, fit, comparison),
        rule == null ? restraints : List.of());
  }

  /** For a level that is to take up changes of the flow. */
  @Internal
  public static Proposal averaging(
      TunedBlock block, boolean known, Identification fit, Goal goal, Averaging room, Steps steps) {
    Comparison comparison =
        Comparison.of(
            block,
            known,
            room.design(fit, goal).pid(),
            fit,
            goal,
            steps.withSizes(steps.setpoint(), room.flowStep()));
    return new Proposal(
        fit,
        null,
        comparison,
        Figures.ofRules(block, Designer.design(fit, goal), fit.model(), goal),
        cautions(block, fit, comparison),
        List.of(TEXT.get("restraint.averaging")),
        TEXT.get("fact.averaging", room.swing(), room.flowStep()));
  }

  private static List<String> cautions(
      TunedBlock block, Identification fit, Comparison comparison) {
    Design proposed = comparison.proposed().design();
    Comparison.Side present = comparison.present();
    Stream<String> change =
        Consent.of(fit, present == null ? null : present.design().pid(), proposed)
            .reasons()
            .entrySet()
            .stream()
            .filter(reason -> reason.getKey() != Consent.Reason.DOUBTFUL_FIT)
            .map(Map.Entry::getValue);
    return Stream.concat(
            Cautions.of(block, proposed, comparison.goal(), fit.noise()).stream(), change)
        .distinct()
        .toList();
  }
}
