package loopdesk.core.report;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.Comparison;
import loopdesk.core.tuning.Design;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.Quirks;
import loopdesk.core.tuning.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What the user has to accept, in so many words, before a proposal may be written. Whatever offers
 * to write one asks here first.
 *
 * @param reasons in the user's words, by their kind; empty if the proposal may simply be applied
 */
@Internal
public record Consent(Map<Reason, String> reasons) {
  /** A gain is far from the present one from this factor on. */
  private static final double FAR = 5;

  private static final Texts TEXT = Texts.of("report");

  /** The kinds of reason. */
  public enum Reason {
    OPPOSITE_SIGN,
    FAR_GAIN,
    FRAGILE,
    DOUBTFUL_FIT
  }

  public static Consent of(Proposal proposal) {
    Comparison.Side present = proposal.comparison().present();
    return of(
        proposal.fit(),
        present == null ? null : present.design().pid(),
        proposal.comparison().proposed().design());
  }

  /** {@code present} is the loop's working controller, or null if it has none. */
  public static Consent of(Identification fit, @Nullable Pid present, Design proposed) {
    Map<Reason, String> reasons = new EnumMap<>(Reason.class);
    double ratio = present == null ? 1 : proposed.pid().gain() / present.gain();
    if (Double.isFinite(ratio) && ratio < 0) {
      reasons.put(Reason.OPPOSITE_SIGN, TEXT.get("caution.sign"));
    } else if (Double.isFinite(ratio) && Math.max(ratio, 1 / ratio) > FAR) {
      reasons.put(
          Reason.FAR_GAIN,
          TEXT.get(
              ratio > 1 ? "caution.stronger" : "caution.weaker",
              Numbers.show(Math.max(ratio, 1 / ratio), 2)));
    }
    if (!proposed.analysis().stable()) {
      reasons.put(Reason.FRAGILE, TEXT.get("caution.unstable"));
    } else if (proposed.effect() == Quirks.Effect.HUNTS) {
      reasons.put(Reason.FRAGILE, TEXT.get("caution.hunts"));
    } else if (proposed.effect() == Quirks.Effect.BURSTS) {
      reasons.put(Reason.FRAGILE, TEXT.get("caution.bursts"));
    } else if (proposed.ms() > Goal.FAST + 0.05) {
      reasons.put(Reason.FRAGILE, TEXT.get("caution.fragile", Figures.ms(proposed.ms())));
    }
    if (fit.verdict() != Verdict.GOOD) {
      reasons.put(Reason.DOUBTFUL_FIT, TEXT.get("caution.doubtful", fit.evidence().advice()));
    }
    return new Consent(Collections.unmodifiableMap(reasons));
  }

  public boolean isNeeded() {
    return !reasons.isEmpty();
  }

  /** Whether having accepted these kinds of reason is enough. */
  public boolean isGivenBy(Set<Reason> accepted) {
    return accepted.containsAll(reasons.keySet());
  }

  /** That of the whole result: a good fit does not make a proposal good that needs consent. */
  public Verdict verdict() {
    return isNeeded() ? Verdict.DOUBTFUL : Verdict.GOOD;
  }

  /** The verdict in plain words, with the one thing to do next. */
  public String summary(Identification fit) {
    return isNeeded() && fit.verdict() == Verdict.GOOD
        ? verdict().label() + " " + reasons.values().iterator().next()
        : fit.summary();
  }
}
