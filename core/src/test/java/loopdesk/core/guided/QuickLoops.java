package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Placement;
import loopdesk.core.plc.Plc;
import loopdesk.core.process.ProcessSetup;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.Scales;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.simulation.Trial;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.TunedBlock;

/** Each controller that can be simulated, at rest in automatic on a process that takes seconds. */
public final class QuickLoops {
  private static final Map<BlockType, Scenario> SETTLED = new HashMap<>();

  /** For whichever type has them. */
  private static final Map<String, Double> QUICK =
      Map.of(
          "MTR_TM",
          4000.0,
          "PULSE_TM",
          100.0,
          "BREAK_TM",
          100.0,
          "DEADB_W",
          0.2,
          "LMNR_ON",
          1.0,
          "RED_FAC",
          50.0,
          "P_B_TM",
          5.0,
          "MAN",
          7.0);

  private QuickLoops() {}

  public static List<BlockType> types() {
    return Catalog.all().stream()
        .filter(BlockDefinition::isSimulated)
        .map(BlockDefinition::type)
        .filter(type -> ControllerProfile.find(type).isPresent())
        .toList();
  }

  /** A new simulator. Its first block is the controller. */
  public static synchronized SimulatedCpu start(BlockType type) {
    SimulatedCpu cpu = new SimulatedCpu(SETTLED.computeIfAbsent(type, QuickLoops::settle));
    // A process that relays drive starts from a pulse or a break, and not from their mean.
    cpu.advance(
        Duration.ofSeconds(
            ControllerProfile.of(type).actuator() instanceof Actuator.Relays
                ? (Tuner.in(type).isPresent() ? 200 : 40)
                : 1));
    return cpu;
  }

  public static LoopPort port(Plc plc, SimulatedCpu cpu) {
    Scenario.Placed block = cpu.scenario().blocks().get(0);
    return new LoopPort(
        plc, new Placement(block.instance(), block.location(), PanelLoop.bindings(cpu.scenario())));
  }

  /** The units of the process variable in one per cent. */
  static double scale(BlockType type) {
    return ControllerProfile.find(type)
            .filter(profile -> profile.setpoint().unit() == Unit.COUNTS)
            .isPresent()
        ? Scales.COUNTS
        : 1;
  }

  private static Scenario settle(BlockType type) {
    ControllerProfile profile = ControllerProfile.of(type);
    Instance db = type.create();
    for (Variable variable : type.variables()) {
      Optional.ofNullable(QUICK.get(variable.shortName()))
          .ifPresent(
              value -> db.set(variable, variable.unit() == Unit.SECONDS ? value / 1000 : value));
    }
    profile
        .input()
        .analog()
        .filter(any -> profile.input().direct().isEmpty())
        .ifPresent(analog -> db.setBool(analog.selected(), true));
    type.find("CYCLE_P")
        .filter(any -> !type.parts().isEmpty())
        .ifPresent(any -> db.set("CYCLE", 400));
    type.find("RED_FAC").ifPresent(any -> db.set("CYCLE", 4));
    Optional<Tuner> tuner = Tuner.in(type);
    if (tuner.isEmpty()) {
      TunedBlock block = TunedBlock.of(db).withCycle(0.1);
      if (type.parts().isEmpty()) {
        profile.pid().orElseThrow().algorithm().timing(db, 0.1).forEach(db::set);
      }
      block.values(Pid.pi(0.8, 3)).forEach(db::set);
    }
    double slow = tuner.isPresent() ? 30 : 3;
    Instance process =
        new ProcessSetup(Trial.processTypes(type).get(0))
            .gain(tuner.isPresent() ? 3 : 1.2)
            .lags(slow, slow / 10, 0)
            .travelTime(4)
            .instance();
    SimulatedCpu cpu =
        new SimulatedCpu(Trial.of(Loop.of("", db, new Location(41, 0)).withProcess(process)));
    cpu.setWritable(true);
    LoopPort port = port(cpu, cpu);
    cpu.advance(Duration.ofSeconds(1));
    tuner.ifPresent(each -> port.write(each.adaptFirst, 1));
    cpu.advance(Duration.ofSeconds(1));
    port.write(profile.setpoint(), 50 * scale(type));
    profile.operation().switchTo(port.read(), false).forEach(port::write);
    cpu.advance(Duration.ofSeconds(1));
    port.write(profile.setpoint(), 50 * scale(type));
    cpu.advance(Duration.ofMinutes(15));
    assertThat(port.read().get(profile.processValue()) / scale(type))
        .as(type.name())
        .isCloseTo(50, within(2.0));
    return cpu.scenario()
        .withInstances(block -> cpu.read(block.instance().type(), block.location()));
  }
}
