package loopdesk.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.Bargain;
import loopdesk.core.tuning.Comparison;
import loopdesk.core.tuning.Design;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Quirks;
import loopdesk.core.tuning.TunedBlock;

/** What the user should know about a proposal before writing it. */
public final class Cautions {
  private static final Texts TEXT = Texts.of("report");

  private Cautions() {}

  /** About a design; {@code noise} is the process variable's, or 0 if it is not known. */
  public static List<String> of(TunedBlock block, Design design, Goal goal, double noise) {
    List<String> cautions = new ArrayList<>();
    block.caveat().ifPresent(cautions::add);
    Pid pid = design.pid();
    double noiseGain = pid.noiseGain(goal.cycle());
    double share = 100 * noise * noiseGain / (block.outputHigh() - block.outputLow());
    if (!design.analysis().stable()) {
      cautions.add(TEXT.get("caution.unstable"));
    } else if (design.effect() == Quirks.Effect.HUNTS) {
      cautions.add(TEXT.get("caution.hunts"));
    } else if (design.effect() == Quirks.Effect.BURSTS) {
      cautions.add(TEXT.get("caution.bursts"));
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
    Quirks quirks = goal.quirks();
    if (quirks != null && optimum.effect() == Quirks.Effect.CALMED) {
      reasons.add(TEXT.get("restraint.motor", Numbers.showSeconds(quirks.travelTime())));
    }
    if (optimum.pid().noiseGain(goal.cycle()) > 0.97 * goal.maxGain()) {
      reasons.add(TEXT.get("restraint.wear"));
    }
    if (optimum.ms() < goal.ms() - 0.03 && optimum.worstMs() > optimum.ms() + 0.03) {
      reasons.add(
          TEXT.get("restraint.uncertain", Figures.ms(optimum.ms()), Figures.ms(optimum.worstMs())));
    }
    if (optimum.effect() == Quirks.Effect.WITHOUT_D) {
      reasons.add(TEXT.get("restraint.bursts"));
    } else if (goal.derivative() && !optimum.pid().hasDerivative()) {
      boolean noisy = Math.abs(optimum.pid().gain()) * goal.filter() > goal.maxGain();
      reasons.add(TEXT.get(noisy ? "restraint.noisyDerivative" : "restraint.noDerivative"));
    }
    return reasons;
  }

  /** What a bound on the overshoot costs, and how to get it for nothing. */
  @Internal
  public static List<String> ofPrice(Bargain bargain, ProcessModel model, Goal goal) {
    Design unbound = bargain.unbound();
    if (!goal.setpoint().isBound() || bargain.design().equals(unbound)) {
      return goal.setpoint().isBound() ? List.of(TEXT.get("price.none")) : List.of();
    }
    String without = Figures.perCent(unbound.overshoot());
    if (bargain.price() < 1.005 && !bargain.design().weights().equals(unbound.weights())) {
      return List.of(TEXT.get("price.weights", without));
    }
    String price = TEXT.get("price.load", Numbers.showFixed(bargain.price(), 2), without);
    OptionalDouble lag =
        bargain.price() > 1.1 ? bargain.setpointLag(model, goal) : OptionalDouble.empty();
    return lag.isPresent()
        ? List.of(price + " " + TEXT.get("price.lag", Numbers.showSeconds(lag.getAsDouble())))
        : List.of(price);
  }

  /** Where the simulated step is not the one that the design's figures are for. */
  static List<String> ofTrial(Comparison comparison) {
    return comparison.goal().setpoint().isBound() && comparison.proposed().setpoint().limited()
        ? List.of(TEXT.get("restraint.limited"))
        : List.of();
  }
}
