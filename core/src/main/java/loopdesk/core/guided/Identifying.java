package loopdesk.core.guided;

import loopdesk.core.tuning.Identification;
import loopdesk.core.base.Internal;
import java.util.Optional;
/** A test from which Loopdesk fits a model of the process. */
@Internal
public interface Identifying extends Experiment {
  /** The model so far, if the process has responded and the model explains it. */
  Optional<Identification> fit();
}
