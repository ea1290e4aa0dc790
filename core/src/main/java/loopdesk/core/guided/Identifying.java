package loopdesk.core.guided;

import java.util.Optional;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.Identification;

/** A test from which Loopdesk fits a model of the process. */
@Internal
public interface Identifying extends Experiment {
  /** The model so far, if the process has responded and the model explains it. */
  Optional<Identification> fit();
}
