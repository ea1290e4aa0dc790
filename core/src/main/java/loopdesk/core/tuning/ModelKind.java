package loopdesk.core.tuning;

import java.util.Locale;
import loopdesk.core.base.Texts;

/** The structures that identification chooses from. */
public enum ModelKind {
  /** One lag and a dead time. */
  FOPDT,
  /** Two lags and a dead time. */
  SOPDT,
  /** An integrator, one lag and a dead time. */
  INTEGRATING;

  /** The name on the command line and in JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label() {
    return Texts.of("tuning").get("model." + key());
  }
}
