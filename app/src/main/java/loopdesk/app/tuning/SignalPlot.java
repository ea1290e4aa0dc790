package loopdesk.app.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import loopdesk.app.chart.Palette;
import loopdesk.app.chart.Sheet;
import loopdesk.app.chart.Stroke;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Latest;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Digits;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.report.Scale;
import loopdesk.core.table.Outline;
import loopdesk.core.table.Signal;
import loopdesk.core.tuning.signal.Columns;

/** Signals in lanes on one time axis. What lies outside the range is veiled. */
final class SignalPlot extends Sheet {
  private static final double LEFT = 56;
  private static final double RIGHT = 14;
  private static final double TOP = 4;
  private static final double BOTTOM = 32;
  private static final double BETWEEN = 6;
  private static final double LEAST_LANE = 64;

  private final SignalChoice choice;
  private final Latest reducer;
  private final Consumer<Throwable> failed;

  /** Used by one reduction at a time, off the FX thread. */
  private final Map<Signal, Double> longestSteps = Collections.synchronizedMap(new WeakHashMap<>());

  private Map<Signal, Outline> outlines = Map.of();
  private boolean due;

  SignalPlot(SignalChoice choice, Workspace workspace) {
    this.choice = choice;
    reducer = new Latest(workspace.jobs());
    failed = failure -> workspace.dialogs().error(Texts.of("tune").get("reading"), failure);
    setId("signalPlot");
    setFocusTraversable(true);
    Ui.onChange(
        () -> choice.room.set(Math.max(1, (int) ((getHeight() - TOP - BOTTOM) / LEAST_LANE))),
        heightProperty());
    Ui.onChange(
        this::reduceSoon, choice.listed, choice.top, choice.room, choice.view, widthProperty());
    Ui.onChange(this::repaint, choice.marked, choice.picks, choice.current, focusedProperty());
  }

  /** The earlier outlines stand in until the new ones are there. */
  private void reduceSoon() {
    if (due) {
      return;
    }
    due = true;
    Platform.runLater(
        () -> {
          due = false;
          List<Signal> lanes = choice.lanes();
          Interval view = choice.view.get();
          int columns = (int) Math.max(100, area().getWidth());
          repaint();
          reducer.run(
              () ->
                  lanes.stream()
                      .collect(
                          Collectors.toMap(
                              one -> one,
                              one ->
                                  Outline.of(
                                      one,
                                      longestSteps.computeIfAbsent(one, Outline::longestStep),
                                      view.from(),
                                      view.to(),
                                      columns))),
              found -> {
                outlines = found;
                repaint();
              },
              failed);
        });
  }

  /** What is drawn. */
  List<Outline> outlines() {
    return List.copyOf(outlines.values());
  }

  Rectangle2D area() {
    return new Rectangle2D(
        LEFT, TOP, Math.max(1, getWidth() - LEFT - RIGHT), Math.max(1, getHeight() - TOP - BOTTOM));
  }

  Rectangle2D lane(int index) {
    Rectangle2D area = area();
    double each = (area.getHeight() + BETWEEN) / Math.max(1, choice.lanes().size());
    return new Rectangle2D(LEFT, TOP + index * each, area.getWidth(), Math.max(1, each - BETWEEN));
  }

  double xOf(double time) {
    return LEFT + area().getWidth() * choice.view.get().share(time);
  }

  double shareAt(double x) {
    return (x - LEFT) / area().getWidth();
  }

