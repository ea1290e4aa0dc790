package loopdesk.core.guided;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Inputs;
import loopdesk.core.plc.Binding;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.ScenarioInputs;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;

/**
 * A quick CONT_C whose settings the program copies from a panel's DB, and that is bound to that.
 */
final class PanelLoop {
  private static final Scenario WIRED = Scenarios.load("wired");
  private static Scenario settled;

  private PanelLoop() {}

  static synchronized SimulatedCpu start() {
    if (settled == null) {
      Scenario quick = QuickLoops.start(ContC.TYPE).scenario();
      Scenario.Placed controller = quick.blocks().get(0);
      Scenario.Placed panel = WIRED.blocks().get(1);
      Instance values = panel.instance().copy();
      values.set("TI_SEC", 3);
      values.set("HAND_VAL", 7);
      List<Scenario.Placed> blocks = new ArrayList<>(quick.blocks());
      blocks.add(new Scenario.Placed(panel.name(), values, panel.location(), panel.every()));
      List<Scenario.Wire> wires = new ArrayList<>(quick.wires());
      WIRED.wires().stream()
          .filter(wire -> wire.from().startsWith("panel."))
          .forEach(
              wire ->
                  wires.add(
                      new Scenario.Wire(
                          wire.from(),
                          controller.nameOf(WIRED.signal(wire.to()).variable()),
                          wire.factor(),
                          wire.offset())));
      settled =
          new Scenario("", "", "", quick.duration(), blocks, wires, List.of(), quick.curves());
    }
    SimulatedCpu cpu = new SimulatedCpu(settled);
    cpu.advance(Duration.ofSeconds(1));
    return cpu;
  }

  /** Those to a scenario's panel; none if it has none. */
  static Map<Variable, Binding> bindings(Scenario scenario) {
    Inputs inputs = ScenarioInputs.of(scenario, scenario.blocks().get(0).location());
    Map<Variable, Binding> all = new HashMap<>();
    inputs
        .feeds()
        .keySet()
        .forEach(
            variable ->
                inputs.suggestion(variable).ifPresent(binding -> all.put(variable, binding)));
    return all;
  }
}
