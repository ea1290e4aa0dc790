package loopdesk.app.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import loopdesk.core.base.Digits;
import loopdesk.core.report.Chart;
import loopdesk.core.report.Scale;

/** Draws charts one above the other, on the horizontal axis that they share. */
public final class Plot extends Sheet {
  private static final double LEFT = 60;
  private static final double BOTTOM = 34;
  private static final double BETWEEN = 8;
  private static final double FIRST_WEIGHT = 1.7;

  private List<Chart> charts = List.of();

  public void show(List<Chart> value) {
    charts = value;
    setAccessibleText(value.isEmpty() ? "" : value.get(0).title());
    repaint();
  }

  public List<Chart> charts() {
    return charts;
  }

  @Override
  protected void paint(GraphicsContext under, GraphicsContext over) {
    double width = Math.max(1, getWidth() - LEFT - 14);
    double head =
        charts.isEmpty() ? 0 : Heading.draw(under, lettering(), charts.get(0), LEFT, LEFT + width);
    Rectangle2D area = new Rectangle2D(LEFT, head, width, Math.max(1, getHeight() - head - BOTTOM));
    List<Stroke> strokes = new ArrayList<>();
    if (!charts.isEmpty()) {
      Chart first = charts.get(0);
      Scale x = Scale.of(first.extent(Chart.Line::x), 0, first.logarithmic());
      double unit =
          (area.getHeight() - BETWEEN * (charts.size() - 1)) / (FIRST_WEIGHT + charts.size() - 1);
      double top = head;
      for (int i = 0; i < charts.size(); i++) {
        double height = Math.max(1, i == 0 ? FIRST_WEIGHT * unit : unit);
        strokes.addAll(
            paint(
                under,
                charts.get(i),
                x,
                area,
                new Rectangle2D(LEFT, top, area.getWidth(), height)));
        top += height + BETWEEN;
      }
      for (double tick : x.ticks((int) (area.getWidth() / 80))) {
        lettering()
            .write(
                under,
                Palette.muted(),
                TextAlignment.CENTER,
                Digits.tick(tick),
                LEFT + area.getWidth() * x.share(tick),
                area.getMaxY() + 10);
      }
      lettering()
          .write(
              under,
              Palette.muted(),
              TextAlignment.CENTER,
              Lettering.fitted(charts.get(charts.size() - 1).xLabel(), width),
              LEFT + area.getWidth() / 2,
              area.getMaxY() + 25);
    }
    draw(area, strokes);
  }

  private List<Stroke> paint(
      GraphicsContext pen, Chart chart, Scale x, Rectangle2D area, Rectangle2D box) {
    Scale y = Scale.of(chart.extent(Chart.Line::y), 0.06, false);
    String name = chart.yLabel();
    double room = box.getHeight() + (charts.size() == 1 ? 20 : BETWEEN - 2);
    lettering()
        .writeUpright(
            pen,
            Palette.muted(),
            Lettering.fitted(
                widthOf(name) > room ? name.replaceFirst("^.+ (\\[.*])$", "$1") : name, room),
            8,
            box.getMinY() + box.getHeight() / 2);
    for (double tick : x.ticks((int) (box.getWidth() / 80))) {
      double at = LEFT + box.getWidth() * x.share(tick);
      rule(pen, Palette.grid(), at, box.getMinY(), at, box.getMaxY());
    }
    for (double tick : y.ticks(Math.max(2, (int) (box.getHeight() / 30)))) {
      double at = box.getMaxY() - box.getHeight() * y.share(tick);
      rule(pen, Palette.grid(), LEFT, at, box.getMaxX(), at);
      lettering().write(pen, Palette.muted(), TextAlignment.RIGHT, Digits.tick(tick), LEFT - 4, at);
    }
    frame(pen, LEFT, box.getMinY(), box.getWidth(), box.getHeight());
    return chart.lines().stream()
        .map(
            line ->
                new Stroke(
                    Arrays.stream(line.x()).map(x::share).toArray(),
                    Arrays.stream(line.y())
                        .map(
                            value ->
                                Double.isFinite(value)
                                    ? (area.getMaxY()
                                            - box.getMaxY()
                                            + box.getHeight() * y.share(value))
                                        / area.getHeight()
                                    : Double.NaN)
                        .toArray(),
                    colour(line.look()),
                    line.look() == Chart.Look.PROPOSED || line.look() == Chart.Look.MODEL ? 2 : 1.3,
                    isDashed(line.look())))
        .toList();
  }

  static boolean isDashed(Chart.Look look) {
    return look == Chart.Look.PRESENT || look == Chart.Look.GUIDE;
  }

  static Color colour(Chart.Look look) {
    return switch (look) {
      case MEASURED, PROPOSED -> Palette.curve(0);
      case MODEL, PRESENT -> Palette.curve(1);
      case INPUT -> Palette.curve(2);
      case GUIDE -> Palette.muted();
    };
  }
}
