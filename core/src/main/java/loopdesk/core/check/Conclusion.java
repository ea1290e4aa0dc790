package loopdesk.core.check;

import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/** What a response says about new parameters, or why it says nothing. */
@Internal
public enum Conclusion {
  AS_PREDICTED,
  /** There is no prediction to compare it with. */
  MEASURED,
  SWINGS,
  OVERSHOOTS,
  SLOWER,
  FASTER,
  WAITING,
  UNSETTLED,
  GAP,
  MANUAL,
  RETUNED,
  /** The setpoint moved again. */
  MOVED,
  RESTLESS,
  SMALL,
  /** The output did not answer the step. */
  IDLE,
  LIMITED,
  /** The controller in force is not the proposed one. */
  ALTERED,
  /** The process variable agrees, and the output swings. */
  HUNTS,
  LOAD,
  /** It differs, and a disturbance explains that as well as another process does. */
  UNCLEAR;

  private static final Texts TEXT = Texts.of("check");

  public boolean differs() {
    return this == SWINGS || this == OVERSHOOTS || this == SLOWER || this == FASTER;
  }

  public boolean isDecided() {
    return this == AS_PREDICTED || this == MEASURED || differs();
  }

  /** Whether it says why there is no verdict. */
  public boolean isObstacle() {
    return !isDecided() && this != WAITING && this != UNSETTLED;
  }

  /** In a word or two. */
  public String headline() {
    return TEXT.get("head." + (differs() ? "differs" : isObstacle() ? "cannotTell" : name()));
  }

  /** The headline, with how or why. */
  public String text() {
    return TEXT.get("verdict", headline(), TEXT.get("is." + name()));
  }

  /** The one thing to do next. */
  public String advice() {
    return TEXT.get("next." + name());
  }
}
