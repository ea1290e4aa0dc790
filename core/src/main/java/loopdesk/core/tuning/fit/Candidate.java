package loopdesk.core.tuning.fit;

import java.util.Comparator;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.model.Dynamics;

/** A hypothesis with its best values so far, and the sum of their squared errors. */
@Internal
public record Candidate(Hypothesis model, double squares) {
  static final Comparator<Candidate> BY_ERROR = Comparator.comparingDouble(Candidate::squares);

  Candidate orBetter(Candidate other) {
    return other.squares < squares ? other : this;
  }

  public Dynamics dynamics() {
    return model.dynamics();
  }
}
