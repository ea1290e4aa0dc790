package loopdesk.core.trend;

/** Steps through the samples of one signal in bounded memory. It starts before the first. */
public final class Samples {
  private final Archive archive;
  private final int signal;
  private final long to;
  private final Points chunk = new Points();
  private long from;
  private long first;
  private int at = -1;

  Samples(Archive archive, int signal, long from, long to) {
    this.archive = archive;
    this.signal = signal;
    this.from = from;
    this.to = to;
  }

  /** Moves on; false at the end, after which it must not be called again. */
  public boolean next() {
    do {
      if (++at >= chunk.size()) {
        long wanted = first + chunk.size();
        from = chunk.size() == 0 ? from : Math.max(from, chunk.time(chunk.size() - 1));
        long start = archive.chunk(signal, from, wanted, chunk);
        // A chunk that was joined meanwhile begins with samples that we have had.
        at = (int) Math.max(0, wanted - start);
        first = start;
        if (chunk.size() == 0) {
          return false;
        }
      }
    } while (time() < from);
    return time() <= to;
  }

  public long time() {
    return chunk.time(at);
  }

  /** NaN at the start of a gap. */
  public double value() {
    return chunk.value(at);
  }
}
