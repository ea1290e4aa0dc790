package loopdesk.core.simulation;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.plc.Location;

/** What a scenario from a file must keep to, so that it can run. */
final class ScenarioRules {
  /** For each of blocks, wires, events and curves. */
  static final int MOST_ENTRIES = 10_000;

  private static final Texts TEXT = Texts.of("simulation");

  private ScenarioRules() {}

  /** Gives the scenario back, or throws an {@link InputException} with the first thing wrong. */
  static Scenario check(Scenario scenario) {
    require(!scenario.blocks().isEmpty(), "noBlocks");
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Scenario.Placed block : scenario.blocks()) {
      require(block.name().matches("[\\p{L}\\p{N}_]*"), "badName", Numbers.quote(block.name()));
      require(names.add(block.name()), "sameName", Numbers.quote(block.name()));
      require(
          block.every() == null
              || (block.every().toMillis() > 0 && block.every().toNanos() % 1_000_000 == 0),
          "badInterval",
          block.name());
    }
    List<Scenario.Placed> placed =
        scenario.blocks().stream()
            .sorted(
                Comparator.comparing((Scenario.Placed block) -> block.location().db())
                    .thenComparing(block -> block.location().offset()))
            .toList();
    for (int i = 1; i < placed.size(); i++) {
      Scenario.Placed before = placed.get(i - 1);
      Location at = placed.get(i).location();
      require(
          before.location().db() != at.db()
              || before.location().span(before.instance().type()).end() <= at.offset(),
          "overlap",
          before.name(),
          placed.get(i).name(),
          at.db());
    }
    for (Scenario.Wire wire : scenario.wires()) {
      scenario.signal(wire.from());
      Scenario.Signal target = scenario.signal(wire.to());
      require(
          target.variable().kind().isEditable()
              || !Catalog.of(target.block().instance().type()).isSimulated(),
          "wireToOutput",
          wire.to());
    }
    Set<String> fed = new HashSet<>();
    scenario.wires().stream()
        .map(wire -> scenario.signal(wire.to()))
        .filter(target -> !target.variable().kind().isEditable())
        .forEach(target -> fed.add(target.block().name()));
    // A block that is not simulated is of use only as a DB whose outputs are filled by wires.
    scenario.blocks().stream()
        .filter(block -> !fed.contains(block.name()))
        .forEach(block -> Catalog.of(block.instance().type()).bind(block.instance().copy()));
    scenario
        .events()
        .forEach(
            event ->
                require(
                    event.every().isZero() || event.every().toMillis() > 0,
                    "badInterval",
                    event.name()));
    scenario.curves().forEach(scenario::signal);
    return scenario;
  }

  private static void require(boolean holds, String key, Object... arguments) {
    if (!holds) {
      throw new InputException(TEXT.get(key, arguments));
    }
  }
}
