package loopdesk.app.chart;

import java.util.Arrays;

/**
 * Leaves out the points of a line that would not change its picture. Stroking costs by the point,
 * and is most of what a running trend costs.
 */
final class Thinning {
  /** In pixels. */
  static final double TOLERANCE = 0.25;

  private final double[] x;
  private final double[] y;
  private final double tolerance;
  private int size;

  /** The slopes at which a line from the last point but one passes all that were left out. */
  private double lowest;

  private double highest;

  private Thinning(int most, double tolerance) {
    x = new double[most];
    y = new double[most];
    this.tolerance = tolerance;
  }

  /** For a plot of this many pixels. Of each column, the lowest and the highest point stay. */
  static Stroke of(Stroke line, double width, double height) {
    double[] x = line.x();
    double[] y = line.y();
    Thinning kept = new Thinning(x.length, TOLERANCE / height);
    for (int first = 0, end; first < x.length; first = end) {
      double column = Math.floor(x[first] * width);
      int low = first;
      int high = first;
      for (end = first + 1;
          end < x.length
              && Math.floor(x[end] * width) == column
              && Double.isFinite(y[end] + y[first]);
          end++) {
        low = y[end] < y[low] ? end : low;
        high = y[end] > y[high] ? end : high;
      }
      // A line to or from a distant point must keep its end, or a step would become a slope.
      boolean entered = first == 0 || !isNear(line, first - 1, first, width);
      boolean left = end == x.length || !isNear(line, end, end - 1, width);
      for (int i = first; i < end; i++) {
        if (i == low || i == high || (i == first && entered) || (i == end - 1 && left)) {
          kept.add(x[i], y[i]);
        }
      }
    }
    return new Stroke(
        Arrays.copyOf(kept.x, kept.size),
        Arrays.copyOf(kept.y, kept.size),
        line.colour(),
        line.width(),
        line.dashed());
  }

  private static boolean isNear(Stroke line, int other, int own, double width) {
    return Math.abs(line.x()[other] - line.x()[own]) * width < 0.5
        && Double.isFinite(line.y()[other]);
  }

  /** The new point takes the last one's place if the line to it still passes that one. */
  private void add(double nextX, double nextY) {
    boolean onward = size >= 2 && nextX > x[size - 1] && x[size - 1] > x[size - 2];
    double slope = onward ? (nextY - y[size - 2]) / (nextX - x[size - 2]) : Double.NaN;
    if (lowest <= slope && slope <= highest && Double.isFinite(slope)) {
      size--;
    } else {
      lowest = Double.NEGATIVE_INFINITY;
      highest = Double.POSITIVE_INFINITY;
    }
    if (size > 0) {
      double run = nextX - x[size - 1];
      lowest = Math.max(lowest, (nextY - y[size - 1] - tolerance) / run);
      highest = Math.min(highest, (nextY - y[size - 1] + tolerance) / run);
    }
    x[size] = nextX;
    y[size++] = nextY;
  }
}
