package loopdesk.link;

import loopdesk.core.plc.LinkLoad;

/** Counts requests and the time that they took, over the last ten seconds. Not thread-safe. */
final class LoadMeter {
  private static final long SECOND = 1_000_000_000L;
  private static final int SECONDS = 10;

  private final long start;
  private final int[] requests = new int[SECONDS];
  private final long[] busy = new long[SECONDS];
  private long second;

  LoadMeter(long start) {
    this.start = start;
  }

  void add(long sent, long answered) {
    moveTo(answered);
    requests[(int) (second % SECONDS)]++;
    busy[(int) (second % SECONDS)] += answered - sent;
  }

  LinkLoad load(long now, int cap) {
    moveTo(now);
    double nanos = Math.max(SECOND, now - start - Math.max(0, second - SECONDS + 1) * SECOND);
    long allRequests = 0;
    long allBusy = 0;
    for (int i = 0; i < SECONDS; i++) {
      allRequests += requests[i];
      allBusy += busy[i];
    }
    return new LinkLoad(allRequests / nanos * SECOND, Math.min(1, allBusy / nanos), cap);
  }

  private void moveTo(long now) {
    long present = (now - start) / SECOND;
    for (long i = Math.max(second, present - SECONDS) + 1; i <= present; i++) {
      requests[(int) (i % SECONDS)] = 0;
      busy[(int) (i % SECONDS)] = 0;
    }
    second = present;
  }
}
