package loopdesk.app.loop;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import loopdesk.app.ui.Settings;
import loopdesk.app.ui.Ui;
import org.jspecify.annotations.Nullable;

/**
 * A tab's content and the loop's trend. A laptop's screen is too low for both in full width, so the
 * trend stands beside content that can do with one column, and below any other.
 */
final class TrendSplit extends SplitPane {
  private static final double COLUMN = 360;
  private static final double NARROWEST_TREND = 500;

  private enum Place {
    BESIDE(Orientation.HORIZONTAL, "window.trendBeside", 0.32),
    BELOW(Orientation.VERTICAL, "window.trendDivider", 0.54);

    final Orientation orientation;
    final String key;
    final double usual;

    Place(Orientation orientation, String key, double usual) {
      this.orientation = orientation;
      this.key = key;
      this.usual = usual;
    }
  }

  private final Settings settings;
  private final BorderPane first = new BorderPane();
  private final BorderPane second = new BorderPane();
  private Place place = Place.BESIDE;
  private boolean narrow;

  TrendSplit(Settings settings) {
    this.settings = settings;
    first.setMinSize(COLUMN, 66);
    second.setMinSize(NARROWEST_TREND, 150);
    getItems().add(first);
    Ui.onChange(this::arrange, widthProperty());
    addEventFilter(
        MouseEvent.MOUSE_RELEASED,
        event -> {
          if (event.getTarget() instanceof Node node && isDivider(node)) {
            Arrays.stream(getDividerPositions()).forEach(at -> settings.set(place.key, at));
          }
        });
  }

  private boolean isDivider(Node node) {
    return Stream.iterate(node, Objects::nonNull, Node::getParent)
        .anyMatch(
            each ->
                equals(each.getParent()) && each.getStyleClass().contains("split-pane-divider"));
  }

  void setContent(@Nullable Node content, boolean narrow) {
    first.setCenter(content);
    this.narrow = narrow;
    arrange();
  }

  /** Takes the trend from whichever loop of the same CPU has had it. */
  void setTrend(@Nullable Node trend) {
    if (trend != null && trend.getParent() instanceof BorderPane owner && !owner.equals(second)) {
      owner.setCenter(null);
    }
    second.setCenter(trend);
    if (trend == null) {
      getItems().remove(second);
    } else if (!getItems().contains(second)) {
      getItems().add(second);
    }
    arrange();
  }

  private void arrange() {
    place =
        narrow && (getWidth() == 0 || getWidth() > COLUMN + NARROWEST_TREND + 10)
            ? Place.BESIDE
            : Place.BELOW;
    setOrientation(place.orientation);
    setDividerPosition(0, settings.number(place.key, place.usual));
  }
}
