package loopdesk.app.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Line;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Polyline;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Ui;
import loopdesk.app.ui.WiringMark;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import loopdesk.core.wiring.Feed;

/**
 * A drawing board for a live block diagram. Elements are placed by their centres on a sheet of
 * fixed size, and variables are named as in the block, whatever part of the loop that is.
 */
final class Diagram {
  static final double WIDTH = 1140;
  static final double HEIGHT = 250;

  private static final PseudoClass DIMMED = PseudoClass.getPseudoClass("dimmed");
  private static final PseudoClass LIMITING = PseudoClass.getPseudoClass("limiting");
  private static final double CONTACT_GAP = 14;

  /** An element's place. Wires end at the middles of its sides. */
  record Spot(double x, double y, double width, double height) {
    Point2D left() {
      return new Point2D(x - width / 2, y);
    }

    Point2D right() {
      return new Point2D(x + width / 2, y);
    }

    Point2D top() {
      return new Point2D(x, y - height / 2);
    }

    Point2D bottom() {
      return new Point2D(x, y + height / 2);
    }

    /** The input of a changeover switch that is selected by this value. */
    Point2D contact(boolean value) {
      return left().add(0, value ? CONTACT_GAP : -CONTACT_GAP);
    }
  }

  private final LoopSession loop;
  private final String prefix;
  private final Pane sheet = new Pane();
  private final List<Runnable> updates = new ArrayList<>();
  private BooleanSupplier active = () -> true;

  Diagram(LoopSession loop, String prefix) {
    this.loop = loop;
    this.prefix = prefix;
    sheet.resize(WIDTH, HEIGHT);
    sheet.setManaged(false);
  }

  Pane sheet() {
    return sheet;
  }

  /** For a drawing that needs another width than the usual one. */
  void setWidth(double width) {
    sheet.resize(width, HEIGHT);
  }

  /** Asks something of the block as it is shown. */
  BooleanSupplier asking(Predicate<Instance> question) {
    return () -> {
      Instance whole = loop.shown().getValue();
      return question.test(
          loop.type().parts().stream()
              .filter(part -> prefix.equals(part.name() + "."))
              .findFirst()
              .map(whole::part)
              .orElse(whole));
    };
  }

  void refresh() {
    updates.forEach(Runnable::run);
  }

  double get(Variable name) {
    return loop.shown().getValue().get(prefix + name);
  }

  boolean on(Variable name) {
    return get(name) != 0;
  }

  /** What is drawn from here on is dimmed unless the condition holds. */
  Diagram activeWhile(BooleanSupplier condition) {
    active = condition;
    return this;
  }

  Diagram always() {
    return activeWhile(() -> true);
  }

  /** An input or output of the block, with its value. */
  Spot terminal(double x, double y, Variable name) {
    return place(
        button(name, "terminal", live(name::shortName, "s7-name"), live(() -> text(name), "value")),
        new Spot(x, y, 78, 38));
  }

  /** A processing element, with lines of live text. A click goes to the variable. */
  Spot element(
      double x,
      double y,
      double width,
      String titleKey,
      Variable variable,
      BooleanSupplier limiting,
      List<Supplier<String>> lines) {
    List<Label> labels =
        new ArrayList<>(List.of(Ui.label(Texts.of("diagram").get(titleKey), "title")));
    lines.forEach(line -> labels.add(live(line, "line")));
    Button button = button(variable, "element", labels.toArray(Label[]::new));
    updates.add(() -> button.pseudoClassStateChanged(LIMITING, limiting.getAsBoolean()));
    return place(button, new Spot(x, y, width, 26 + 14 * lines.size()));
  }

  /** An element that lists these variables. */
  Spot element(double x, double y, double width, String titleKey, Variable... variables) {
    return element(
        x,
        y,
        width,
        titleKey,
        variables[0],
        () -> false,
        Stream.of(variables).map(this::line).toList());
  }

  Supplier<String> line(Variable name) {
    return () -> name.shortName() + " " + text(name);
  }

  /** A summing point; with {@code subtracts}, what enters from below is taken away. */
  Spot sum(double x, double y, boolean subtracts) {
    add(Ui.styled(new Circle(x, y, 10), "sum"));
    place(Ui.label("Σ", "caption"), new Spot(x, y, 20, 20));
    if (subtracts) {
      place(Ui.label("−", "caption", "value"), new Spot(x + 13, y + 17, 16, 16));
    }
    return new Spot(x, y, 20, 20);
  }

