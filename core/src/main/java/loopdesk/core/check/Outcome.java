package loopdesk.core.check;

import loopdesk.core.base.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A conclusion, with the curves that it rests on.
 *
 * @param measured null until there has been a step
 * @param predicted for that same step; null also where there is no model
 * @param ended whether further samples can add nothing to this response
 */
@Internal
public record Outcome(
    Conclusion conclusion,
    @Nullable SetpointResponse measured,
    @Nullable SetpointResponse predicted,
    boolean ended) {

  public static Outcome without(Conclusion why) {
    return new Outcome(why, null, null, true);
  }

  /** Whether no other response is needed. */
  public boolean isFinal() {
    return ended && conclusion.isDecided();
  }
}
