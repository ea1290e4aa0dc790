package loopdesk.core.loop;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.BindingText;
import loopdesk.core.wiring.Feed;
import loopdesk.core.wiring.LoopWiring;

/**
 * What is known of a loop's inputs beyond their values.
 *
 * @param bindings the user's: where a variable is written, or where it lives
 * @param feeds those that the program supplies, as traced in a project or seen online
 */
@Internal
public record Inputs(Map<Variable, Binding> bindings, Map<Variable, Feed> feeds) {
  public static final Inputs NONE = new Inputs(Map.of(), Map.of());

  public Inputs {
    bindings = Collections.unmodifiableMap(new LinkedHashMap<>(bindings));
    feeds = Map.copyOf(feeds);
  }

  public Inputs withBindings(Map<Variable, Binding> value) {
    return new Inputs(value, feeds);
  }

  public Optional<Feed> feed(Variable variable) {
    return Optional.ofNullable(feeds.get(variable));
  }

  /** What to show beside an input. A binding takes the place of what else is known. */
  public Optional<Feed> mark(Variable variable) {
    return Optional.ofNullable(bindings.get(variable))
        .map(
            binding ->
                Feed.of(
                    variable,
                    Feed.Type.BOUND,
                    Texts.of("binding").get("boundTo", BindingText.format(variable, binding))))
        .or(() -> feed(variable));
  }

  /** With what a project says in place of all that was known. */
  public Inputs traced(LoopWiring wiring) {
    return new Inputs(
        bindings,
        wiring.inputs().stream()
            .filter(feed -> feed.type() != Feed.Type.UNWIRED)
            .collect(Collectors.toMap(Feed::variable, feed -> feed)));
  }

  /** With one more input that was seen to be wired. A trace that says so says more, and stays. */
  public Inputs seen(Variable variable, String words) {
    if (feed(variable).filter(known -> known.type().isOverwritten()).isPresent()
        || bindings.containsKey(variable)) {
      return this;
    }
    Map<Variable, Feed> all = new HashMap<>(feeds);
    all.put(variable, Feed.of(variable, Feed.Type.SEEN, words));
    return new Inputs(bindings, all);
  }

  /** Without what is known of these inputs. */
  public Inputs forgetting(Predicate<Feed> which) {
    Map<Variable, Feed> rest = new HashMap<>(feeds);
    rest.values().removeIf(which);
    return new Inputs(bindings, rest);
  }

  /** The binding that the trace suggests. Only the user makes it. */
  public Optional<Binding> suggestion(Variable variable) {
    try {
      return feed(variable)
          .flatMap(Feed::suggestion)
          .map(
              found -> new Binding(found.address(), found.scale().factor(), found.scale().offset()))
          .filter(Binding::isWritable);
    } catch (InputException noBindingCanSayIt) {
      return Optional.empty();
    }
  }

  /** Where the plant's panel keeps a value, if that is known. */
  public Optional<Binding> source(Variable variable) {
    return Optional.ofNullable(bindings.get(variable)).or(() -> suggestion(variable));
  }
}
