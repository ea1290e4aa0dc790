package loopdesk.app.trend;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import loopdesk.app.chart.Palette;
import loopdesk.app.chart.Sheet;
import loopdesk.app.chart.Stroke;
import loopdesk.app.trend.Frame.Track;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Role;
import loopdesk.core.trend.Gap;
import loopdesk.core.trend.Points;
import org.jspecify.annotations.Nullable;

/** Paints a trend's frames: scales, curves, gaps, marks and cursors. */
final class TrendPlot extends Sheet {
  static final double AXIS_WIDTH = 58;
  private static final int MOST_AXES = 4;
  private static final double TOP = 17;
  private static final double BOTTOM = 20;

  /** The time under the pointer. */
  final ObjectProperty<@Nullable Long> pointer = new SimpleObjectProperty<>();

  private final Trend trend;
  private List<Band> bands = List.of();
  private Rectangle2D area = new Rectangle2D(0, 0, 1, 1);

  TrendPlot(Trend trend) {
    this.trend = trend;
    setId("trendPlot");
    setFocusTraversable(true);
    setAccessibleText(Texts.of("recorder").get("plot"));
    Ui.onChange(this::repaint, pointer, focusedProperty());
  }

  List<Band> bands() {
    return bands;
  }

  Rectangle2D area() {
    return area;
  }

  double x(Frame frame, long time) {
    return area.getMinX() + area.getWidth() * frame.share(time);
  }

  @Override
  protected void paint(GraphicsContext under, GraphicsContext over) {
    Frame frame = trend.frame.get();
    if (frame == null) {
      draw(area, List.of());
      return;
    }
    double height = Math.max(1, getHeight() - TOP - BOTTOM);
    bands = Band.of(frame, trend.settings.get().overlaid(), TOP, height);
    double left =
        AXIS_WIDTH
            * Math.min(
                MOST_AXES, bands.stream().mapToInt(band -> band.axes().size()).max().orElse(1));
    area = new Rectangle2D(left, TOP, Math.max(1, getWidth() - left - 8), height);
    trend.setColumns((int) area.getWidth());
    Map<Long, String> ticks =
        TimeLabels.of(trend).ticks(frame.view(), Math.max(2, (int) (area.getWidth() / 85)));
    ticks.forEach(
        (time, label) ->
            write(
                under,
                Palette.muted(),
                TextAlignment.CENTER,
                x(frame, time) + widthOf(label) / 2 > getWidth() ? "" : label,
                x(frame, time),
                area.getMaxY() + 11));
    gaps(under, frame);
    List<Stroke> strokes = new ArrayList<>();
    long shift = frame.request().overlay() == null ? 0 : frame.request().overlay().shift();
    for (Band band : bands) {
      ticks
          .keySet()
          .forEach(
              time ->
                  rule(
                      under,
                      Palette.grid(),
                      x(frame, time),
                      band.top(),
                      x(frame, time),
                      band.bottom()));
      scales(under, over, band);
      for (Band.Axis axis : band.axes()) {
        for (Track track : axis.tracks()) {
          Optional.ofNullable(track.earlier())
              .ifPresent(
                  points -> strokes.add(stroke(frame, band, axis, track, points, shift, true)));
          strokes.add(
              stroke(frame, band, axis, track, Objects.requireNonNull(track.points()), 0, false));
        }
      }
    }
    draw(area, strokes);
    MarkLabels.draw(under, over, this, frame);
    cursors(over, frame);
    if (isFocused()) {
      rule(over, Palette.curve(0), area.getMinX(), area.getMaxY(), area.getMaxX(), area.getMaxY());
    }
  }

