package loopdesk.app.trend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import loopdesk.app.chart.Palette;
import loopdesk.app.chart.Sheet;
import loopdesk.core.trend.Gap;
import loopdesk.core.trend.Mark;

/**
 * Draws a frame's marks, with as many labels as have room, and the whole texts under the pointer.
 */
final class MarkLabels {
  static final double HEIGHT = 15;
  private static final int ROWS = 2;
  private static final int LONGEST = 40;
  private static final int MOST_POINTED = 6;
  private static final int MOST_LINES = 40;

  private MarkLabels() {}

  /** Phases and notes come before changes of parameters, and newer labels before older ones. */
  static void draw(GraphicsContext under, GraphicsContext over, TrendPlot plot, Frame frame) {
    Rectangle2D area = plot.area();
    List<Rectangle2D> taken = new ArrayList<>();
    List<Mark> marks =
        frame.marks().stream()
            .sorted(
                Comparator.<Mark, Boolean>comparing(mark -> mark.kind() == Mark.Kind.PARAMETER)
                    .thenComparingLong(mark -> -mark.time()))
            .toList();
    // Many lines would hide the curves, so a crowd of marks ends above them.
    double bottom = marks.size() > MOST_LINES ? 2 + ROWS * (HEIGHT + 1) : area.getMaxY();
    for (Mark mark : marks) {
      double x = plot.x(frame, mark.time());
      Color colour = colour(mark.kind());
      under.setLineDashes(2, 4);
      Sheet.rule(under, colour, x, 2, x, bottom);
      under.setLineDashes();
      String text = shortened(mark.text());
      double width = Sheet.widthOf(text) + 8;
      IntStream.range(0, ROWS)
          .mapToObj(
              row ->
                  new Rectangle2D(
                      Math.min(x, area.getMaxX() - width), 2 + row * (HEIGHT + 1), width, HEIGHT))
          .filter(box -> taken.stream().noneMatch(box::intersects))
          .findFirst()
          .ifPresent(
              box -> {
                taken.add(box);
                tag(over, colour, text, box.getMinX(), box.getMinY());
              });
    }
    Long at = plot.pointer.get();
    if (at != null) {
      double x = plot.x(frame, at);
      List<String> pointed =
          Stream.concat(
                  frame.marks().stream()
                      .filter(mark -> Math.abs(plot.x(frame, mark.time()) - x) < 5)
                      .map(Mark::text),
                  frame.gaps().stream()
                      .filter(
                          gap -> gap.from() <= at && at <= Math.min(gap.to(), frame.extent().to()))
                      .map(Gap::reason))
              .distinct()
              .limit(MOST_POINTED)
              .toList();
      for (int i = 0; i < pointed.size(); i++) {
        tag(
            over,
            Palette.ink(),
            pointed.get(i),
            Math.max(0, Math.min(x + 6, plot.getWidth() - Sheet.widthOf(pointed.get(i)) - 10)),
            (ROWS + 1 + i) * HEIGHT);
      }
    }
  }

  private static Color colour(Mark.Kind kind) {
    return switch (kind) {
      case PARAMETER -> Palette.muted();
      case NOTE -> Palette.curve(4);
      case PHASE -> Palette.curve(7);
      case TRIGGER, CPU -> Palette.curve(1);
    };
  }

  private static void tag(GraphicsContext pen, Color colour, String text, double left, double top) {
    pen.setFill(Palette.paper().interpolate(colour, 0.1).deriveColor(0, 1, 1, 0.88));
    pen.fillRect(left + 1, top, Sheet.widthOf(text) + 6, HEIGHT - 1);
    Sheet.write(pen, colour, TextAlignment.LEFT, text, left + 4, top + HEIGHT / 2);
  }

  static String shortened(String text) {
    return text.length() > LONGEST ? text.substring(0, LONGEST - 1) + "…" : text;
  }
}