  /** A switch that a BOOL closes or, as a changeover, moves from its upper to its lower contact. */
  Spot lever(double x, double y, Variable name, boolean changeover) {
    Spot spot = new Spot(x, y, 30, 0);
    Line blade = Ui.styled(new Line(spot.right().getX(), y, spot.left().getX(), y), "blade");
    updates.add(
        () ->
            blade.setEndY(
                changeover ? spot.contact(on(name)).getY() : on(name) ? y : y - CONTACT_GAP));
    add(blade);
    (changeover
            ? Stream.of(spot.contact(false), spot.contact(true), spot.right())
            : Stream.of(spot.left(), spot.right()))
        .forEach(point -> add(Ui.styled(new Circle(point.getX(), point.getY(), 2.5), "contact")));
    place(
        button(name, "switch", live(name::name, "s7-name"), new Label(""), new Label("")),
        new Spot(x, y - 8, 72, 52));
    return spot;
  }

  /** The value on a wire. */
  void reading(double x, double y, Variable name) {
    place(
        Ui.styled(
            new VBox(live(name::shortName, "s7-name"), live(() -> text(name), "value")), "reading"),
        new Spot(x, y, 64, 34));
  }

  /** A wire into the left or right of something, with a step halfway if the heights differ. */
  void wire(Point2D from, Point2D to) {
    double middle = (from.getX() + to.getX()) / 2;
    route(from, new Point2D(middle, from.getY()), new Point2D(middle, to.getY()), to);
  }

  /** A wire that runs across, and then up or down into something. */
  void corner(Point2D from, Point2D to) {
    route(from, new Point2D(to.getX(), from.getY()), to);
  }

  void route(Point2D... points) {
    Point2D tip = points[points.length - 1];
    Point2D back = points[points.length - 2].subtract(tip).normalize().multiply(7);
    Point2D side = new Point2D(-back.getY(), back.getX()).multiply(0.45);
    add(Ui.styled(new Polyline(coordinates(points)), "wire")).toBack();
    add(
        Ui.styled(
            new Polygon(coordinates(tip, tip.add(back).add(side), tip.add(back).subtract(side))),
            "arrow"));
  }

  private static double[] coordinates(Point2D... points) {
    return Stream.of(points)
        .flatMapToDouble(point -> DoubleStream.of(point.getX(), point.getY()))
        .toArray();
  }

  private String text(Variable name) {
    Variable variable = loop.type().variable(prefix + name);
    return switch (variable.type()) {
      case BOOL -> on(name) ? "●" : "○";
      case REAL ->
          variable.kind() == Kind.PARAMETER
              ? Numbers.show(get(name))
              : Numbers.showFixed(get(name), 2);
      default -> Literals.show(variable.type(), get(name)).replaceFirst("^T#", "");
    };
  }

  private Label live(Supplier<String> text, String style) {
    Label label = Ui.label("", style);
    label.setMinWidth(Region.USE_PREF_SIZE);
    updates.add(() -> label.setText(text.get()));
    return label;
  }

  private Button button(Variable name, String style, Label... lines) {
    Variable variable = loop.type().variable(prefix + name);
    Button button =
        Ui.styled(Ui.button("diagram-" + name, "", null, () -> loop.reveal(variable)), style);
    button.setGraphic(Ui.styled(new VBox(lines), "lines"));
    button.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
    String about = variable.label() + " (" + name + ")\n" + variable.help();
    Ui.describe(button, about);
    updates.add(() -> markWiring(button, about, lines));
    return HelpTopic.set(button, HelpTopic.of(loop.type(), variable));
  }

  /** Marks each line that names a wired input, and adds its source to the tooltip. */
  private void markWiring(Button button, String about, Label... lines) {
    StringJoiner words = new StringJoiner("\n\n").add(about);
    for (Label line : lines) {
      Optional<Variable> named = named(line);
      if (named.isPresent()) {
        Optional<Feed> feed = loop.feed(named.get());
        // A box with one line has no room beside it, so its title bears the mark.
        Label marked = lines.length == 2 ? lines[0] : line;
        WiringMark.show(marked, feed);
        feed.filter(one -> marked.getGraphic() != null).map(WiringMark::text).ifPresent(words::add);
      }
    }
    button.getTooltip().setText(words.toString());
    button.setAccessibleText(words.toString());
  }

  private Optional<Variable> named(Label label) {
    return Stream.of(label.getText().split(" "))
        .filter(word -> !label.getStyleClass().contains("title"))
        .flatMap(word -> loop.type().find(prefix + word).stream())
        .findFirst();
  }

  private Spot place(Region region, Spot spot) {
    region.setMinSize(spot.width, spot.height);
    region.setPrefSize(spot.width, spot.height);
    region.setMaxSize(spot.width, spot.height);
    region.relocate(spot.left().getX(), spot.top().getY());
    add(region);
    return spot;
  }

  private Node add(Node node) {
    BooleanSupplier condition = active;
    updates.add(() -> node.pseudoClassStateChanged(DIMMED, !condition.getAsBoolean()));
    sheet.getChildren().add(node);
    return node;
  }
}
