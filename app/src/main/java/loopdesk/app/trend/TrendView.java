package loopdesk.app.trend;

import java.util.List;
import java.util.Optional;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.stage.Window;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Theme;
import loopdesk.app.ui.Ui;
import loopdesk.core.db.Finding;
import org.jspecify.annotations.Nullable;

/** A trend's plot and legend. It reads the archive only while it is in a scene. */
public final class TrendView extends BorderPane {
  private static final double WIDE = 1000;

  public TrendView(Trend trend) {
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
    Timeline clock =
        new Timeline(new KeyFrame(javafx.util.Duration.millis(100), event -> trend.refresh()));
    clock.setCycleCount(Animation.INDEFINITE);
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
    ObservableValue<Boolean> showing =
        sceneProperty()
            .flatMap(Scene::windowProperty)
            .flatMap(Window::showingProperty)
            .orElse(false);
    showing.addListener(
        (property, before, shown) -> {
          if (shown) {
            sources.forEach(source -> source.addListener(changed));
            both.run();
            trend.refresh();
            clock.play();
          } else {
            sources.forEach(source -> source.removeListener(changed));
            clock.stop();
          }
        });
  }
}
