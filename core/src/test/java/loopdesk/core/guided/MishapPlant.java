package loopdesk.core.guided;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.generic.Generic;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Placement;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.SimulatedCpu;

/**
 * A loop for mishaps to befall.
 *
 * @param start gives a new simulator, with the loop at rest
 * @param place says where the loop is in it
 */
record MishapPlant(
    BlockType type,
    String way,
    Supplier<SimulatedCpu> start,
    Function<SimulatedCpu, Placement> place) {

  /** Each controller that is simulated, in its own instance. */
  static List<MishapPlant> simulated() {
    return QuickLoops.types().stream().map(MishapPlant::simulated).toList();
  }

  static MishapPlant simulated(BlockType type) {
    return new MishapPlant(type, "", () -> QuickLoops.start(type), MishapPlant::first);
  }

  /** Every type that can be written, in each way in which it can be. */
  static List<MishapPlant> all() {
    return Stream.of(simulated(), List.of(behindAPanel()), others()).flatMap(List::stream).toList();
  }

  static MishapPlant behindAPanel() {
    return new MishapPlant(ContC.TYPE, " through bindings", PanelLoop::start, MishapPlant::first);
  }

  /** All else that can be written. */
  static List<MishapPlant> others() {
    Scenario modular = StandIns.modular(StandIns.PID, StandIns.STAGE, 0.25);
    StandIns.Builder pulses = new StandIns.Builder();
    pulses.add(
        "pulses", "PULSEGEN", new Location(43, 0), "CYCLE=100ms", "PER_TM=2s", "P_B_TM=100ms");
    pulses.wire("controller.LMN", "pulses.INV", 1);
    BlockType compact = Catalog.type("PID_Compact");
    return List.of(
        of("MODULAR_LOOP", modular, MishapPlant::modular),
        of("MODULAR_PID", modular, cpu -> StandIns.loop(cpu, "pid")),
        of("LMNGEN_C", modular, cpu -> StandIns.loop(cpu, "out")),
        of("PULSEGEN", pulses.build(), cpu -> StandIns.loop(cpu, "pulses")),
        of("GENERIC", new StandIns.Builder().build(), any -> generic()),
        new MishapPlant(
            compact, " through a mirror", () -> QuickLoops.start(compact), MishapPlant::mirrored));
  }

  private static MishapPlant of(String type, Scenario scenario, Function<SimulatedCpu, Loop> loop) {
    return new MishapPlant(
        Catalog.type(type),
        "",
        () -> {
          SimulatedCpu cpu = new SimulatedCpu(scenario);
          cpu.advance(Duration.ofSeconds(1));
          return cpu;
        },
        loop.andThen(Loop::placement));
  }

  private static Placement first(SimulatedCpu cpu) {
    return QuickLoops.port(cpu, cpu).placement();
  }

  private static Loop modular(SimulatedCpu cpu) {
    Loop joined = StandIns.joined(cpu);
    Instance values = joined.instance().copy();
    values.set("ER_FAC", 0.25);
    return joined.withInstance(values);
  }

  private static Loop generic() {
    return StandIns.bound(
        Loop.of("", Generic.TYPE.create(), new Location(41, 0)),
        "SP=DB41.DBD6[0..100]",
        "PV=DB41.DBD92",
        "LMN=DB41.DBD72",
        "MAN_ON=DB41.DBX0.1",
        "MAN=DB41.DBD16[0..100]",
        "GAIN=DB41.DBD20[0..10]",
        "TI=DB41.DBD24:DINT/1000[0..100]");
  }

  /** Each variable is bound to its own place in the simulated block. */
  private static Placement mirrored(SimulatedCpu cpu) {
    Placement own = first(cpu);
    Map<Variable, Binding> bindings = new LinkedHashMap<>();
    for (Variable variable : own.type().variables()) {
      bindings.put(
          variable,
          new Binding(
              own.location().address(variable),
              1,
              0,
              Optional.of(
                      variable.type() == S7Type.REAL
                          ? new Binding.Range(-1e6, 1e6)
                          : new Binding.Range(0, 100))
                  .filter(any -> variable.type() != S7Type.BOOL && variable.kind().isEditable())));
    }
    return new Placement(own.described(), own.location(), bindings);
  }

  @Override
  public String toString() {
    return type + way;
  }
}
