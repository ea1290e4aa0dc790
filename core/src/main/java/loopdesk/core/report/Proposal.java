package loopdesk.core.report;

import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.tuning.Comparison;
import loopdesk.core.tuning.Design;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Rule;
import loopdesk.core.tuning.Steps;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * Parameters for a block, with all that the user is shown about them.
 *
 * @param rule the one that they come from; null for the optimum
 * @param cautions reasons to think again before writing them
 * @param restraints why the optimum is calmer or simpler than was asked for
 */
public record Proposal(
    Identification fit,
    @Nullable Rule rule,
    Comparison comparison,
    Figures rules,
    List<String> cautions,
    List<String> restraints) {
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
    Design optimum = Designer.design(fit, goal);
    Comparison comparison =
        Comparison.of(
            block,
            known,
            rule == null ? optimum.pid() : rule.apply(fit.model(), goal),
            fit,
            goal,
            steps);
    List<String> cautions =
        Stream.concat(
                Cautions.of(block, comparison.proposed().design(), goal, fit.noise()).stream(),
                Cautions.ofChange(comparison).stream())
            .toList();
    return new Proposal(
        fit,
        rule,
        comparison,
        Figures.ofRules(block, optimum, fit.model(), goal),
        cautions,
        rule == null ? Cautions.restraints(optimum, goal) : List.of());
  }
}
