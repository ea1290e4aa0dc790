package loopdesk.app.trend;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.scene.Cursor;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import loopdesk.core.report.Scale;

/** What the mouse and the keys do on a trend. */
final class Gestures {
  private static final double GRIP = 9;
  private static final double ZOOM_STEP = 1.3;

  private final Trend trend;
  private final TrendPlot plot;
  private Consumer<MouseEvent> drag = event -> {};
  private double lastX;

  private Gestures(Trend trend, TrendPlot plot) {
    this.trend = trend;
    this.plot = plot;
  }

  static void install(Trend trend, TrendPlot plot) {
    Gestures gestures = new Gestures(trend, plot);
    plot.setOnMousePressed(gestures::press);
    plot.setOnMouseDragged(
        event -> {
          if (!event.isStillSincePress()) {
            plot.pointer.set(null);
            gestures.drag.accept(event);
            gestures.lastX = event.getX();
          }
        });
    plot.setOnMouseMoved(gestures::point);
    plot.setOnMouseExited(event -> plot.pointer.set(null));
    plot.setOnScroll(gestures::wheel);
    plot.setOnKeyPressed(gestures::key);
  }

  private double share(double x) {
    return (x - plot.area().getMinX()) / plot.area().getWidth();
  }

  private long time(double x) {
    Frame frame = trend.frame.get();
    return frame == null ? 0 : frame.view().from() + Math.round(share(x) * frame.request().span());
  }

  private OptionalInt cursorAt(double x) {
    Frame frame = trend.frame.get();
    return IntStream.range(0, trend.cursors.get().size())
        .filter(
            i -> frame != null && Math.abs(plot.x(frame, trend.cursors.get().get(i)) - x) < GRIP)
        .findFirst();
  }

  private void onAxis(double x, double y, BiConsumer<Band, Band.Axis> work) {
    int column = (int) ((plot.area().getMinX() - x) / Scales.AXIS_WIDTH);
    plot.bands().stream()
        .filter(
            band ->
                !band.lane()
                    && y >= band.top()
                    && y <= band.bottom()
                    && column < band.axes().size())
        .findFirst()
        .ifPresent(band -> work.accept(band, band.axes().get(column)));
  }

  private void point(MouseEvent event) {
    boolean inside =
        plot.area().contains(event.getX(), Math.max(event.getY(), plot.area().getMinY()));
    plot.pointer.set(inside ? time(event.getX()) : null);
    plot.setCursor(
        share(event.getX()) < 0
            ? Cursor.V_RESIZE
            : cursorAt(event.getX()).isPresent() ? Cursor.H_RESIZE : Cursor.DEFAULT);
  }

  private void press(MouseEvent press) {
    plot.requestFocus();
    lastX = press.getX();
    drag = event -> {};
    OptionalInt cursor = cursorAt(press.getX());
    Frame.Overlay overlay = trend.overlay.get();
    long start = time(press.getX());
    if (share(press.getX()) < 0) {
      onAxis(
          press.getX(),
          press.getY(),
          (band, axis) -> {
            Scale scale = axis.scale();
            if (press.getClickCount() == 2) {
              trend.setRange(axis.tracks(), null);
            }
            drag =
                event -> {
                  double by =
                      (event.getY() - press.getY()) / band.height() * (scale.high() - scale.low());
                  trend.setRange(
                      axis.tracks(), new Scale(scale.low() + by, scale.high() + by, false));
                };
          });
    } else if (cursor.isPresent()) {
      drag = event -> trend.moveCursor(cursor.getAsInt(), time(event.getX()));
    } else if (press.isShortcutDown() && overlay != null) {
      drag =
          event ->
              trend.setOverlay(
                  new Frame.Overlay(
                      overlay.archive(),
                      overlay.shift()
                          + Math.round(
                              (share(event.getX()) - share(press.getX())) * trend.span())));
    } else if (press.isShiftDown()) {
      drag =
          event -> {
            trend.following.set(false);
            trend.cursors.set(List.of(start, time(event.getX())));
          };
    } else if (press.getClickCount() == 2) {
      trend.showAll();
    } else {
      drag = event -> trend.pan(share(lastX) - share(event.getX()));
    }
  }

  private void wheel(ScrollEvent event) {
    event.consume();
    double factor = Math.pow(ZOOM_STEP, -event.getDeltaY() / 40);
    if (event.getDeltaY() == 0) {
      trend.pan(-event.getDeltaX() / plot.area().getWidth());
    } else if (share(event.getX()) >= 0) {
      trend.zoom(factor, share(event.getX()));
    } else {
      onAxis(
          event.getX(),
          event.getY(),
          (band, axis) -> {
            Scale scale = axis.scale();
            double length = scale.high() - scale.low();
            double about = scale.low() + length * (band.bottom() - event.getY()) / band.height();
            if (factor > 1 ? length < 1e30 : length > 1e-6 * Math.max(1e-6, Math.abs(about))) {
              trend.setRange(
                  axis.tracks(),
                  new Scale(
                      about + (scale.low() - about) * factor,
                      about + (scale.high() - about) * factor,
                      false));
            }
          });
    }
  }

  private void key(KeyEvent event) {
    if (event.isAltDown()) {
      return;
    }
    switch (event.getCode()) {
      case LEFT -> move(event, -1);
      case RIGHT -> move(event, 1);
      case UP, PLUS, ADD, EQUALS -> trend.zoom(1 / ZOOM_STEP, 0.5);
      case DOWN, MINUS, SUBTRACT -> trend.zoom(ZOOM_STEP, 0.5);
      case HOME -> trend.showAll();
      case END -> trend.following.set(true);
      default -> {
        return;
      }
    }
    event.consume();
  }

  private void move(KeyEvent event, int direction) {
    if (trend.cursors.get().isEmpty() || !(event.isShiftDown() || event.isShortcutDown())) {
      trend.pan(direction * 0.1);
    } else {
      int which = event.isShiftDown() ? 0 : 1;
      trend.moveCursor(which, trend.cursors.get().get(which) + direction * trend.span() / 200);
    }
  }
}
