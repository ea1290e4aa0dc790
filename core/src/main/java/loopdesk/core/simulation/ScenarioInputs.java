package loopdesk.core.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Inputs;
import loopdesk.core.plc.Location;
import loopdesk.core.wiring.Feed;

/** A scenario's wires, as a trace of a program would report them. */
@Internal
public final class ScenarioInputs {
  private static final Texts TEXT = Texts.of("binding");

  private ScenarioInputs() {}

  /** What supplies the settings of one block. Nothing is bound: only the user does that. */
  public static Inputs of(Scenario scenario, Location block) {
    Map<Variable, Feed> feeds = new HashMap<>();
    for (Scenario.Wire wire : scenario.wires()) {
      Scenario.Signal to = scenario.signal(wire.to());
      if (to.block().location().equals(block) && to.variable().kind().isSetting()) {
        feeds.merge(
            to.variable(), feed(scenario, wire), (one, other) -> computed(to.variable(), wire));
      }
    }
    return new Inputs(Map.of(), feeds);
  }

  private static Feed feed(Scenario scenario, Scenario.Wire wire) {
    Variable variable = scenario.signal(wire.to()).variable();
    Scenario.Signal from = scenario.signal(wire.from());
    if (!from.variable().kind().isSetting()
        || scenario.wires().stream().anyMatch(other -> other.to().equalsIgnoreCase(wire.from()))) {
      return computed(variable, wire);
    }
    Feed.Source source =
        new Feed.Source(
            from.address().toString(),
            from.name(),
            Optional.of(from.address()),
            List.of(new Feed.Scale(wire.factor(), wire.offset(), false)));
    return new Feed(
        variable,
        wire.factor() == 1 && wire.offset() == 0 ? Feed.Type.COPY : Feed.Type.CONVERSION,
        TEXT.get("wire.copy", source.name(), source.symbol()),
        Optional.of(source),
        OptionalDouble.empty(),
        List.of(),
        List.of());
  }

  private static Feed computed(Variable variable, Scenario.Wire wire) {
    return Feed.of(variable, Feed.Type.COMPUTED, TEXT.get("wire.computed", wire.from()));
  }
}
