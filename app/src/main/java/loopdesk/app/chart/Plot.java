package loopdesk.app.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import loopdesk.core.base.Numbers;
import loopdesk.core.report.Chart;
import loopdesk.core.report.Scale;

/** Draws charts one above the other, on the horizontal axis that they share. */
public final class Plot extends Sheet {
  private static final double LEFT = 60;
  private static final double TOP = 24;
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
    Rectangle2D area =
        new Rectangle2D(
            LEFT,
            TOP,
            Math.max(1, getWidth() - LEFT - 14),
            Math.max(1, getHeight() - TOP - BOTTOM));
    List<Stroke> strokes = new ArrayList<>();
    if (!charts.isEmpty()) {
      Chart first = charts.get(0);
      Scale x = Scale.of(first.extent(Chart.Line::x), 0, first.logarithmic());
      double unit =
          (area.getHeight() - BETWEEN * (charts.size() - 1)) / (FIRST_WEIGHT + charts.size() - 1);
      double top = TOP;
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
        write(
            under,
            Palette.muted(),
            TextAlignment.CENTER,
            Numbers.show(tick, 6),
            LEFT + area.getWidth() * x.share(tick),
            area.getMaxY() + 10);
      }
      write(
          under,
          Palette.muted(),
          TextAlignment.CENTER,
          charts.get(charts.size() - 1).xLabel(),
          LEFT + area.getWidth() / 2,
          area.getMaxY() + 25);
      heading(under, area);
    }
    draw(area, strokes);
  }

  private List<Stroke> paint(
      GraphicsContext pen, Chart chart, Scale x, Rectangle2D area, Rectangle2D box) {
    Scale y = Scale.of(chart.extent(Chart.Line::y), 0.06, false);
    for (double tick : x.ticks((int) (box.getWidth() / 80))) {
      double at = LEFT + box.getWidth() * x.share(tick);
      rule(pen, Palette.grid(), at, box.getMinY(), at, box.getMaxY());
    }
    for (double tick : y.ticks(Math.max(2, (int) (box.getHeight() / 30)))) {
      double at = box.getMaxY() - box.getHeight() * y.share(tick);
      rule(pen, Palette.grid(), LEFT, at, box.getMaxX(), at);
      write(pen, Palette.muted(), TextAlignment.RIGHT, Numbers.show(tick, 6), LEFT - 4, at);
    }
    frame(pen, LEFT, box.getMinY(), box.getWidth(), box.getHeight());
    String name = chart.yLabel();
    writeUpright(
        pen,
        Palette.muted(),
        widthOf(name) > box.getHeight() + 20 ? name.replaceFirst("^.+ (\\[.*])$", "$1") : name,
        10,
        box.getMinY() + box.getHeight() / 2);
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

  private void heading(GraphicsContext pen, Rectangle2D area) {
    double right = area.getMaxX();
    List<Chart.Line> lines = charts.get(0).lines();
    for (int i = lines.size() - 1; i >= 0; i--) {
      Chart.Line line = lines.get(i);
      if (!line.name().isEmpty()) {
        write(pen, Palette.ink(), TextAlignment.RIGHT, line.name(), right, 12);
        right -= widthOf(line.name()) + 5;
        pen.save();
        pen.setLineWidth(2);
        pen.setLineDashes(isDashed(line.look()) ? new double[] {3, 5} : new double[0]);
        pen.setStroke(colour(line.look()));
        pen.strokeLine(right - 19, 12, right, 12);
        pen.restore();
        right -= 32;
      }
    }
    String title = charts.get(0).title();
    write(
        pen,
        Palette.ink(),
        TextAlignment.LEFT,
        LEFT + widthOf(title) < right + 10 ? title : "",
        LEFT,
        12);
  }

  private static boolean isDashed(Chart.Look look) {
    return look == Chart.Look.PRESENT || look == Chart.Look.GUIDE;
  }

  private static Color colour(Chart.Look look) {
    return switch (look) {
      case MEASURED, PROPOSED -> Palette.curve(0);
      case MODEL, PRESENT -> Palette.curve(1);
      case INPUT -> Palette.curve(2);
      case GUIDE -> Palette.muted();
    };
  }
}
