package loopdesk.core.trend;

import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;

/** What is recorded from one CPU: signals, and the loops whose settings are watched for changes. */
public record Tap(Plc plc, List<Input> inputs, List<Watched> loops) {
  /** A signal, and where it is read. */
  public record Input(Channel channel, Address address) {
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
  public record Watched(String name, BlockType type, Location location, String unit) {
    public Input input(String signalName, Variable variable) {
      Address address = location.address(variable);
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
          address);
    }

    /** A variable of this instance, or else an address. */
    public Input input(String signalName, String signal) {
      return type.find(signal).isEmpty() && Addresses.looksLikeOne(signal)
          ? Input.of(signalName, Addresses.parse(signal))
          : input(signalName, type.variable(signal));
    }
  }
}
