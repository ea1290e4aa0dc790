package loopdesk.core.profile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/**
 * Where the program hands the process variable to the block.
 *
 * @param direct in its own unit
 * @param analog as an analog module has it
 */
@Internal
public record ProcessInput(Optional<Variable> direct, Optional<Analog> analog) {
  /**
   * The word counts while {@code selected} is TRUE, or if there is no direct input.
   *
   * @param read the scale from per cent of the word to the process variable
   * @param write the values that give such a scale
   */
  public record Analog(
      Variable word,
      Variable selected,
      Function<Instance, Scales.Linear> read,
      Function<Scales.Linear, Map<Variable, Double>> write) {

    /** For a factor and an offset on per cent. */
    public Analog(Variable word, Variable selected, Variable factor, Variable offset) {
      this(
          word,
          selected,
          now -> Scales.Linear.of(now, factor, offset),
          scale -> Map.of(factor, scale.factor(), offset, scale.offset()));
    }

    /** For a line through two points, whose inputs are {@code full} at 100 %. */
    public static Analog between(
        Variable word,
        Variable selected,
        List<Variable> inputs,
        double full,
        List<Variable> values) {
      return new Analog(
          word,
          selected,
          now -> {
            double slope =
                (now.get(values.get(1)) - now.get(values.get(0)))
                    / (now.get(inputs.get(1)) - now.get(inputs.get(0)));
            return new Scales.Linear(
                slope * full / 100, now.get(values.get(0)) - slope * now.get(inputs.get(0)));
          },
          scale ->
              Map.of(
                  inputs.get(0),
                  0.0,
                  inputs.get(1),
                  full,
                  values.get(0),
                  scale.at(0),
                  values.get(1),
                  scale.at(100)));
    }

    /** Those that hold the scale. */
    public Set<Variable> scaling() {
      return write.apply(Scales.Linear.SAME).keySet();
    }
  }

  public static ProcessInput direct(Variable variable) {
    return new ProcessInput(Optional.of(variable), Optional.empty());
  }

  public static ProcessInput either(Variable direct, Analog analog) {
    return new ProcessInput(Optional.of(direct), Optional.of(analog));
  }

  /** The analog input, if that is the one in use. */
  public Optional<Analog> analogInUse(Instance now) {
    return analog.filter(each -> direct.isEmpty() || now.bool(each.selected));
  }
}
