package loopdesk.app.chart;

import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import loopdesk.core.report.Chart;

/** A chart's key, in as many rows as it needs, and its title in the room that is left. */
final class Heading {
  private static final double FIRST = 12;
  private static final double ROW = 14;
  private static final double SAMPLE = 24;
  private static final double BETWEEN = 13;

  private Heading() {}

  /** Gives the height that it has taken. The title starts at {@code left}. */
  static double draw(
      GraphicsContext pen, Lettering labels, Chart chart, double left, double right) {
    List<Chart.Line> lines = chart.lines().stream().filter(line -> !line.name().isEmpty()).toList();
    double y = FIRST;
    double titleEnd = right;
    for (int from = 0; from < lines.size(); y += ROW) {
      double width = width(lines.get(from), right);
      int to = from + 1;
      while (to < lines.size() && width + BETWEEN + width(lines.get(to), right) < right) {
        width += BETWEEN + width(lines.get(to++), right);
      }
      double x = right - width;
      titleEnd = from == 0 ? x - BETWEEN / 2 : titleEnd;
      for (Chart.Line line : lines.subList(from, to)) {
        if (labels.write(
            pen, Palette.ink(), TextAlignment.LEFT, name(line, right), x + SAMPLE, y)) {
          sample(pen, line.look(), x, y);
        }
        x += width(line, right) + BETWEEN;
      }
      from = to;
    }
    labels.write(
        pen,
        Palette.ink(),
        TextAlignment.LEFT,
        left + Sheet.widthOf(chart.title()) < titleEnd ? chart.title() : "",
        left,
        FIRST);
    return Math.max(FIRST, y - ROW) + FIRST;
  }

  private static String name(Chart.Line line, double room) {
    return Lettering.fitted(line.name(), room - SAMPLE);
  }

  private static double width(Chart.Line line, double room) {
    return SAMPLE + Sheet.widthOf(name(line, room));
  }

  private static void sample(GraphicsContext pen, Chart.Look look, double x, double y) {
    pen.save();
    pen.setLineWidth(2);
    pen.setLineDashes(Plot.isDashed(look) ? new double[] {3, 5} : new double[0]);
    pen.setStroke(Plot.colour(look));
    pen.strokeLine(x, y, x + SAMPLE - 5, y);
    pen.restore();
  }
}
