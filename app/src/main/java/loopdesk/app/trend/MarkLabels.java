package loopdesk.app.trend;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import loopdesk.app.chart.Lettering;
import loopdesk.app.chart.Palette;
import loopdesk.app.chart.Sheet;
import loopdesk.core.trend.Gap;
import loopdesk.core.trend.Mark;

/**
 * Draws a frame's marks. Their lines run behind the curves, and their labels stand in a strip above
 * the plots, as many as have room. The whole text of those under the pointer takes their place.
 */
final class MarkLabels {
  private static final double ROW = 15;
  private static final double TALL_ENOUGH_FOR_TWO_ROWS = 200;
  private static final double WIDEST = 260;
  private static final int MOST_POINTED = 6;
  private static final int MOST_LINES = 40;
  private static final int MOST_TRIED = 60;

  private MarkLabels() {}

  /** The height of the strip, on a sheet of this height. */
  static double strip(double height) {
    return 2 + ROW * (height < TALL_ENOUGH_FOR_TWO_ROWS ? 1 : 2);
  }

  static void draw(GraphicsContext under, GraphicsContext over, TrendPlot plot, Frame frame) {
    Rectangle2D area = plot.area();
    // Many lines would clutter the plots, so a crowd of marks ends above them.
    double bottom = frame.marks().size() > MOST_LINES ? area.getMinY() : area.getMaxY();
    under.setLineDashes(2, 4);
    for (Mark mark : frame.marks()) {
      double x = plot.x(frame, mark.time());
      Sheet.rule(under, colour(mark.kind()), x, 1, x, bottom);
    }
    under.setLineDashes();
    List<String> pointed = Lettering.wrapped(pointed(plot, frame), area.getWidth() - 8);
    if (pointed.isEmpty()) {
      label(under, plot, frame);
    }
    for (int row = 0; row < pointed.size(); row++) {
      Long at = plot.pointer.get();
      double x = pointed.size() > 1 || at == null ? area.getMinX() : plot.x(frame, at);
      tag(over, plot, Palette.ink(), pointed.get(row), x, row);
    }
  }

  /** Phases and notes come before changes of parameters, and newer labels before older ones. */
  private static void label(GraphicsContext pen, TrendPlot plot, Frame frame) {
    int rows = (int) (plot.area().getMinY() / ROW);
    for (Mark mark :
        frame.marks().stream()
            .sorted(
                Comparator.<Mark, Boolean>comparing(mark -> mark.kind() == Mark.Kind.PARAMETER)
                    .thenComparingLong(mark -> -mark.time()))
            .limit(MOST_TRIED)
            .toList()) {
      String text =
          Lettering.fitted(
              mark.text().replace('\n', ' '), Math.min(WIDEST, plot.area().getWidth() - 8));
      int row = rows - 1;
      while (row >= 0
          && !tag(pen, plot, colour(mark.kind()), text, plot.x(frame, mark.time()), row)) {
        row--;
      }
    }
  }

  private static String pointed(TrendPlot plot, Frame frame) {
    Long at = plot.pointer.get();
    if (at == null) {
      return "";
    }
    double x = plot.x(frame, at);
    return Stream.concat(
            frame.marks().stream()
                .filter(mark -> Math.abs(plot.x(frame, mark.time()) - x) < 5)
                .map(mark -> mark.text().replace('\n', ' ')),
            frame.gaps().stream()
                .filter(gap -> gap.from() <= at && at <= Math.min(gap.to(), frame.extent().to()))
                .map(Gap::reason))
        .distinct()
        .limit(MOST_POINTED)
        .collect(Collectors.joining("  ·  "));
  }

  private static Color colour(Mark.Kind kind) {
    return switch (kind) {
      case PARAMETER -> Palette.muted();
      case NOTE -> Palette.curve(4);
      case PHASE -> Palette.curve(7);
      case TRIGGER, CPU -> Palette.curve(1);
    };
  }

  private static boolean tag(
      GraphicsContext pen, TrendPlot plot, Color colour, String text, double x, int row) {
    double width = Sheet.widthOf(text) + 6;
    Rectangle2D box =
        new Rectangle2D(
            Math.min(Math.floor(x) + 1, plot.area().getMaxX() - width),
            1 + row * ROW,
            width,
            ROW - 1);
    boolean free = plot.lettering().claim(text, box);
    if (free) {
      pen.setFill(Palette.paper().interpolate(colour, 0.1));
      pen.fillRect(box.getMinX(), box.getMinY(), width, box.getHeight());
      Sheet.write(
          pen, colour, TextAlignment.LEFT, text, box.getMinX() + 3, box.getMinY() + ROW / 2);
    }
    return free;
  }
}
