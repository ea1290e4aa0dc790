package loopdesk.core.profile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/**
 * A controller's setpoint weights, and how they can be set.
 *
 * @param settings each that is worth trying, from the briskest to the gentlest; none if fixed
 */
@Internal
public record Weighting(Function<Instance, Weights> read, List<Map<Variable, Double>> settings) {
  public static final Weighting ON_ERROR = fixed(Weights.ON_ERROR);

  public static Weighting fixed(Weights weights) {
    return new Weighting(any -> weights, List.of());
  }

  /** For a weight of the P action from 0 to 1. */
  public static Weighting factor(Variable proportional) {
    return new Weighting(
        now -> new Weights(now.get(proportional), 1),
        IntStream.rangeClosed(0, 20).mapToObj(i -> Map.of(proportional, (20 - i) / 20.0)).toList());
  }

  /** For switches that take an action from the process variable alone. */
  public static Weighting unless(Variable proportional, Variable derivative) {
    BiFunction<Double, Double, Map<Variable, Double>> setting =
        (p, d) -> {
          Map<Variable, Double> switches = new LinkedHashMap<>();
          switches.put(proportional, p);
          switches.put(derivative, d);
          return switches;
        };
    return new Weighting(
        now -> new Weights(1 - now.get(proportional), 1 - now.get(derivative)),
        List.of(setting.apply(0.0, 0.0), setting.apply(0.0, 1.0), setting.apply(1.0, 1.0)));
  }

  /** The weights that an instance would have with this setting. */
  public Weights with(Instance db, Map<Variable, Double> setting) {
    Instance changed = db.copy();
    setting.forEach(changed::set);
    return read.apply(changed);
  }
}
