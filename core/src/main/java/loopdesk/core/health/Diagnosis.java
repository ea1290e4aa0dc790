package loopdesk.core.health;

import java.util.Arrays;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/**
 * One thing that is wrong with a loop.
 *
 * @param message what was seen, in the user's words
 */
@Internal
public record Diagnosis(Cause cause, Certainty certainty, String message) {
  public static Diagnosis of(Cause cause, Certainty certainty, String key, Object... figures) {
    Object[] rounded =
        Arrays.stream(figures)
            .map(one -> one instanceof Double d ? Numbers.show(d, 2) : one)
            .toArray();
    return new Diagnosis(cause, certainty, Texts.of("health").get(key, rounded));
  }

  /** Such as "Stiction (likely)". */
  public String title() {
    return certainty == Certainty.CERTAIN
        ? cause.label()
        : cause.label() + " (" + certainty.label() + ")";
  }

  double weight() {
    return cause.weight() * (certainty == Certainty.POSSIBLE ? 0.8 : 1);
  }
}
