package loopdesk.app.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Line2D;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javafx.scene.paint.Color;
import org.junit.jupiter.api.Test;

class ThinningTest {
  private static final double SIZE = 100;

  private static Stroke line(double[] x, double[] y) {
    return new Stroke(x, y, Color.RED, 1, false);
  }

  /** Smooth or noisy, dense or sparse, with steps, spikes, gaps, and now and then going back. */
  private static Stroke any(Random random) {
    int size = random.nextInt(1, 500);
    double noise = Math.pow(10, -random.nextInt(1, 6));
    double[] x = new double[size];
    double[] y = new double[size];
    double level = 0.5;
    boolean loops = random.nextInt(5) == 0;
    for (int i = 0; i < size; i++) {
      int chance = random.nextInt(60);
      x[i] =
          loops
              ? Math.sin(i / 30.0)
              : i == 0 ? 0 : x[i - 1] + (chance == 0 ? 0 : chance == 1 ? 0.2 : 1.0 / size);
      level = chance < 3 ? random.nextDouble() : level + 0.004 * Math.sin(i / 20.0);
      y[i] = chance == 3 ? Double.NaN : chance == 4 ? 2 : level + noise * random.nextGaussian();
    }
    return line(x, y);
  }

  /** In pixels, from a point to the nearest stretch or lone point that is drawn. */
  private static double distance(Stroke line, double x, double y) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < line.x().length; i++) {
      int next = i + 1 < line.x().length && !Double.isNaN(line.y()[i + 1]) ? i + 1 : i;
      if (!Double.isNaN(line.y()[i])) {
        nearest =
            Math.min(
                nearest,
                Line2D.ptSegDist(line.x()[i], line.y()[i], line.x()[next], line.y()[next], x, y));
      }
    }
    return SIZE * nearest;
  }

  /** The farthest that the start or the middle of one's stretches lies from the other. */
  private static double strays(Stroke one, Stroke other) {
    double[] x = one.x();
    double[] y = one.y();
    return IntStream.range(0, 2 * x.length - 1)
        .filter(half -> !Double.isNaN(y[half / 2] + y[(half + 1) / 2]))
        .mapToDouble(
            half ->
                distance(
                    other,
                    (x[half / 2] + x[(half + 1) / 2]) / 2,
                    (y[half / 2] + y[(half + 1) / 2]) / 2))
        .max()
        .orElse(0);
  }

  @Test
  void aThinnedLineStaysWithinAboutAPixelAndKeepsItsGaps() {
    for (int seed = 0; seed < 150; seed++) {
      Stroke whole = any(new Random(seed));
      Stroke thinned = Thinning.of(whole, SIZE, SIZE);
      assertThat(Math.max(strays(whole, thinned), strays(thinned, whole)))
          .as("seed " + seed)
          .isLessThan(1 + Thinning.TOLERANCE);
      assertThat(DoubleStream.of(thinned.y()).filter(Double::isNaN).count())
          .isEqualTo(DoubleStream.of(whole.y()).filter(Double::isNaN).count());
    }
  }

  @Test
  void aSetpointComesDownToItsCorners() {
    double[] x = IntStream.range(0, 2000).mapToDouble(i -> i / 2000.0).toArray();
    double[] y = DoubleStream.of(x).map(at -> at < 0.503 ? 0.2 : 0.8).toArray();
    assertThat(Thinning.of(line(x, y), SIZE, SIZE).y()).containsExactly(0.2, 0.2, 0.8, 0.8);
  }
}
