package loopdesk.core.simulation;

import java.util.List;
import loopdesk.core.trend.RecorderSettings;
import loopdesk.core.trend.Tap;

/** What is recorded from a simulator. */
public final class ScenarioTap {
  private ScenarioTap() {}

  /** The scenario's curves or, if it names none, the usual variables of its blocks. */
  public static List<String> usualSignals(Scenario scenario) {
    return !scenario.curves().isEmpty()
        ? scenario.curves()
        : scenario.blocks().stream()
            .flatMap(
                block ->
                    RecorderSettings.usualVariables(block.instance().type()).stream()
                        .map(block::nameOf))
            .toList();
  }

  /** These variables, and changes to the settings of all blocks. */
  public static Tap of(SimulatedCpu cpu, List<String> signals) {
    Scenario scenario = cpu.scenario();
    return new Tap(
        cpu,
        signals.stream()
            .map(scenario::signal)
            .map(
                signal -> watched(scenario, signal.block()).input(signal.name(), signal.variable()))
            .toList(),
        scenario.blocks().stream().map(block -> watched(scenario, block)).toList());
  }

  public static Tap.Watched watched(Scenario scenario, Scenario.Placed block) {
    return new Tap.Watched(
        block.name(), block.instance().type(), block.location(), scenario.unit());
  }
}
