package loopdesk.app.trend;

import java.util.List;
import java.util.Optional;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Theme;
import loopdesk.app.ui.Ui;
import loopdesk.core.db.Finding;
import org.jspecify.annotations.Nullable;

/** A trend's plot and legend. It reads the archive only while it is in sight. */
public final class TrendView extends BorderPane {
  private static final double WIDE = 1000;

  private final Trend trend;
  private final ObservableValue<Boolean> inSight = Refresher.inSight(this);
  private final Runnable follow = this::follow;

  public TrendView(Trend trend) {
    this.trend = trend;
    TrendPlot plot = new TrendPlot(trend);
    Legend legend = new Legend(trend);
    Label problem = Ui.styled(Ui.note(Finding.Severity.ERROR, ""), "strip", "broken");
    problem.setMaxWidth(Double.MAX_VALUE);
    problem.textProperty().bind(trend.problem);
    Gestures.install(trend, plot);
    setTop(Ui.shownWhen(problem, trend.problem.isNotEmpty()));
    setCenter(plot);
    setRight(legend);
    getStyleClass().add("trend");
    HelpTopic.set(this, "recorder");

    Runnable values =
        () ->
            Optional.ofNullable(trend.frame.get())
                .ifPresent(frame -> legend.show(frame, plot.pointer.get()));
    Runnable both =
        () -> {
          plot.repaint();
          values.run();
        };
    ChangeListener<@Nullable Object> changed = (property, before, now) -> both.run();
    List<ObservableValue<?>> sources =
        List.of(trend.frame, trend.settings, trend.timeOfDay, trend.main, Theme.dark());

    Ui.onChange(values, plot.pointer);
    Ui.onChange(
        () -> {
          // The legend takes from whichever way the plot has more to spare.
          boolean below = getWidth() < WIDE && getWidth() < 2.4 * getHeight();
          if (below != legend.equals(getBottom())) {
            getChildren().remove(legend);
            (below ? bottomProperty() : rightProperty()).set(legend);
          }
          legend.setRoom(below ? getWidth() : 0);
          values.run();
        },
        widthProperty(),
        heightProperty());
    inSight.addListener(
        (property, before, shown) -> {
          if (shown) {
            sources.forEach(source -> source.addListener(changed));
            both.run();
            follow();
          } else {
            sources.forEach(source -> source.removeListener(changed));
          }
        });
  }

  private void follow() {
    if (inSight.getValue()) {
      Refresher.atNextPicture(follow);
      trend.refresh();
    }
  }
}
