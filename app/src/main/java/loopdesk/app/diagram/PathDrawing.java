package loopdesk.app.diagram;

import java.util.List;
import javafx.geometry.Point2D;
import loopdesk.app.diagram.Diagram.Spot;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.SignalPath;
import loopdesk.core.db.SignalPath.Element;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.ProcessInput;

/**
 * Lays out the signal path that a controller declares: the setpoint above and the measurement
 * below, their difference through the actions, and on to the output.
 */
final class PathDrawing {
  private static final double TOP = 40;
  private static final double MIDDLE = 122;
  private static final double BOTTOM = 206;
  private static final double BOX = 138;
  private static final double PITCH = BOX + 16;
  private static final double READING = 68;

  private final Diagram d;
  private final BlockType type;
  private final SignalPath path;

  PathDrawing(Diagram d, BlockType type, SignalPath path) {
    this.d = d;
    this.type = type;
    this.path = path;
  }

  void draw() {
    Spot last = difference();
    for (Element element : path.error()) {
      last = chain(last, element, last.right().getX() + 14 + BOX / 2, MIDDLE);
    }
    double fork = last.right().getX() + 14;
    if (!path.error().isEmpty()) {
      Spot end = last;
      path.error()
          .get(path.error().size() - 1)
          .result()
          .ifPresent(result -> d.reading(end.x() + 30, MIDDLE - 42, result));
    }
    output(actions(last, fork));
  }

  private Spot difference() {
    ControllerProfile profile = ControllerProfile.of(type);
    ProcessInput input = profile.input();
    Spot setpoint = row(d.terminal(44, TOP, profile.setpoint()), path.setpoint());
    Spot source =
        d.activeWhile(d.asking(now -> input.analogInUse(now).isPresent()))
            .terminal(44, BOTTOM + 14, input.analog().orElseThrow().word());
    Spot direct =
        d.activeWhile(d.asking(now -> input.analogInUse(now).isEmpty()))
            .terminal(44, BOTTOM - 44, input.direct().orElseThrow());
    Spot scale = chain(source, path.measurement().get(0), 98 + BOX / 2, source.y());
    double join = scale.right().getX() + 16;
    Spot sum = d.always().sum(join, MIDDLE, true);
    d.corner(setpoint.right(), sum.top());
    Spot merged = new Spot(join, direct.y(), 0, 0);
    d.activeWhile(d.asking(now -> input.analogInUse(now).isEmpty()))
        .wire(direct.right(), merged.left());
    d.activeWhile(d.asking(now -> input.analogInUse(now).isPresent()));
    if (path.measurement().size() == 1) {
      d.corner(scale.right(), merged.bottom());
      d.always().route(merged.top(), sum.bottom());
      d.reading(join + 40, direct.y() + 14, profile.processValue());
    } else {
      d.route(scale.top(), new Point2D(scale.x(), direct.y()), merged.left());
      Spot filter = box(path.measurement().get(1), join + 14 + BOX / 2, BOTTOM + 14);
      d.always().route(merged.right(), new Point2D(join, filter.y()), filter.left());
      d.route(
          filter.top(),
          new Point2D(filter.x(), MIDDLE + 32),
          new Point2D(join, MIDDLE + 32),
          sum.bottom());
      d.reading(filter.x() + 36, BOTTOM - 32, profile.processValue());
    }
    return sum;
  }

  private Spot row(Spot first, List<Element> elements) {
    Spot last = first;
    for (Element element : elements) {
      last = chain(last, element, last.right().getX() + 15 + BOX / 2, first.y());
    }
    return last;
  }

  private Spot actions(Spot from, double fork) {
    double x = fork + 14 + BOX / 2;
    boolean readings = path.actions().stream().anyMatch(action -> action.result().isPresent());
    Spot total = d.always().sum(x + BOX / 2 + (readings ? READING : 16) + 10, MIDDLE, false);
    for (int i = 0; i < path.actions().size(); i++) {
      Element action = path.actions().get(i);
      double y = List.of(TOP, MIDDLE, BOTTOM).get(i);
      Spot box = box(action, x, y);
      d.route(from.right(), new Point2D(fork, MIDDLE), new Point2D(fork, y), box.left());
      if (i == 1) {
        d.wire(box.right(), total.left());
      } else {
        d.corner(box.right(), i == 0 ? total.top() : total.bottom());
      }
      action
          .result()
          .ifPresent(result -> d.reading(box.right().getX() + READING / 2, y - 20, result));
    }
    return total;
  }

  /** Along the middle row; a long chain doubles back above it, to keep the sheet narrow. */
  private void output(Spot total) {
    Spot last = d.always().sum(total.x() + 44, MIDDLE, false);
    d.wire(total.right(), last.left());
    d.route(
        d.terminal(last.x() + 6, BOTTOM + 14, type.serving(Purpose.FEEDFORWARD).orElseThrow())
            .top()
            .add(-6, 0),
        last.bottom());
    double x = last.x() + 26 + BOX / 2;
    double limiter = x;
    int above = Math.max(0, path.output().size() - 2);
    for (int i = 0; i < path.output().size(); i++) {
      Element element = path.output().get(i);
      if (i == 0 && above > 0) {
        Spot box = box(element, x, TOP);
        d.always().route(last.top(), new Point2D(last.x(), TOP), box.left());
        last = box;
      } else if (i == above && above > 0) {
        Spot box = box(element, x, MIDDLE);
        double lane = (TOP + MIDDLE) / 2;
        d.always()
            .route(last.bottom(), new Point2D(last.x(), lane), new Point2D(x, lane), box.top());
        last = box;
      } else {
        last = chain(last, element, i == 0 ? x : last.x() + PITCH, last.y());
      }
      limiter = element.title().equals("limit") ? last.x() : limiter;
    }
    Spot end = last;
    double branch = limiter + 24;
    double results = end.right().getX() + 66;
    for (int i = 0; i < path.results().size(); i++) {
      d.always()
          .wire(end.right(), d.terminal(results, MIDDLE + 52 * i, path.results().get(i)).left());
    }
    path.pulses()
        .ifPresent(
            pulses -> {
              Spot box = box(pulses, branch, BOTTOM + 4);
              d.route(new Point2D(box.x(), end.bottom().getY()), box.top());
            });
    d.setWidth(Math.max(results + 44, x + (above - 1) * PITCH + BOX / 2 + 4));
  }

  private Spot chain(Spot from, Element element, double x, double y) {
    Spot box = box(element, x, y);
    d.always().wire(from.right(), box.left());
    return box;
  }

  private Spot box(Element element, double x, double y) {
    return d.activeWhile(d.asking(element.active()))
        .element(
            x,
            y,
            BOX,
            element.title(),
            element.shown().get(0),
            d.asking(element.limiting()),
            element.shown().stream().map(d::line).toList());
  }
}
