package loopdesk.core.guided;

import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/**
 * What a valve test found, in the unit of its steps. Both figures are good to about one step.
 *
 * @param backlash the travel that is lost at each reversal; NaN if the test cannot tell
 * @param stiction how far the output must move before the valve breaks loose; NaN likewise
 */
@Internal
public record ValveFinding(double backlash, double stiction, double step) {
  private static final Texts TEXT = Texts.of("guided");

  public boolean isClear() {
    return !Double.isNaN(backlash);
  }

  public boolean isSound() {
    return backlash < step && stiction < step;
  }

  public String describe() {
    return isClear()
        ? TEXT.get("valve.found", show(backlash), show(stiction), step)
        : TEXT.get("valve.unclear", 2 * ValveTest.REACH * step);
  }

  private String show(double size) {
    return size < step ? TEXT.get("valve.below", step) : Numbers.show(size, 2);
  }

  public String advice() {
    return TEXT.get(
        !isClear()
            ? "valve.again"
            : isSound() ? "valve.sound" : stiction >= step ? "valve.sticks" : "valve.plays");
  }
}
