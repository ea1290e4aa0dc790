package loopdesk.core.profile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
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
  record Relays(
      Variable heating, Function<Instance, Optional<Variable>> cooling, Predicate<Instance> inUse)
      implements Actuator {

    /** For a block that has no other output. */
    public Relays(Variable heating, Function<Instance, Optional<Variable>> cooling) {
      this(heating, cooling, any -> true);
    }
  }

  /**
   * A motor valve, which runs for as long as a pulse lasts.
   *
   * @param shortest the least pulse and break
   * @param feedback the input for the measured position
   * @param measured the position, while the block is set to control by its measurement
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
      Function<Instance, OptionalDouble> measured,
      Optional<Variable> estimate)
      implements Actuator {
    /** For a block that never controls by a measured position. */
    public MotorValve(
        Variable opening,
        Variable closing,
        Optional<Variable> open,
        Optional<Variable> closed,
        Variable travelTime,
        List<Variable> shortest,
        Optional<Variable> feedback,
        Optional<Variable> estimate) {
      this(
          opening,
          closing,
          open,
          closed,
          travelTime,
          shortest,
          feedback,
          any -> OptionalDouble.empty(),
          estimate);
    }

    /** The same, for a block that controls by this position while a switch is on. */
    public MotorValve measuring(Variable on, ToDoubleFunction<Instance> position) {
      return new MotorValve(
          opening,
          closing,
          open,
          closed,
          travelTime,
          shortest,
          feedback,
          now ->
              now.bool(on)
                  ? OptionalDouble.of(position.applyAsDouble(now))
                  : OptionalDouble.empty(),
          estimate);
    }

    /** How fast the valve is opening, in per cent a second. */
    public double speed(Instance now) {
      return (now.get(opening) - now.get(closing)) * 100 / now.seconds(travelTime);
    }

    /** For a rehearsal: each {@code call} of the block sees the valve, and then moves it. */
    public DoubleBinaryOperator drivenBy(Instance db, Rehearsal.Rest rest, Rehearsal.Call call) {
      double[] position = {rest.output()};
      return (setpoint, value) -> {
        open.ifPresent(stop -> db.setBool(stop, position[0] >= 100));
        closed.ifPresent(stop -> db.setBool(stop, position[0] <= 0));
        feedback.ifPresent(input -> db.set(input, position[0]));
        call.with(setpoint, value);
        double cycle = rest.cycleMillis() / 1000.0;
        double moved =
            (db.get(opening) - db.get(closing))
                * 100
                * cycle
                / Math.max(cycle, db.seconds(travelTime));
        position[0] = Math.max(0, Math.min(100, position[0] + moved));
        return position[0];
      };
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
          now -> measured.apply(now.part(part)),
          estimate.map(part::member));
    }
  }

  default Optional<MotorValve> motor() {
    return this instanceof MotorValve motor ? Optional.of(motor) : Optional.empty();
  }
}
