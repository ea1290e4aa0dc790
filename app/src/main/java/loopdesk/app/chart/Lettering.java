package loopdesk.app.chart;

import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import loopdesk.core.base.Internal;

/**
 * The labels of one picture. A label is written only where it is whole and touches no earlier one,
 * so write the most important first. Each method says whether there was room.
 */
@Internal
public final class Lettering {
  /** The height of a label. */
  public static final double LINE = 12;

  private static final double APART = 3;

  /** A text, and the room that it has taken. */
  public record Placed(String text, Rectangle2D box) {}

  private final Rectangle2D sheet;
  private final List<Placed> placed = new ArrayList<>();

  Lettering(double width, double height) {
    sheet = new Rectangle2D(0, 0, width, height);
  }

  public List<Placed> placed() {
    return List.copyOf(placed);
  }

  /** Takes room for a label that the caller draws. */
  public boolean claim(String text, Rectangle2D box) {
    boolean free = !text.isEmpty() && sheet.contains(box);
    for (int i = 0; free && i < placed.size(); i++) {
      free =
          !placed
              .get(i)
              .box
              .intersects(
                  box.getMinX() - APART,
                  box.getMinY(),
                  box.getWidth() + 2 * APART,
                  box.getHeight());
    }
    return free && placed.add(new Placed(text, box));
  }

  /** {@code y} is the middle of the line. */
  public boolean write(
      GraphicsContext pen, Color colour, TextAlignment alignment, String text, double x, double y) {
    double width = Sheet.widthOf(text);
    double left =
        switch (alignment) {
          case RIGHT -> x - width;
          case CENTER -> x - width / 2;
          case LEFT, JUSTIFY -> x;
        };
    boolean free = claim(text, new Rectangle2D(left, y - LINE / 2, width, LINE));
    if (free) {
      Sheet.write(pen, colour, alignment, text, x, y);
    }
    return free;
  }

  /** Reads upward, centred on the point. */
  public boolean writeUpright(GraphicsContext pen, Color colour, String text, double x, double y) {
    double length = Sheet.widthOf(text);
    boolean free = claim(text, new Rectangle2D(x - LINE / 2, y - length / 2, LINE, length));
    if (free) {
      Sheet.writeUpright(pen, colour, text, x, y);
    }
    return free;
  }

  /** As much of a text as fits a width, with an ellipsis for the rest; empty if nothing does. */
  public static String fitted(String text, double width) {
    if (Sheet.widthOf(text) <= width) {
      return text;
    }
    int end = fitting(text, width - Sheet.widthOf("…"));
    return end == 0 ? "" : text.substring(0, end).stripTrailing() + "…";
  }

  /** Breaks a text into lines of at most a width, at spaces where it has any. */
  public static List<String> wrapped(String text, double width) {
    List<String> lines = new ArrayList<>();
    String rest = text.strip();
    while (!rest.isEmpty()) {
      int end = Math.max(rest.offsetByCodePoints(0, 1), fitting(rest, width));
      int space = rest.lastIndexOf(' ', end);
      end = end < rest.length() && space > 0 ? space : end;
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).strip();
    }
    return lines;
  }

  private static int fitting(String text, double width) {
    int low = 0;
    int high = text.codePointCount(0, text.length());
    while (low < high) {
      int middle = (low + high + 1) / 2;
      if (Sheet.widthOf(text.substring(0, text.offsetByCodePoints(0, middle))) <= width) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return text.offsetByCodePoints(0, low);
  }
}
