package loopdesk.core.db;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;

/**
 * The elements that a controller's signals pass, in their order. Its diagram is drawn from this.
 *
 * @param actions side by side; their results are added
 * @param pulses a branch off the output's limit
 */
@Internal
public record SignalPath(
    List<Element> setpoint,
    List<Element> measurement,
    List<Element> error,
    List<Element> actions,
    List<Element> output,
    Optional<Element> pulses,
    List<Variable> results) {

  /**
   * One box.
   *
   * @param title a key of the diagram's texts
   * @param limiting whether it is holding the signal back
   * @param result the variable that shows what comes out of it
   */
  public record Element(
      String title,
      List<Variable> shown,
      Predicate<Instance> active,
      Predicate<Instance> limiting,
      Optional<Variable> result) {

    public static Element of(String title, Variable... shown) {
      return new Element(title, List.of(shown), any -> true, any -> false, Optional.empty());
    }

    /** It has an effect only while this switch or time is not 0. */
    public Element when(Variable on) {
      return new Element(title, shown, now -> now.get(on) != 0, limiting, result);
    }

    public Element limitingAt(Variable... flags) {
      return new Element(title, shown, active, now -> Stream.of(flags).anyMatch(now::bool), result);
    }

    public Element giving(Variable value) {
      return new Element(title, shown, active, limiting, Optional.of(value));
    }
  }
}
