package loopdesk.core.loop;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Binding;

/**
 * Takes a loop's bindings over for the next one, whose values lie in the same order elsewhere.
 *
 * @param from the DB whose addresses move; those in others stay
 * @param bytes by which they move, with its sign
 */
@Internal
public record Reuse(int from, int to, int bytes) {
  /** The DB that holds most of a loop's bindings. */
  public static Optional<Integer> mainDb(Loop loop) {
    return loop.inputs().bindings().values().stream()
        .map(Binding::address)
        .filter(at -> at.area() == Area.DB)
        .collect(Collectors.groupingBy(Address::db, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /**
   * The loop with the model's bindings in place of its own. One that is made of bindings alone also
   * gets the model's values, which say what kind of controller it is.
   */
  public Loop onto(Loop loop, Loop model) {
    if (!model.type().equals(loop.type())) {
      throw new InputException(Texts.of("source").get("unlike", model.type(), loop.type()));
    }
    Map<Variable, Binding> moved = new LinkedHashMap<>(model.inputs().bindings());
    moved.replaceAll((variable, binding) -> binding.moved(from, to, bytes));
    return (loop.type().hasAddresses() ? loop : loop.withInstance(model.instance()))
        .withBindings(moved);
  }

  /** The model's bindings that do not move, and so are shared with it. */
  public List<Variable> shared(Loop model) {
    return model.inputs().bindings().entrySet().stream()
        .filter(each -> each.getValue().equals(each.getValue().moved(from, to, bytes)))
        .map(Map.Entry::getKey)
        .toList();
  }
}
