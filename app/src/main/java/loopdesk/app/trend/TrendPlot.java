package loopdesk.app.trend;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import loopdesk.app.chart.Lettering;
import loopdesk.app.chart.Palette;
import loopdesk.app.chart.Sheet;
import loopdesk.app.chart.Stroke;
import loopdesk.app.trend.Frame.Track;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Role;
import loopdesk.core.trend.Gap;
import loopdesk.core.trend.Points;
import org.jspecify.annotations.Nullable;

/** Paints a trend's frames: scales, curves, gaps, marks and cursors. */
final class TrendPlot extends Sheet {
  private static final double BOTTOM = 19;
  private static final double FLAG = 15;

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
  protected boolean drawsOver() {
    return pointer.get() != null || !trend.cursors.get().isEmpty();
  }

  @Override
  protected void paint(GraphicsContext under, GraphicsContext over) {
    Frame frame = trend.frame.get();
    if (frame == null) {
      draw(area, List.of());
      return;
    }
    double top = MarkLabels.strip(getHeight());
    double height = Math.max(1, getHeight() - top - BOTTOM);
    bands = Band.of(frame, trend.settings.get().overlaid(), trend.main.get(), top, height);
    double left =
        Scales.AXIS_WIDTH
            * Math.min(
                Scales.MOST_AXES,
                bands.stream().mapToInt(band -> band.axes().size()).max().orElse(1));
    area = new Rectangle2D(left, top, Math.max(1, getWidth() - left - 8), height);
    trend.setColumns((int) area.getWidth());
    cursors(over, frame);
    Map<Long, String> ticks =
        TimeLabels.of(trend).ticks(frame.view(), Math.max(2, (int) (area.getWidth() / 85)));
    List<Double> columns = ticks.keySet().stream().map(time -> x(frame, time)).toList();
    bands.forEach(band -> Scales.draw(under, lettering(), area, band, columns));
    ticks.forEach(
        (time, label) ->
            lettering()
                .write(
                    under,
                    Palette.muted(),
                    TextAlignment.CENTER,
                    label,
                    x(frame, time),
                    area.getMaxY() + 11));
    MarkLabels.draw(under, over, this, frame);
    gaps(under, frame);
    List<Stroke> strokes = new ArrayList<>();
    long shift = frame.request().overlay() == null ? 0 : frame.request().overlay().shift();
    for (Band band : bands) {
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
    if (isFocused()) {
      rule(under, Palette.curve(0), area.getMinX(), area.getMaxY(), area.getMaxX(), area.getMaxY());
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

  private void gaps(GraphicsContext pen, Frame frame) {
    double covered = area.getMinX();
    for (Gap gap : frame.gaps()) {
      double left = Math.max(covered, x(frame, gap.from()));
      double right = Math.min(area.getMaxX(), x(frame, Math.min(gap.to(), frame.extent().to())));
      if (right > left) {
        pen.setFill(Palette.muted().deriveColor(0, 1, 1, 0.16));
        pen.fillRect(left, area.getMinY(), Math.max(1, right - left), area.getHeight());
        lettering()
            .write(
                pen,
                Palette.muted(),
                TextAlignment.CENTER,
                right - left < 100 ? "" : Lettering.fitted(gap.reason(), right - left - 8),
                (left + right) / 2,
                area.getMinY() + area.getHeight() / 3);
        covered = right;
      }
    }
  }

  private void cursors(GraphicsContext pen, Frame frame) {
    Long at = pointer.get();
    if (at != null) {
      rule(pen, Palette.frame(), x(frame, at), area.getMinY(), x(frame, at), area.getMaxY());
    }
    List<Long> cursors = trend.cursors.get();
    for (int i = 0; i < cursors.size(); i++) {
      double x = x(frame, cursors.get(i));
      if (x >= area.getMinX() && x <= area.getMaxX()) {
        rule(pen, Palette.ink(), x, area.getMinY(), x, area.getMaxY() + 2);
        // Cursors that are close together have their flags back to back.
        double apart = x(frame, Collections.max(cursors)) - x(frame, Collections.min(cursors));
        boolean earlier = i == cursors.indexOf(Collections.min(cursors));
        double aside = Math.max(0, FLAG + 4 - apart) / 2;
        flag(pen, i == 0 ? "A" : "B", Math.floor(earlier ? x - aside : x + aside));
      }
    }
  }

  private void flag(GraphicsContext pen, String name, double x) {
    Rectangle2D box = new Rectangle2D(x - 7, area.getMaxY() + 2, FLAG, FLAG);
    if (lettering().claim(name, box)) {
      pen.setFill(Palette.ink());
      pen.fillRoundRect(box.getMinX(), box.getMinY(), FLAG, FLAG, 4, 4);
      write(pen, Palette.paper(), TextAlignment.CENTER, name, x + 0.5, box.getMinY() + FLAG / 2);
    }
  }
}
