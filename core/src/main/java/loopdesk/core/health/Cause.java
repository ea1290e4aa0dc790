package loopdesk.core.health;

import java.util.Locale;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/** What can be wrong with a loop, the gravest first. */
@Internal
public enum Cause {
  FROZEN(95),
  STICTION(80),
  TIGHT_TUNING(75),
  TOO_MUCH_INTEGRAL(70),
  SATURATED(65),
  BACKLASH(60),
  MANUAL(55),
  /** It oscillates, and the data do not say why. */
  OSCILLATION(50),
  OUTSIDE(45),
  OFFSET(40),
  SLUGGISH(35),
  NOISY(30),
  QUANTISED(20),
  COMPRESSED(0),
  TOO_LITTLE_DATA(0);

  private final int weight;

  Cause(int weight) {
    this.weight = weight;
  }

  int weight() {
    return weight;
  }

  /** False for what is wrong with the record, and not with the loop. */
  public boolean isFault() {
    return weight > 0;
  }

  /** Whether new parameters can mend it. */
  public boolean isOfTuning() {
    return this == TIGHT_TUNING || this == TOO_MUCH_INTEGRAL || this == OFFSET || this == SLUGGISH;
  }

  /** The name in JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label() {
    return Texts.of("health").get(key());
  }

  /** One sentence on what to do. */
  public String advice() {
    return Texts.of("health").get(key() + ".do");
  }

  /** The test that would settle it. */
  public String test() {
    return Texts.of("health").get(key() + ".test");
  }
}
