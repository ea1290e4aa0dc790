package loopdesk.app.tuning;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import javafx.scene.Cursor;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import loopdesk.app.ui.Ui;

/** The mouse and the keys on a {@link SignalPlot}. */
final class SignalGestures {
  private static final double GRIP = 6;
  private static final double ZOOM = 1.5;

  /** Of the view, for one press of a key. */
  private static final double NUDGE = 0.01;

  private final SignalPlot plot;
  private final SignalChoice choice;

  /** The end of the range that stays during a drag. */
  private double anchor;

  private double lastX;
  private boolean dragging;

  private SignalGestures(SignalPlot plot, SignalChoice choice) {
    this.plot = plot;
    this.choice = choice;
  }

  static void install(SignalPlot plot, SignalChoice choice) {
    SignalGestures gestures = new SignalGestures(plot, choice);
    plot.setOnMouseMoved(
        event ->
            plot.setCursor(
                gestures.opposite(event.getX()).isPresent() ? Cursor.H_RESIZE : Cursor.CROSSHAIR));
    plot.setOnMousePressed(gestures::press);
    plot.setOnMouseDragged(gestures::drag);
    plot.setOnMouseReleased(event -> choice.settle());
    plot.setOnScroll(gestures::wheel);
    plot.setOnKeyPressed(gestures::key);
    plot.setOnKeyReleased(event -> choice.settle());
    Ui.onChange(choice::settle, plot.focusedProperty());
  }

  private double timeAt(double x) {
    return choice.view.get().at(Math.max(0, Math.min(1, plot.shareAt(x))));
  }

  /** The other end of the range, if one is here. */
  private OptionalDouble opposite(double x) {
    Interval marked = choice.marked.get();
    double toStart = Math.abs(plot.xOf(marked.from()) - x);
    double toEnd = Math.abs(plot.xOf(marked.to()) - x);
    return Math.min(toStart, toEnd) > GRIP
        ? OptionalDouble.empty()
        : OptionalDouble.of(toStart < toEnd ? marked.to() : marked.from());
  }

  private void press(MouseEvent event) {
    plot.requestFocus();
    lastX = event.getX();
    dragging = false;
    anchor = opposite(lastX).orElse(timeAt(lastX));
    IntStream.range(0, choice.lanes().size())
        .filter(i -> plot.lane(i).contains(event.getX(), event.getY()))
        .forEach(i -> choice.goTo(choice.top.get() + i));
  }

  private void drag(MouseEvent event) {
    if (!event.isPrimaryButtonDown()) {
      choice.pan(plot.shareAt(lastX) - plot.shareAt(event.getX()));
      lastX = event.getX();
    } else if (dragging || Math.abs(event.getX() - lastX) > GRIP / 2) {
      dragging = true;
      choice.mark(anchor, timeAt(event.getX()));
    }
  }

  private void wheel(ScrollEvent event) {
    if (event.getDeltaY() != 0) {
      choice.zoom(
          event.getDeltaY() > 0 ? 1 / ZOOM : ZOOM,
          Math.max(0, Math.min(1, plot.shareAt(event.getX()))));
    }
    event.consume();
  }

  private void key(KeyEvent event) {
    boolean arrow = event.getCode() == KeyCode.LEFT || event.getCode() == KeyCode.RIGHT;
    if (event.isAltDown() || (event.isShortcutDown() && !arrow)) {
      return;
    }
    switch (event.getCode()) {
      case LEFT -> move(event, -1);
      case RIGHT -> move(event, 1);
      case UP -> choice.goTo(choice.current.get() - 1);
      case DOWN -> choice.goTo(choice.current.get() + 1);
      case PAGE_UP -> choice.goTo(choice.current.get() - choice.room.get());
      case PAGE_DOWN -> choice.goTo(choice.current.get() + choice.room.get());
      case DIGIT1, NUMPAD1 -> pick(Picks.Part.INPUT);
      case DIGIT2, NUMPAD2 -> pick(Picks.Part.OUTPUT);
      case DIGIT3, NUMPAD3 -> pick(Picks.Part.SETPOINT);
      case PLUS, ADD, EQUALS -> choice.zoom(1 / ZOOM, 0.5);
      case MINUS, SUBTRACT -> choice.zoom(ZOOM, 0.5);
      case HOME -> choice.view.set(choice.whole());
      case ENTER -> choice.zoomToRange();
      case DELETE, BACK_SPACE -> choice.range.set(Interval.ALL);
      default -> {
        return;
      }
    }
    event.consume();
  }

  private void pick(Picks.Part part) {
    choice.listed.get().stream()
        .skip(choice.current.get())
        .findFirst()
        .ifPresent(signal -> choice.pick(part, signal));
  }

  /** An end that is out of sight comes to the edge of the view first. */
  private void move(KeyEvent event, int way) {
    Interval view = choice.view.get();
    Interval marked = choice.marked.get();
    double by = way * NUDGE * view.length();
    if (event.isShiftDown()) {
      double next = view.nearest(marked.from()) + by;
      choice.mark(Math.min(next, marked.to()), marked.to());
    } else if (event.isShortcutDown()) {
      double next = view.nearest(marked.to()) + by;
      choice.mark(marked.from(), Math.max(next, marked.from()));
    } else {
      choice.pan(way * 0.1);
    }
  }
}
