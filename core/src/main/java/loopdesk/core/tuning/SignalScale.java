package loopdesk.core.tuning;

import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/**
 * How a recorded signal relates to the block's own value. A wrong choice scales the gain wrongly.
 */
public enum SignalScale {
  /** As the block holds it: LMN or PV. */
  BLOCK,
  /** In per cent of the range, without the block's factor and offset. */
  PERCENT,
  /** As the analog module has it, with 27648 for 100 %: LMN_PER or PV_PER. */
  COUNTS,
  /** From 0 to 1 for the whole range, as for an output that is off or on. */
  @Internal
  FRACTION;

  public String label() {
    return Texts.of("tuning").get("scale." + name());
  }

  /** What a signal's name suggests. */
  public static SignalScale suggestedBy(String name) {
    return name.matches("(?i).*(_PER|\\bP[IQEA]W ?\\d+)\\b.*") ? COUNTS : BLOCK;
  }
}
