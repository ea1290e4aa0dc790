package loopdesk.core.report;

import java.util.ArrayList;
import java.util.List;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.Comparison;
import loopdesk.core.tuning.Design;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.TunedBlock;

/** What the user should know about a proposal before writing it. */
public final class Cautions {
  private static final Texts TEXT = Texts.of("report");

  private Cautions() {}

  /** About a design; {@code noise} is the process variable's, or 0 if it is not known. */
  public static List<String> of(TunedBlock block, Design design, Goal goal, double noise) {
    List<String> cautions = new ArrayList<>();
    Pid pid = design.pid();
    double noiseGain = pid.noiseGain(goal.cycle());
    double share = 100 * noise * noiseGain / (block.outputHigh() - block.outputLow());
    if (!design.analysis().stable()) {
      cautions.add(TEXT.get("caution.unstable"));
    } else if (design.ms() > Goal.FAST + 0.05) {
      cautions.add(TEXT.get("caution.fragile", Figures.ms(design.ms())));
    }
    if (share > 1.05 * Goal.USUAL_WEAR) {
      cautions.add(TEXT.get("caution.wear", Numbers.show(share, 2)));
    }
    return cautions;
  }

  /** Why an optimum is calmer or simpler than was asked for. */
  public static List<String> restraints(Design optimum, Goal goal) {
    List<String> reasons = new ArrayList<>();
    if (optimum.pid().noiseGain(goal.cycle()) > 0.97 * goal.maxGain()) {
      reasons.add(TEXT.get("restraint.wear"));
    }
    if (optimum.ms() < goal.ms() - 0.03 && optimum.worstMs() > optimum.ms() + 0.03) {
      reasons.add(
          TEXT.get("restraint.uncertain", Figures.ms(optimum.ms()), Figures.ms(optimum.worstMs())));
    }
    if (goal.derivative() && !optimum.pid().hasDerivative()) {
      boolean noisy = Math.abs(optimum.pid().gain()) * goal.filter() > goal.maxGain();
      reasons.add(TEXT.get(noisy ? "restraint.noisyDerivative" : "restraint.noDerivative"));
    }
    return reasons;
  }

  /** About the change from the present parameters. */
  static List<String> ofChange(Comparison comparison) {
    Comparison.Side present = comparison.present();
    double ratio =
        present == null
            ? 1
            : comparison.proposed().design().pid().gain() / present.design().pid().gain();
    if (ratio < 0 && Double.isFinite(ratio)) {
      return List.of(TEXT.get("caution.sign"));
    }
    return Double.isFinite(ratio) && (ratio > 20 || ratio < 0.05)
        ? List.of(TEXT.get("caution.scale"))
        : List.of();
  }
}
