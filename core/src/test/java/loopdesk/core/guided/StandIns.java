package loopdesk.core.guided;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.BindingText;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.source.Joining;

/**
 * Plants for the blocks that are not simulated. Their DBs are wired to a quick CONT_C in DB41,
 * which does the work.
 */
public final class StandIns {
  public static final Location PID = new Location(19, 0);
  public static final Location STAGE = new Location(20, 0);

  /** Where the modular plant's program keeps the setpoint, in tenths. */
  public static final String SETPOINT = "DB10.DBW0:INT/10[0..100]";

  private StandIns() {}

  /** The program multiplies the error by {@code factor}. */
  public static Scenario modular(Location pid, Location stage, double factor) {
    Builder plant = new Builder();
    plant.add("panel", "PANEL", new Location(10, 0), "SP_X10=500");
    plant.add("pid", "MODULAR_PID", pid, "GAIN=" + 0.8 / factor, "TI=3s", "CYCLE=100ms");
    plant.add("out", "LMNGEN_C", stage, "MAN_ON=0", "MAN=7", "LMN_HLM=90", "CYCLE=100ms");
    plant.wire("panel.SP_X10", "controller.SP_INT", 0.1);
    plant.wire("controller.ER", "pid.ER", factor);
    plant.wire("pid.GAIN", "controller.GAIN", factor);
    plant.same("controller", "pid", "PV", "LMN_P", "LMN_I", "LMN_D");
    plant.same("pid", "controller", "TI", "TD", "TM_LAG", "P_SEL", "I_SEL", "D_SEL");
    plant.same("out", "controller", "MAN_ON", "MAN", "LMN_HLM", "LMN_LLM");
    plant.same("controller", "out", "LMN", "QLMN_HLM", "QLMN_LLM");
    return plant.build();
  }

  /** The module has its own parameters, and the DB gets its values at every fourth call. */
  public static Scenario fm355(Location at) {
    Builder plant = new Builder();
    plant.every = Duration.ofMillis(400);
    plant.add("fm", "PID_FM", at, "SP_RE=50", "GAIN=0.8", "TI=3");
    plant.wire("fm.SP_RE", "controller.SP_INT", 1);
    plant.same("controller", "fm", "PV", "LMN");
    return plant.build();
  }

  /** The halves of {@link #modular} as one. */
  public static Loop joined(SimulatedCpu cpu) {
    return bound(Joining.of(loop(cpu, "pid"), loop(cpu, "out")), "SP=" + SETPOINT);
  }

  public static Loop loop(SimulatedCpu cpu, String name) {
    Scenario.Placed block =
        cpu.scenario().blocks().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow();
    return Loop.of(name, cpu.read(block.instance().type(), block.location()), block.location());
  }

  public static Loop bound(Loop loop, String... assignments) {
    Map<Variable, Binding> bindings = new LinkedHashMap<>(loop.inputs().bindings());
    for (String assignment : assignments) {
      String[] sides = Edits.split(assignment);
      Variable variable = loop.type().variable(sides[0]);
      bindings.put(variable, BindingText.parse(variable, sides[1]));
    }
    return loop.withBindings(bindings);
  }

  /** The quick loop, with more blocks. */
  static final class Builder {
    private static final Map<BlockType, Scenario> QUICK = new HashMap<>();
    private final Scenario quick =
        QUICK.computeIfAbsent(ContC.TYPE, type -> QuickLoops.start(type).scenario());
    private final List<Scenario.Placed> blocks = new ArrayList<>(quick.blocks());
    private final List<Scenario.Wire> wires = new ArrayList<>(quick.wires());
    private Duration every = Duration.ofMillis(100);

    void add(String name, String type, Location at, String... assignments) {
      Instance values = Catalog.type(type).create();
      Edits.apply(values, Edits.parse(values.type(), List.of(assignments)));
      blocks.add(new Scenario.Placed(name, values, at, every));
    }

    void wire(String from, String to, double factor) {
      wires.add(new Scenario.Wire(from, to, factor, 0));
    }

    void same(String from, String to, String... variables) {
      Stream.of(variables).forEach(name -> wire(from + "." + name, to + "." + name, 1));
    }

    Scenario build() {
      return new Scenario("", "", "", quick.duration(), blocks, wires, List.of(), quick.curves());
    }
  }
}
