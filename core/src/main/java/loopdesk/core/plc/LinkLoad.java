package loopdesk.core.plc;

import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/**
 * What a connection has asked of its CPU over the last seconds.
 *
 * @param share of the time, from 0 to 1, in which a request was under way
 * @param cap the most requests a second, or {@link #NO_CAP}; tests and writes come on top
 */
@Internal
public record LinkLoad(double requestsPerSecond, double share, int cap) {
  public static final int NO_CAP = 0;

  /** A cap as a user gave it, or an {@link InputException}. */
  public static int checkedCap(int requestsPerSecond) {
    if (requestsPerSecond < 0) {
      throw new InputException(Texts.of("link").get("badCap", requestsPerSecond));
    }
    return requestsPerSecond;
  }
}
