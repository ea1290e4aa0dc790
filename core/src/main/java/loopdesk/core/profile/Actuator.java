package loopdesk.core.profile;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Part;
import loopdesk.core.db.Variable;

/** What a controller drives. */
@Internal
public sealed interface Actuator {
  /** One that follows the output. */
  record Continuous() implements Actuator {}

  /** Relays that get the output as pulses; {@code cooling} is empty where only one is in use. */
  record Relays(Variable heating, Function<Instance, Optional<Variable>> cooling)
      implements Actuator {}

  /**
   * A motor valve, which runs for as long as a pulse lasts.
   *
   * @param shortest the least pulse and break
   * @param feedback the input for the measured position
   * @param estimate the switch without which the block does not keep track of the position
   */
  record MotorValve(
      Variable opening,
      Variable closing,
      Optional<Variable> open,
      Optional<Variable> closed,
      Variable travelTime,
      List<Variable> shortest,
      Optional<Variable> feedback,
      Optional<Variable> estimate)
      implements Actuator {
    /** How fast the valve is opening, in per cent a second. */
    public double speed(Instance now) {
      return (now.get(opening) - now.get(closing)) * 100 / now.seconds(travelTime);
    }

    /** The same, for the block as a part of another. */
    public MotorValve within(Part part) {
      return new MotorValve(
          part.member(opening),
          part.member(closing),
          open.map(part::member),
          closed.map(part::member),
          part.member(travelTime),
          shortest.stream().map(part::member).toList(),
          feedback.map(part::member),
          estimate.map(part::member));
    }
  }

  default Optional<MotorValve> motor() {
    return this instanceof MotorValve motor ? Optional.of(motor) : Optional.empty();
  }
}
