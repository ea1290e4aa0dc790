package loopdesk.core.guided;

import java.time.Duration;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/** What ends a test: the process variable leaving its band, or the time running out. */
public record Limits(double low, double high, Duration time) {
  private static final Texts TEXT = Texts.of("guided");

  public Limits {
    if (!(low < high)) {
      throw new InputException(TEXT.get("limits.order"));
    }
    if (time.toSeconds() < 1) {
      throw new InputException(TEXT.get("limits.time"));
    }
  }

  /** For a test that only watches, and so has no band to keep. */
  @Internal
  public static Limits of(Duration time) {
    return new Limits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, time);
  }

  boolean allows(double value) {
    return value >= low && value <= high;
  }

  /** Refuses a test that would start outside the band, or aim at a setpoint that is not inside. */
  void require(double measured, double target) {
    if (!allows(measured)) {
      throw new InputException(TEXT.get("limits.outside", measured, low, high));
    }
    if (!(target > low && target < high)) {
      throw new InputException(TEXT.get("limits.target", target, low, high));
    }
  }
}