  private Stroke stroke(
      Frame frame,
      Band band,
      Band.Axis axis,
      Track track,
      Points points,
      long shift,
      boolean earlier) {
    int per = band.lane() || track.channel().has(Role.SETPOINT) ? 2 : 1;
    double[] x = new double[Math.max(0, per * points.size() - per + 1)];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = frame.share(points.time((i + per - 1) / per) + shift);
      y[i] = (area.getMaxY() - band.y(axis, points.value(i / per))) / area.getHeight();
    }
    return new Stroke(
        x,
        y,
        earlier ? track.colour().interpolate(Palette.paper(), 0.35) : track.colour(),
        track.channel().has(Role.PROCESS_VALUE) && !earlier ? 1.8 : 1.3,
        earlier);
  }

  private void scales(GraphicsContext under, GraphicsContext over, Band band) {
    double middle = band.top() + band.height() / 2;
    for (int i = 0; !band.lane() && i < Math.min(MOST_AXES, band.axes().size()); i++) {
      Band.Axis axis = band.axes().get(i);
      Track first = axis.tracks().get(0);
      Color colour = band.axes().size() > 1 ? first.colour() : Palette.muted();
      double right = area.getMinX() - i * AXIS_WIDTH - 4;
      for (double tick :
          axis.scale().ticks(Math.max(band.height() < 45 ? 2 : 3, (int) (band.height() / 26)))) {
        double y = band.y(axis, tick);
        if (i == 0) {
          rule(under, Palette.grid(), area.getMinX(), y, area.getMaxX(), y);
        }
        write(
            under,
            colour,
            TextAlignment.RIGHT,
            Numbers.show(tick, 7),
            right,
            Math.max(band.top() + 4, Math.min(band.bottom() - 4, y)));
      }
      writeUpright(under, colour, first.channel().unit(), right - AXIS_WIDTH + 12, middle);
    }
    if (band.lane()) {
      Track bool = band.axes().get(0).tracks().get(0);
      over.setFill(bool.colour());
      over.setTextAlign(TextAlignment.RIGHT);
      over.fillText(
          bool.curve().name().replaceFirst("^.+\\.(?=\\D)", ""),
          area.getMinX() - 3,
          middle,
          area.getMinX() - 5);
    }
    frame(under, area.getMinX(), band.top(), area.getWidth(), band.height());
  }

  private void gaps(GraphicsContext pen, Frame frame) {
    double covered = area.getMinX();
    for (Gap gap : frame.gaps()) {
      double left = Math.max(covered, x(frame, gap.from()));
      double right = Math.min(area.getMaxX(), x(frame, Math.min(gap.to(), frame.extent().to())));
      if (right > left) {
        pen.setFill(Palette.muted().deriveColor(0, 1, 1, 0.16));
        pen.fillRect(left, TOP, Math.max(1, right - left), area.getHeight());
        String reason = MarkLabels.shortened(gap.reason());
        write(
            pen,
            Palette.muted(),
            TextAlignment.CENTER,
            widthOf(reason) < right - left ? reason : "",
            (left + right) / 2,
            TOP + area.getHeight() / 3);
        covered = right;
      }
    }
  }

  private void cursors(GraphicsContext pen, Frame frame) {
    Long at = pointer.get();
    if (at != null) {
      rule(pen, Palette.frame(), x(frame, at), TOP, x(frame, at), area.getMaxY());
    }
    List<Long> cursors = trend.cursors.get();
    for (int i = 0; i < cursors.size(); i++) {
      double x = x(frame, cursors.get(i));
      if (x >= area.getMinX() && x <= area.getMaxX()) {
        rule(pen, Palette.ink(), x, TOP, x, area.getMaxY());
        pen.setFill(Palette.ink());
        pen.fillRoundRect(x - 8, area.getMaxY() - MarkLabels.HEIGHT, 17, MarkLabels.HEIGHT, 4, 4);
        write(
            pen,
            Palette.paper(),
            TextAlignment.CENTER,
            i == 0 ? "A" : "B",
            x + 0.5,
            area.getMaxY() - MarkLabels.HEIGHT / 2);
      }
    }
  }
}
