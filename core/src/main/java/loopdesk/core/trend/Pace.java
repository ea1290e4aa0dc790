package loopdesk.core.trend;

import java.time.Duration;

/** Stamps the sweeps of one feed, and tells how well they keep their period. Times are in µs. */
final class Pace {
  private static final long LONGEST_SILENCE = 2_000_000;

  private final long period;
  private final long tick;
  private long last = -1;
  private long interval;
  private long quickest = Long.MAX_VALUE / 2;
  private long first;
  private long slot = -1;
  private long missed;
  private int weight = 1;
  private double cycle = Double.NaN;

  Pace(Duration period) {
    this.period = Math.max(1, period.toNanos() / 1000);
    tick = this.period >= 10_000 ? 1000 : this.period >= 1000 ? 100 : 1;
  }

  /**
   * The middle of a request, rounded to what its period can tell: finer jitter only costs room. A
   * sweep that took longer than those before it was waiting for the link, and not yet reading.
   */
  long stamp(long askedNanos, long answeredNanos) {
    // It creeps up, so that one quick failure or a link that has become slower is outgrown.
    quickest = Math.min(answeredNanos - askedNanos, quickest + quickest / 16 + 100_000);
    long time = Math.max(last, (answeredNanos - quickest / 2) / 1000 / tick * tick);
    count(askedNanos / 1000);
    interval = last < 0 ? 0 : time - last;
    if (last >= 0) {
      cycle = Double.isNaN(cycle) ? interval / 1e6 : cycle + (interval / 1e6 - cycle) / weight;
      weight = Math.min(16, weight + 1);
    }
    last = time;
    return time;
  }

  /** A sweep that is late by less than a period has not been missed. */
  private void count(long asked) {
    first = slot < 0 ? asked : first;
    missed = Math.max(0, (asked - first + period / 20) / period - slot - 1);
    slot += missed + 1;
  }

  /** Sweeps that were due before the latest one and did not happen. */
  long missed() {
    return missed;
  }

  /** Whether so long went by before the latest sweep that no line may be drawn across it. */
  boolean stalled() {
    return interval > Math.max(3 * period, period + LONGEST_SILENCE);
  }

  double cycle() {
    return cycle;
  }
}
