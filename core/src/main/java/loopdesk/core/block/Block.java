package loopdesk.core.block;

/** The code of a block, bound to one instance. It sees nothing but that instance. */
public interface Block {
  /** One call: reads the inputs, and updates the outputs and statics. Allocates nothing. */
  void call();

  /** Once before a simulation's first call. A process uses it to settle at its inputs. */
  default void start() {}
}
