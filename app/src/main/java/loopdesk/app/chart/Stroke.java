package loopdesk.app.chart;

import java.util.Locale;
import javafx.scene.paint.Color;

/** A line within the unit square, whose origin is at the bottom left. NaN breaks it. */
public record Stroke(double[] x, double[] y, Color colour, double width, boolean dashed) {

  /** As {@code #RRGGBB}. */
  public static String web(Color colour) {
    return "#" + colour.toString().substring(2, 8).toUpperCase(Locale.ROOT);
  }

  String style() {
    return "-fx-line-color: "
        + web(colour)
        + "; -fx-line-width: "
        + width
        + (dashed ? "; -fx-line-dash-array: 5 4;" : ";");
  }
}
