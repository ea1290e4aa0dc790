package loopdesk.app.trend;

import java.util.Collection;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import loopdesk.app.chart.Lettering;
import loopdesk.app.chart.Palette;
import loopdesk.app.chart.Sheet;
import loopdesk.core.base.Digits;

/** Draws a band's grid, axes and frame. */
final class Scales {
  static final double AXIS_WIDTH = 58;
  static final int MOST_AXES = 4;

  private Scales() {}

  /** {@code columns} are the places of the time axis's ticks. */
  static void draw(
      GraphicsContext pen,
      Lettering labels,
      Rectangle2D area,
      Band band,
      Collection<Double> columns) {
    columns.forEach(x -> Sheet.rule(pen, Palette.grid(), x, band.top(), x, band.bottom()));
    if (band.lane()) {
      name(pen, labels, area.getMinX() - 3, band);
    } else {
      for (int i = 0; i < Math.min(MOST_AXES, band.axes().size()); i++) {
        axis(pen, labels, area, band, i);
      }
    }
    Sheet.frame(pen, area.getMinX(), band.top(), area.getWidth(), band.height());
  }

  private static void axis(
      GraphicsContext pen, Lettering labels, Rectangle2D area, Band band, int column) {
    Band.Axis axis = band.axes().get(column);
    Frame.Track first = axis.tracks().get(0);
    Color colour = band.axes().size() > 1 ? first.colour() : Palette.muted();
    double right = area.getMinX() - column * AXIS_WIDTH - 4;
    labels.writeUpright(
        pen,
        colour,
        Lettering.fitted(first.channel().unit(), band.height() + 4),
        right - AXIS_WIDTH + 11,
        band.top() + band.height() / 2);
    for (double tick :
        axis.scale().ticks(Math.max(band.height() < 45 ? 2 : 3, (int) (band.height() / 30)))) {
      double y = band.y(axis, tick);
      if (column == 0) {
        Sheet.rule(pen, Palette.grid(), area.getMinX(), y, area.getMaxX(), y);
      }
      labels.write(
          pen,
          colour,
          TextAlignment.RIGHT,
          Digits.tick(tick),
          right,
          Math.max(band.top() + 4, Math.min(band.bottom() - 6, y)));
    }
  }

  /** A name that is a little too long is narrowed, since it often differs only in its end. */
  private static void name(GraphicsContext pen, Lettering labels, double right, Band band) {
    Frame.Track bool = band.axes().get(0).tracks().get(0);
    String name =
        Lettering.fitted(bool.curve().name().replaceFirst("^.+\\.(?=\\D)", ""), 1.5 * right);
    double width = Math.min(right - 2, Sheet.widthOf(name));
    double middle = band.top() + band.height() / 2;
    if (labels.claim(
        name, new Rectangle2D(right - width, middle - Lettering.LINE / 2, width, Lettering.LINE))) {
      pen.setFill(bool.colour());
      pen.setTextAlign(TextAlignment.RIGHT);
      pen.fillText(name, right, middle, right - 2);
    }
  }
}
