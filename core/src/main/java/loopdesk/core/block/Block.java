package loopdesk.core.block;

import java.time.Duration;
import java.util.Optional;
import loopdesk.core.base.Internal;

/** The code of a block, bound to one instance. It sees nothing but that instance. */
public interface Block {
  /** One call: reads the inputs, and updates the outputs and statics. Allocates nothing. */
  void call();

  /** Once before a simulation's first call. A process uses it to settle at its inputs. */
  default void start() {}

  /** The time between calls that it is set up for, where that is not its CYCLE. */
  @Internal
  default Optional<Duration> interval() {
    return Optional.empty();
  }

  /** Stands in for the CPU's clock, for a block that measures how often it is called. */
  @Internal
  default void calledEvery(double seconds) {}

  /** Makes a copy from a plant run by itself, without the program that was round it. */
  @Internal
  default void detach() {}

  /** What its program does in OB100, when the CPU goes from STOP to RUN. */
  @Internal
  default void warmRestart() {}
}
