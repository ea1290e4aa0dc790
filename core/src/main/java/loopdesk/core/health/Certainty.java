package loopdesk.core.health;

import java.util.Locale;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/** How sure a diagnosis is. Routine data only ever suggest the cause of an oscillation. */
@Internal
public enum Certainty {
  POSSIBLE,
  LIKELY,
  /** Seen in the data, and not inferred. */
  CERTAIN;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label() {
    return Texts.of("health").get(key());
  }
}
