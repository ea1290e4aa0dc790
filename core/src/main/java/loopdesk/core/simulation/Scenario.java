package loopdesk.core.simulation;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Spelling;
import loopdesk.core.base.Texts;
import loopdesk.core.block.Wiring;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Location;
import loopdesk.core.selftuner.Coupling;
import org.jspecify.annotations.Nullable;

/**
 * What a simulated CPU runs. Treat the blocks' instances as read-only.
 *
 * @param unit of the process variable, such as "°C"; empty for per cent
 * @param duration how long it takes to show what it is about
 * @param curves names of the variables worth watching
 */
public record Scenario(
    String title,
    String description,
    String unit,
    Duration duration,
    List<Placed> blocks,
    List<Wire> wires,
    List<Event> events,
    List<String> curves) {
  private static final Texts TEXT = Texts.of("simulation");

  public Scenario {
    blocks = List.copyOf(blocks);
    wires = List.copyOf(wires);
    events = events.stream().sorted(Comparator.comparing(Event::at)).toList();
    curves = List.copyOf(curves);
  }

  /**
   * A block in its DB.
   *
   * @param name the prefix of its variables; empty for none, so that the parts of a multi-instance
   *     go by their own names
   * @param every the call interval; if null, a process follows the fastest other block, and any
   *     other block the CYCLE that it starts with
   */
  public record Placed(
      String name, Instance instance, Location location, @Nullable Duration every) {
    public String nameOf(Variable variable) {
      return name.isEmpty() ? variable.name() : name + "." + variable.name();
    }
  }

  /** Copies {@code from · factor + offset} before the target's call. Wires to one target add up. */
  public record Wire(String from, String to, double factor, double offset) {
    public Wire(String from, String to) {
      this(from, to, 1, 0);
    }
  }

  /**
   * Sets a variable at a time after the start and, unless {@code every} is zero, again and again.
   */
  public record Event(Duration at, String name, double value, Duration every) {
    public Event(Duration at, String name, double value) {
      this(at, name, value, Duration.ZERO);
    }
  }

  /** A variable of one of the blocks. */
  public record Signal(Placed block, Variable variable) {
    public String name() {
      return block.nameOf(variable);
    }

    public Address address() {
      return block.location().address(variable);
    }
  }

  public Scenario withEvents(List<Event> value) {
    return new Scenario(title, description, unit, duration, blocks, wires, value, curves);
  }

  /** The same blocks in the same places, starting from other values. */
  public Scenario withInstances(Function<Placed, Instance> instance) {
    return new Scenario(
        title,
        description,
        unit,
        duration,
        blocks.stream()
            .map(
                block -> new Placed(block.name, instance.apply(block), block.location, block.every))
            .toList(),
        wires,
        events,
        curves);
  }

  /** All variables of all blocks. */
  public List<Signal> signals() {
    return blocks.stream()
        .flatMap(
            block ->
                block.instance().type().variables().stream()
                    .map(variable -> new Signal(block, variable)))
        .toList();
  }

  /** Finds a variable by a name such as {@code controller.GAIN}, in any case. */
  public Signal signal(String name) {
    String wanted = name.strip();
    return blocks.stream()
        .filter(
            block ->
                block.name.isEmpty()
                    || wanted.regionMatches(true, 0, block.name + ".", 0, block.name.length() + 1))
        .flatMap(
            block ->
                block
                    .instance
                    .type()
                    .find(block.name.isEmpty() ? wanted : wanted.substring(block.name.length() + 1))
                    .map(variable -> new Signal(block, variable))
                    .stream())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    TEXT.get("unknownSignal", Numbers.quote(name))
                        + Spelling.suggestion(
                            name, signals().stream().map(Signal::name).toList())));
  }

  /** The wires between a tuner and its controller, given the names of the two blocks. */
  static List<Wire> wires(Coupling coupling, String tuner, String controller) {
    return Stream.concat(
            wires(coupling.toController(), tuner, controller),
            wires(coupling.toTuner(), controller, tuner))
        .toList();
  }

  private static Stream<Wire> wires(Wiring wiring, String from, String to) {
    return IntStream.range(0, wiring.from().size())
        .mapToObj(i -> new Wire(from + "." + wiring.from().get(i), to + "." + wiring.to().get(i)));
  }
}
