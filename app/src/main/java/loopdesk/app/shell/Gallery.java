package loopdesk.app.shell;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Polyline;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Ui;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.Sketch;

/** The built-in scenarios, each with a sketch of what it does. A click opens it, running. */
final class Gallery extends GridPane {
  private static final int COLUMNS = 5;
  private static final int POINTS = 90;
  private static final double SKETCH_HEIGHT = 34;

  /** Seconds of work that come out the same for every window. */
  private static final Map<String, List<double[]>> CURVES = new ConcurrentHashMap<>();

  Gallery(Workspace workspace) {
    getStyleClass().add("gallery");
    for (int i = 0; i < COLUMNS; i++) {
      ColumnConstraints column = new ColumnConstraints();
      column.setPercentWidth(100.0 / COLUMNS);
      getColumnConstraints().add(column);
    }
    Map<String, Pane> sketches = new LinkedHashMap<>();
    for (Scenarios.Group group : Scenarios.groups()) {
      add(Ui.label(group.title(), "card-title"), 0, getRowCount(), COLUMNS, 1);
      int top = getRowCount();
      for (int i = 0; i < group.names().size(); i++) {
        String name = group.names().get(i);
        Pane sketch = new Pane();
        sketch.setMinHeight(SKETCH_HEIGHT);
        sketch.setPrefSize(1, SKETCH_HEIGHT);
        Runnable open =
            () ->
                workspace
                    .jobs()
                    .run(
                        Scenarios.title(name),
                        progress -> Scenarios.load(name),
                        workspace::simulate);
        add(
            new CardButton(
                "example-" + name,
                Scenarios.title(name),
                open,
                sketch,
                Ui.paragraph(Scenarios.title(name), "card-title"),
                Ui.paragraph(Scenarios.description(name), "card-text")),
            i % COLUMNS,
            top + i / COLUMNS);
        sketches.put(name, sketch);
      }
    }
    // The sketches are real runs. They wait, so that they do not hold up the window's start.
    PauseTransition wait = new PauseTransition(javafx.util.Duration.seconds(1.5));
    wait.setOnFinished(
        event ->
            workspace
                .jobs()
                .executor()
                .execute(
                    () ->
                        sketches.forEach(
                            (name, sketch) -> {
                              List<double[]> curves =
                                  CURVES.computeIfAbsent(
                                      name, key -> Sketch.of(Scenarios.load(key), POINTS));
                              Platform.runLater(() -> draw(sketch, curves));
                            })));
    wait.play();
    workspace.lifetime().onClose(wait::stop);
  }

  private static void draw(Pane sketch, List<double[]> curves) {
    Runnable redraw =
        () -> {
          sketch.getChildren().clear();
          for (double[] curve : curves) {
            Polyline line =
                Ui.styled(
                    new Polyline(),
                    sketch.getChildren().isEmpty() ? "sketch-setpoint" : "sketch-value");
            line.setManaged(false);
            for (int i = 0; i < curve.length; i++) {
              line.getPoints()
                  .addAll(
                      sketch.getWidth() * i / (curve.length - 1),
                      2 + (SKETCH_HEIGHT - 4) * (1 - curve[i]));
            }
            sketch.getChildren().add(line);
          }
        };
    sketch.widthProperty().addListener((property, before, now) -> redraw.run());
    redraw.run();
  }
}
