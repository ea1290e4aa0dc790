package loopdesk.core.tuning;

import java.util.Locale;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.fit.Candidate;
import loopdesk.core.tuning.fit.Candidates;
import loopdesk.core.tuning.fit.Hypothesis;
import loopdesk.core.tuning.fit.Term;

/** The structures that identification chooses from. */
public enum ModelKind {
  /** One lag and a dead time. */
  FOPDT,
  /** Two lags, or a pair of complex poles, and a dead time. */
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

  static ModelKind of(Hypothesis model) {
    return model.has(Term.INTEGRATOR)
        ? INTEGRATING
        : model.has(Term.SECOND_LAG) || model.has(Term.OSCILLATION) ? SOPDT : FOPDT;
  }

  Candidate among(Candidates candidates) {
    return switch (this) {
      case FOPDT -> candidates.first();
      case SOPDT -> candidates.second();
      case INTEGRATING -> candidates.integrating();
    };
  }
}
