package loopdesk.core.tuning;

import java.util.Comparator;

/** A structure with its best values so far, and the sum of their squared errors. */
record Candidate(ModelKind kind, ProcessModel model, double squares) {
  static final Comparator<Candidate> BY_ERROR = Comparator.comparingDouble(Candidate::squares);

  Candidate orBetter(Candidate other) {
    return other.squares < squares ? other : this;
  }
}
