package loopdesk.core.tuning;

import java.util.Locale;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/** How far a result can be trusted. */
@Internal
public enum Verdict {
  GOOD,
  /** There is a proposal, but the user has to accept the doubts before it is written. */
  DOUBTFUL,
  /** Not even the sign of the gain is known, so there is no proposal. */
  REFUSED;

  /** The name in JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label() {
    return Texts.of("tuning").get("verdict." + key());
  }
}
