package loopdesk.app.chart;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.WeakChangeListener;
import javafx.geometry.Rectangle2D;
import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import loopdesk.app.ui.Theme;
import loopdesk.core.base.Internal;

/**
 * What every chart is made of: a canvas for the scales, the lines, and a canvas for labels over
 * them.
 */
public abstract class Sheet extends Region {
  private static final Text RULER = new Text();
  private static final Map<String, Double> WIDTHS = new HashMap<>();
  private static final int MOST_WIDTHS = 2000;

  private final Canvas below = new Canvas();
  private final Canvas above = new Canvas();
  private final Lines lines = new Lines();
  private final ChangeListener<Boolean> themed = (property, before, now) -> repaint();
  private Lettering lettering = new Lettering(0, 0);

  protected Sheet() {
    getChildren().addAll(below, lines, above);
    getChildren().forEach(child -> child.setManaged(false));
    getStyleClass().add("chart-sheet");
    setMinSize(60, 60);
    setPrefSize(300, 150);
    Theme.dark().addListener(new WeakChangeListener<>(themed));
    widthProperty().addListener((property, before, now) -> repaint());
    heightProperty().addListener((property, before, now) -> repaint());
  }

  /** Draws all but the lines, and calls {@link #draw} for those. */
  protected abstract void paint(GraphicsContext under, GraphicsContext over);

  /** The labels of the present picture. Written through this, they never overlap. */
  @Internal
  public final Lettering lettering() {
    return lettering;
  }

  /** Whether the next picture has anything over its lines. Even an empty layer takes time. */
  @Internal
  protected boolean drawsOver() {
    return true;
  }

  public final void repaint() {
    if (getWidth() > 0 && getHeight() > 0) {
      lettering = new Lettering(getWidth(), getHeight());

      above.setVisible(drawsOver());
      paint(cleared(below), cleared(above));
    }
  }

  private GraphicsContext cleared(Canvas canvas) {
    canvas.setWidth(getWidth());
    canvas.setHeight(getHeight());
    GraphicsContext pen = canvas.getGraphicsContext2D();
    pen.clearRect(0, 0, getWidth(), getHeight());
    pen.setFont(Palette.FONT);
    pen.setTextBaseline(VPos.CENTER);
    return pen;
  }

  protected final void draw(Rectangle2D area, List<Stroke> strokes) {
    lines.resizeRelocate(area.getMinX(), area.getMinY(), area.getWidth(), area.getHeight());
    lines.draw(strokes);
  }

  /** A sharp, one-pixel line along either axis. */
  public static void rule(
      GraphicsContext pen, Color colour, double x1, double y1, double x2, double y2) {
    if (pen.getLineDashes() == null) {
      // A rectangle is filled many times faster than a line is stroked.
      double left = Math.floor(Math.min(x1, x2));
      double top = Math.floor(Math.min(y1, y2));
      pen.setFill(colour);
      pen.fillRect(
          left,
          top,
          Math.floor(Math.max(x1, x2)) - left + 1,
          Math.floor(Math.max(y1, y2)) - top + 1);
    } else {
      pen.setStroke(colour);
      pen.strokeLine(
          Math.floor(x1) + 0.5, Math.floor(y1) + 0.5, Math.floor(x2) + 0.5, Math.floor(y2) + 0.5);
    }
  }

  public static void frame(GraphicsContext pen, double x, double y, double width, double height) {
    double right = Math.floor(x) + Math.floor(width);
    double bottom = Math.floor(y) + Math.floor(height);
    rule(pen, Palette.frame(), x, y, right, y);
    rule(pen, Palette.frame(), x, bottom, right, bottom);
    rule(pen, Palette.frame(), x, y, x, bottom);
    rule(pen, Palette.frame(), right, y, right, bottom);
  }

  public static void write(
      GraphicsContext pen, Color colour, TextAlignment alignment, String text, double x, double y) {
    pen.setFill(colour);
    pen.setTextAlign(alignment);
    pen.fillText(text, x, y);
  }

  /** Reads upward, centred on the point. */
  public static void writeUpright(
      GraphicsContext pen, Color colour, String text, double x, double y) {
    pen.save();
    pen.translate(x, y);
    pen.rotate(-90);
    write(pen, colour, TextAlignment.CENTER, text, 0, 0);
    pen.restore();
  }

  public static double widthOf(String text) {
    if (WIDTHS.size() > MOST_WIDTHS) {
      WIDTHS.clear();
    }
    return WIDTHS.computeIfAbsent(
        text,
        unknown -> {
          RULER.setFont(Palette.FONT);
          RULER.setText(unknown);
          return RULER.getLayoutBounds().getWidth();
        });
  }
}
