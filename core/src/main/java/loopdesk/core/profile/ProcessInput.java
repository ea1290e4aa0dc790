package loopdesk.core.profile;

import java.util.Optional;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/**
 * Where the program hands the process variable to the block.
 *
 * @param direct in its own unit
 * @param analog as an analog module has it, where a factor and an offset on per cent scale it
 */
@Internal
public record ProcessInput(Optional<Variable> direct, Optional<Analog> analog) {
  /** The word counts while {@code selected} is TRUE, or if there is no direct input. */
  public record Analog(Variable word, Variable selected, Variable factor, Variable offset) {}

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
