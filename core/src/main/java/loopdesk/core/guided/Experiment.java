package loopdesk.core.guided;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The plan of a test. It sees only readings of the loop's instance, and asks for writes; a {@link
 * TestRun} makes them and keeps the limits. {@link #sample} and {@link #advance} are called from
 * different threads, with times in seconds from the start.
 */
public interface Experiment {
  /** What to do now: write these values, if any, or end. */
  record Turn(Status status, Map<Variable, Double> writes, @Nullable Ending ending) {
    static Turn waiting(Status status) {
      return new Turn(status, Map.of(), null);
    }

    static Turn writing(Status status, Map<Variable, Double> writes) {
      return new Turn(status, writes, null);
    }

    static Turn ending(Status status, Ending ending) {
      return new Turn(status, Map.of(), ending);
    }
  }

  /** The instance as it was when the test was planned. */
  Instance start();

  Limits limits();

  /** How often to read. */
  Duration period();

  /** The settings that nobody else may change during the test. */
  Set<Variable> watched();

  /** Whether this change of a watched setting, by someone else, ends the test. */
  @Internal
  default boolean isDisturbedBy(Change change) {
    return true;
  }

  /** Whether it holds a motor's signal on for a time. Only the built-in simulator allows that. */
  @Internal
  default boolean timesMotor() {
    return false;
  }

  /** Whether it only looks. It then needs no unlocked connection, and cannot write. */
  @Internal
  default boolean onlyWatches() {
    return false;
  }

  /** The farthest values that it will write, as far as that is known beforehand. */
  @Internal
  default Map<Variable, Double> farthest() {
    return Map.of();
  }

  /** What the user must still do if it ends now, in a sentence; usually nothing. */
  @Internal
  default String reminder() {
    return "";
  }

  /** What puts the loop back, in stages; the block is called at least once between two. */
  List<Map<Variable, Double>> restoring();

  /** The stages that end a test which went to its end. */
  default List<Map<Variable, Double>> finishing() {
    return restoring();
  }

  /** Takes each reading. It must be quick. */
  default void sample(Instance now, double seconds) {}

  Turn advance(Instance now, double seconds);
}
