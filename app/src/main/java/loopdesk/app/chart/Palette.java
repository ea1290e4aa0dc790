package loopdesk.app.chart;

import java.util.List;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import loopdesk.app.ui.Theme;

/**
 * The colours of charts in the present theme. The curves follow Okabe and Ito's set for the
 * colour-blind.
 */
public final class Palette {
  private static final List<String> LIGHT =
      List.of(
          "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#B87A00", "#3A9AD0", "#24292F", "#7B5CC7");
  private static final List<String> DARK =
      List.of(
          "#56B4E9", "#F08A3C", "#2FC79B", "#E39BC4", "#F0E442", "#4C8DF0", "#E6EDF3", "#B39DF2");
  public static final Font FONT = Font.font(11);

  private Palette() {}

  public static Color curve(int index) {
    return Color.web((Theme.dark().get() ? DARK : LIGHT).get(index % LIGHT.size()));
  }

  public static Color paper() {
    return pick("#FFFFFF", "#0D1117");
  }

  public static Color grid() {
    return pick("#E6E9ED", "#232A33");
  }

  public static Color frame() {
    return pick("#B8C0C8", "#444C56");
  }

  public static Color muted() {
    return pick("#57606A", "#9DA7B1");
  }

  public static Color ink() {
    return pick("#24292F", "#E6EDF3");
  }

  private static Color pick(String light, String dark) {
    return Color.web(Theme.dark().get() ? dark : light);
  }
}
