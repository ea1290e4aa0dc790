package loopdesk.core.trend;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Placement;
import loopdesk.core.plc.Plc;

/** What is recorded from one CPU: signals, and the loops whose settings are watched for changes. */
public record Tap(Plc plc, List<Input> inputs, List<Watched> loops) {
  /** A signal, and where it is read. */
  public record Input(Channel channel, Address address, double factor, double offset) {
    @Internal
    public Input {}

    /** For a value that is recorded as it is. */
    public Input(Channel channel, Address address) {
      this(channel, address, 1, 0);
    }

    @Internal
    @Override
    public double factor() {
      return factor;
    }

    @Internal
    @Override
    public double offset() {
      return offset;
    }

    public static Input of(String name, Address address) {
      return new Input(
          new Channel(name, "", address.type().name(), Addresses.format(address), ""), address);
    }
  }

  /**
   * An instance in the CPU.
   *
   * @param name the prefix of its marks; empty for none
   * @param unit of its process variable
   */
  public record Watched(
      String name, BlockType type, Location location, String unit, Placement placement) {
    @Internal
    public Watched {}

    /** For an instance. */
    public Watched(String name, BlockType type, Location location, String unit) {
      this(name, type, location, unit, Placement.of(type, location));
    }

    /** For any loop, also one that is made of bindings. */
    @Internal
    public static Watched of(String name, Placement placement, String unit) {
      return placement.hasInstance()
          ? new Watched(name, placement.type(), placement.location(), unit)
          : new Watched(name, placement.type(), placement.location(), unit, placement.inForce());
    }

    @Internal
    @Override
    public Placement placement() {
      return placement;
    }

    public Input input(String signalName, Variable variable) {
      Address address =
          placement
              .home(variable)
              .orElseThrow(() -> new InputException(placement.obstacle(variable).orElseThrow()));
      Optional<Binding> binding = placement.binding(variable);
      String role =
          Stream.of(Role.values())
              .filter(each -> type.role(each).filter(variable::equals).isPresent())
              .map(Role::name)
              .findFirst()
              .orElse("");
      return new Input(
          new Channel(
              signalName,
              variable.type() == S7Type.TIME ? "ms" : variable.unit().symbol(unit),
              variable.type().name(),
              Addresses.format(address),
              role),
          address,
          binding.map(Binding::factor).orElse(1.0),
          binding.map(Binding::offset).orElse(0.0));
    }

    /** A variable of this instance, or else an address. */
    public Input input(String signalName, String signal) {
      return type.find(signal).isEmpty() && Addresses.looksLikeOne(signal)
          ? Input.of(signalName, Addresses.parse(signal))
          : input(signalName, type.variable(signal));
    }
  }
}
