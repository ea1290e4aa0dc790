package loopdesk.core.trend;

import java.util.Arrays;

/**
 * Fewer points that draw like many: extremes and gaps survive, and every point is a real sample.
 */
final class Reduction {
  /** This many points of one level give the next level their lowest and their highest. */
  static final int BUCKET = 32;

  private Reduction() {}

  /**
   * Reduces one bucket. Its first gap is kept with both edges, and so is any that is long or
   * reaches beyond it; further ones are far narrower than a pixel at this level.
   */
  static void bucket(Points in, boolean afterGap, Points out) {
    int last = in.size() - 1;
    long keep = extremes(in) | (afterGap ? 1 : 0);
    long longGap = (in.time(last) - in.time(0)) / 8;
    boolean first = true;
    for (int i = 0; i <= last; i++) {
      if (Double.isNaN(in.value(i))
          && (first || i == last || in.time(i + 1) - in.time(i) > longGap)) {
        keep |= (7L << i) >> 1;
        first = false;
      }
    }
    for (int i = 0; i <= last; i++) {
      if ((keep >> i & 1) != 0) {
        out.add(in, i);
      }
    }
  }

  private static long extremes(Points in) {
    int low = 0;
    int high = 0;
    for (int i = 1; i < in.size(); i++) {
      low = in.value(i) < in.value(low) || Double.isNaN(in.value(low)) ? i : low;
      high = in.value(i) >= in.value(high) || Double.isNaN(in.value(high)) ? i : high;
    }
    return 1L << low | 1L << high;
  }

  /**
   * For each pixel column the first, lowest, highest and last point, and a gap in it; and the
   * nearest point on either side of the range, so that the line runs to the edge.
   */
  static Points toColumns(Points in, long from, long to, int columns) {
    Points out = new Points();
    // Columns are counted from time zero, so that a scrolling curve does not shimmer.
    long width = Math.max(1, (to - from) / columns);
    int end = Math.min(in.size(), in.firstAfter(to) + 1);
    int[] kept = new int[5];
    for (int at = Math.max(0, in.firstAfter(from - 1) - 1); at < end; ) {
      long limit = (Math.floorDiv(in.time(at), width) + 1) * width;
      Arrays.fill(kept, at);
      for (; at < end && in.time(at) < limit; at++) {
        double value = in.value(at);
        kept[1] = value < in.value(kept[1]) || Double.isNaN(in.value(kept[1])) ? at : kept[1];
        kept[2] = value > in.value(kept[2]) || Double.isNaN(in.value(kept[2])) ? at : kept[2];
        kept[3] = Double.isNaN(value) ? at : kept[3];
        kept[4] = at;
      }
      Arrays.sort(kept);
      for (int i = 0; i < kept.length; i++) {
        if (i == 0 || kept[i] != kept[i - 1]) {
          out.add(in, kept[i]);
        }
      }
    }
    return out;
  }
}
