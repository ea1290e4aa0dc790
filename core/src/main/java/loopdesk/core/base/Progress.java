package loopdesk.core.base;

/** How long work says where it is, and learns that the user has cancelled it. */
@FunctionalInterface
public interface Progress {
  /** For callers that neither watch nor cancel. */
  Progress NONE = (fraction, step) -> {};

  /**
   * Called often, on the working thread.
   *
   * @param fraction from 0 to 1, or negative if unknown
   * @param step what is being done, in the user's words; may be empty
   * @throws java.util.concurrent.CancellationException once the user has cancelled
   */
  void report(double fraction, String step);
}
