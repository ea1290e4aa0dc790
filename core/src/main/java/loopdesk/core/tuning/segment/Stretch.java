package loopdesk.core.tuning.segment;

import loopdesk.core.base.Internal;

/**
 * Rows that are fit to identify from.
 *
 * @param clarity how many times the responses in it exceed what the output does anyway
 */
@Internal
public record Stretch(int from, int to, double clarity) {
  public int size() {
    return to - from;
  }
}
