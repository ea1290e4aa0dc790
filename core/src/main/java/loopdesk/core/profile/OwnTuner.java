package loopdesk.core.profile;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/**
 * A tuner within a controller, which steps the output once it has been readied and started. Only
 * clearing {@code request} stops it.
 *
 * @param start begins the step at the operating point; a change of the setpoint does so too
 * @param step what it adds to the output
 * @param parameters those in force that it sets
 * @param sets the others that it overwrites
 * @param model what it reports of the process
 * @param doubts about its last test, in the user's words
 */
@Internal
public record OwnTuner(
    Variable request,
    Variable start,
    Variable step,
    double leastStep,
    Function<Instance, Stage> stage,
    List<Variable> parameters,
    List<Variable> sets,
    List<Variable> model,
    Function<Instance, List<String>> doubts) {

  /** Where it stands. */
  public enum Stage {
    /** Not running, and without a result. */
    IDLE,
    READY,
    STEPPING,
    /** In automatic with new parameters, which it may yet correct. */
    CHECKING,
    /** Not running, after a design. */
    FINISHED
  }

  public static Optional<OwnTuner> of(BlockType type) {
    return ControllerProfile.find(type).flatMap(profile -> profile.commands().tuner());
  }

  public boolean isRunning(Instance now) {
    return stage.apply(now) != Stage.IDLE && stage.apply(now) != Stage.FINISHED;
  }
}
