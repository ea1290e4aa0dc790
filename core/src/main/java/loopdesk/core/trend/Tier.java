package loopdesk.core.trend;

import org.jspecify.annotations.Nullable;

/**
 * Writes one level of one signal, and feeds the coarser level above it. A chunk that is not full is
 * stored in pieces, which are cheap to append, and joined now and then.
 */
final class Tier {
  static final int TOP = 7;
  private static final int MOST_PIECES = 32;

  private final int signal;
  private final int level;
  private final Points open = new Points();
  private final Points bucket = new Points();
  private final Points reduced = new Points();
  private @Nullable Tier above;
  private boolean afterGap = true;
  private long first;
  private int stored;
  private int pieces;

  Tier(int signal, int level) {
    this.signal = signal;
    this.level = level;
  }

  void append(Points points, Store store, ChunkCodec codec) {
    for (int i = 0; i < points.size(); i++) {
      open.add(points, i);
      if (open.size() == ChunkCodec.MOST_POINTS) {
        join(store, codec);
        first += open.size();
        open.clear();
        stored = 0;
        pieces = 0;
      }
      bucket.add(points, i);
      if (bucket.size() == Reduction.BUCKET) {
        Reduction.bucket(bucket, afterGap, reduced);
        afterGap = Double.isNaN(points.value(i));
        bucket.clear();
      }
    }
    if (stored < open.size() && pieces < MOST_PIECES) {
      insert(stored, store, codec);
    } else if (stored < open.size()) {
      join(store, codec);
    }
    if (reduced.size() > 0 && level < TOP) {
      above = above == null ? new Tier(signal, level + 1) : above;
      above.append(reduced, store, codec);
    }
    reduced.clear();
  }

  /** Joins the pieces of this level and all above it. */
  void finish(Store store, ChunkCodec codec) {
    if (pieces > 1) {
      join(store, codec);
    }
    if (above != null) {
      above.finish(store, codec);
    }
  }

  private void join(Store store, ChunkCodec codec) {
    store.update(
        "DELETE FROM chunk WHERE signal = ? AND level = ? AND t0 >= ? AND first >= ?",
        signal,
        level,
        open.time(0),
        first);
    pieces = 0;
    insert(0, store, codec);
  }

  private void insert(int from, Store store, ChunkCodec codec) {
    int to = open.size();
    double min = Double.NaN;
    double max = Double.NaN;
    for (int i = from; i < to; i++) {
      min = open.value(i) < min || Double.isNaN(min) ? open.value(i) : min;
      max = open.value(i) > max || Double.isNaN(max) ? open.value(i) : max;
    }
    store.update(
        "INSERT INTO chunk VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        signal,
        level,
        first + from,
        to - from,
        open.time(from),
        open.time(to - 1),
        min,
        max,
        codec.encode(open, from, to));
    stored = to;
    pieces++;
  }
}
