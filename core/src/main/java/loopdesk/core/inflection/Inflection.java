package loopdesk.core.inflection;

import loopdesk.core.base.Internal;

/**
 * Follows a step response, as it comes, to where it is steepest. Distances count from its start, in
 * its direction.
 */
@Internal
public final class Inflection {
  /** The slope must surely be this far below its peak before the peak counts as passed. */
  private static final double PASSED = 0.96;

  private final Log log;
  private final Measurement measurement;
  private final double start;
  private final int direction;
  private double surest;
  private double slope;
  private double time;
  private double height;
  private double risen;
  private boolean passed;

  public Inflection(Log log, Measurement measurement, double start, int direction) {
    this.log = log;
    this.measurement = measurement;
    this.start = start;
    this.direction = direction;
  }

  /** Looks at the latest entries; {@code least} is how far the response must have come to count. */
  public void update(double least) {
    int end = log.entries();
    int half = Math.max(1, end / 8);
    if (!log.isFresh() || end < 2) {
      return;
    }
    double early = direction * (log.value(end - 2 * half, end - half) - start);
    risen = direction * (log.value(end - half, end) - start);
    double span = half * log.step();
    double now = (risen - early) / span;
    double doubt =
        (4 * measurement.noise() * log.noiseLeft(half) + measurement.resolution() / 2) / span;
    if (now - doubt > surest) {
      surest = now - doubt;
      slope = now;
      time = (end - half) * log.step();
      height = (risen + early) / 2;
    }
    passed = now + doubt < PASSED * surest && risen > Math.max(least, 2 * band());
  }

  /** What noise alone may do. */
  private double band() {
    return 4 * Math.max(measurement.noise(), measurement.resolution());
  }

  public boolean isPassed() {
    return passed;
  }

  public boolean hasResponded() {
    return slope > 0 && risen > band() / 2;
  }

  public double risen() {
    return risen;
  }

  /** The steepest so far, per second. */
  public double slope() {
    return slope;
  }

  public double height() {
    return height;
  }

  /** Where the steepest tangent leaves the starting level: tu. */
  public double delay() {
    return slope > 0 ? time - height / slope : 0;
  }

  /** The seconds from the step to the steepest point. */
  public double time() {
    return time;
  }
}
