package loopdesk.core.guided;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** A test in which the block finds its parameters itself, and puts them in force. */
@Internal
public interface SelfTuning extends Experiment {
  /** The instance as the tuner has left it, once the test is complete. */
  Optional<Instance> found();

  /** The parameters in force that the tuner sets. */
  List<Variable> parameters();

  /** What puts the parameters of before the test back into force. */
  Map<Variable, Double> earlierParameters();
}