  @Override
  protected void paint(GraphicsContext under, GraphicsContext over) {
    Rectangle2D area = area();
    Interval view = choice.view.get();
    List<Signal> lanes = choice.lanes();
    double[] ticks = new Scale(view.from(), view.to(), false).ticks((int) (area.getWidth() / 90));
    List<Stroke> strokes = new ArrayList<>();
    for (int i = 0; i < lanes.size(); i++) {
      Rectangle2D box = lane(i);
      Signal signal = lanes.get(i);
      for (double tick : ticks) {
        rule(under, Palette.grid(), xOf(tick), box.getMinY(), xOf(tick), box.getMaxY());
      }
      Optional.ofNullable(outlines.get(signal))
          .ifPresent(outline -> strokes.add(stroke(under, outline, box, colour(signal))));
      frame(under, LEFT, box.getMinY(), box.getWidth(), box.getHeight());
    }
    draw(area, strokes);
    if (!lanes.isEmpty()) {
      for (double tick : ticks) {
        lettering()
            .write(
                under,
                Palette.muted(),
                TextAlignment.CENTER,
                Numbers.show(tick, 10),
                xOf(tick),
                area.getMaxY() + 10);
      }
      lettering()
          .write(
              under,
              Palette.muted(),
              TextAlignment.CENTER,
              Texts.of("report").get("time", "s"),
              xOf(view.at(0.5)),
              area.getMaxY() + 24);
      paintRange(over, area);
      if (isFocused()) {
        Rectangle2D box = lane(choice.current.get() - choice.top.get());
        over.setStroke(Palette.ink());
        over.strokeRect(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight());
      }
    }
  }

  private Color colour(Signal signal) {
    return choice
        .picks
        .get()
        .partOf(signal)
        .map(
            part ->
                switch (part) {
                  case OUTPUT -> Palette.curve(0);
                  case SETPOINT -> Palette.curve(1);
                  case INPUT -> Palette.curve(2);
                })
        .orElse(Palette.muted());
  }

  private Stroke stroke(GraphicsContext pen, Outline outline, Rectangle2D box, Color colour) {
    Rectangle2D area = area();
    double[] time = outline.time();
    double[] values = outline.values();
    Scale scale = Scale.of(Columns.summary(values), 0.1, false);
    DoubleUnaryOperator y = value -> box.getMaxY() - box.getHeight() * scale.share(value);
    for (double tick :
        values.length == 0 ? values : scale.ticks(Math.max(3, (int) (box.getHeight() / 30)))) {
      double at = y.applyAsDouble(tick);
      rule(pen, Palette.grid(), LEFT, at, box.getMaxX(), at);
      lettering().write(pen, Palette.muted(), TextAlignment.RIGHT, Digits.tick(tick), LEFT - 4, at);
    }
    // What stands alone between two gaps is too short for a line.
    pen.setFill(colour);
    for (int i = 0, start = 0; i <= values.length; i++) {
      if (i == values.length || Double.isNaN(values[i])) {
        double x = i > start ? xOf(time[start]) : -1;
        if (x >= LEFT && x <= box.getMaxX() && xOf(time[i - 1]) - x < 1.5) {
          pen.fillRect(x - 1, y.applyAsDouble(values[start]) - 1, 2, 2);
        }
        start = i + 1;
      }
    }
    Interval view = choice.view.get();
    return new Stroke(
        Arrays.stream(time).map(t -> Math.max(-0.01, Math.min(1.01, view.share(t)))).toArray(),
        Arrays.stream(values).map(y).map(at -> (area.getMaxY() - at) / area.getHeight()).toArray(),
        colour,
        1.3,
        false);
  }

  private void paintRange(GraphicsContext pen, Rectangle2D area) {
    Interval view = choice.view.get();
    Interval marked = choice.marked.get();
    double left = xOf(view.nearest(marked.from()));
    double right = xOf(view.nearest(marked.to()));
    pen.setFill(Palette.grid().deriveColor(0, 1, 1, 0.65));
    pen.fillRect(LEFT, TOP, left - LEFT, area.getHeight());
    pen.fillRect(right, TOP, area.getMaxX() - right, area.getHeight());
    for (double edge : new double[] {marked.from(), marked.to()}) {
      if (view.nearest(edge) == edge) {
        double x = xOf(edge);
        rule(pen, Palette.ink(), x, TOP, x, area.getMaxY());
        pen.setFill(Palette.ink());
        pen.fillRoundRect(Math.floor(x) - 2, TOP, 5, 18, 3, 3);
      }
    }
  }
}
