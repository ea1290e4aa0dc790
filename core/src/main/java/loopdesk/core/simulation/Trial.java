package loopdesk.core.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.block.Signals;
import loopdesk.core.block.Wiring;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.process.ProcC;
import loopdesk.core.process.ProcHcp;
import loopdesk.core.process.ProcS;
import loopdesk.core.process.Processes;
import loopdesk.core.selftuner.Coupling;

/** Wires a copy of any loop to a process, so that it can be tried without its plant. */
public final class Trial {
  private static final String CONTROLLER = "controller";
  private static final String PROCESS = "process";
  private static final String TUNER = "tuner";

  private final Instance db;
  private final List<Scenario.Wire> wires = new ArrayList<>();

  private Trial(Instance db) {
    this.db = db;
  }

  /** The loop's own process or, if it has none, one that is made up to suit its parameters. */
  public static Instance processOf(Loop loop) {
    Instance own = loop.process();
    return own == null
        ? MadeUpProcess.suiting(loop.instance(), processTypes(loop.type()).get(0))
        : own;
  }

  /** The processes that a block's outputs can drive, the usual one first. */
  public static List<BlockType> processTypes(BlockType block) {
    if (member(block, "QLMNUP").isPresent()) {
      return List.of(ProcS.TYPE);
    }
    return member(block, "QPOS_P").isPresent()
        ? List.of(ProcC.TYPE, ProcHcp.TYPE)
        : List.of(ProcC.TYPE);
  }

  public static Scenario of(Loop loop) {
    return Coupling.of(loop.type())
        .map(coupling -> ofTuner(loop, coupling))
        .orElseGet(() -> ofController(loop));
  }

  /** A tuner controls nothing by itself, so it gets the simulator's controller. */
  private static Scenario ofTuner(Loop loop, Coupling coupling) {
    Instance driven = coupling.controller().create();
    coupling.toController().copy(loop.instance(), driven);
    driven.set(
        coupling.controller().role(Role.OUTPUT).orElseThrow(),
        MadeUpProcess.output(loop.instance()));
    Scenario rest =
        ofController(
            loop.withInstance(driven)
                .withProcess(processOf(loop))
                .withLocation(new Location(loop.location().db() / 10 == 10 ? 200 : 102, 0)));
    List<Scenario.Wire> wires = new ArrayList<>(rest.wires());
    BiConsumer<Wiring, List<String>> connect =
        (wiring, blocks) ->
            IntStream.range(0, wiring.from().size())
                .forEach(
                    i ->
                        wires.add(
                            new Scenario.Wire(
                                blocks.get(0) + "." + wiring.from().get(i),
                                blocks.get(1) + "." + wiring.to().get(i))));
    connect.accept(coupling.toController(), List.of(TUNER, CONTROLLER));
    connect.accept(coupling.toTuner(), List.of(CONTROLLER, TUNER));
    wires.replaceAll(
        wire -> wire.to().equals("tuner.PV") ? new Scenario.Wire("process.OUTV", wire.to()) : wire);
    Scenario.Placed process = rest.blocks().get(1);
    Location spare = new Location(loop.location().db() == 100 ? 101 : 100, 0);
    return new Scenario(
        rest.title(),
        Texts.of("simulation").get(loop.process() == null ? "trial.madeUp" : "trial.own"),
        rest.unit(),
        rest.duration(),
        List.of(
            new Scenario.Placed(TUNER, loop.instance().copy(), loop.location(), null),
            rest.blocks().get(0),
            new Scenario.Placed(PROCESS, process.instance(), spare, null)),
        wires,
        List.of(),
        List.of("tuner.SP", "tuner.PV", rest.curves().get(2)));
  }

  private static Scenario ofController(Loop loop) {
    Instance db = loop.instance().copy();
    Catalog.of(db.type()).bind(db);
    Instance model = processOf(loop);
    List<BlockType> fitting = processTypes(db.type());
    Instance process =
        Processes.convert(model, fitting.contains(model.type()) ? model.type() : fitting.get(0));
    db.type()
        .find("LMNRS_ON")
        .filter(estimate -> !db.bool(estimate))
        .ifPresent(
            estimate -> {
              db.set(db.type().role(Role.OUTPUT).orElseThrow(), MadeUpProcess.output(db));
              db.setBool(estimate, true);
            });
    Trial trial = new Trial(db);
    trial.wireActuator(process);
    trial.wireSensor();
    Location spare = new Location(loop.location().db() == 100 ? 101 : 100, 0);
    double slowest =
        process.type().variables().stream()
            .filter(variable -> variable.type() == S7Type.TIME)
            .mapToDouble(process::get)
            .max()
            .orElse(0);
    List<String> curves =
        Stream.of(Role.SETPOINT, Role.PROCESS_VALUE, Role.OUTPUT)
            .flatMap(role -> db.type().role(role).stream())
            .map(Trial::inController)
            .toList();
    Texts text = Texts.of("simulation");
    return new Scenario(
        text.get("trial", loop.name()),
        text.get(loop.process() == null ? "trial.madeUp" : "trial.own"),
        loop.unit(),
        Duration.ofMillis((long) Math.max(60_000, 8 * slowest)),
        List.of(
            new Scenario.Placed(CONTROLLER, db, loop.location(), null),
            new Scenario.Placed(PROCESS, process, spare, null)),
        trial.wires,
        List.of(),
        curves.isEmpty()
            ? List.of("controller.INV", "process.OUTV", "controller.QPOS_P", "controller.QNEG_P")
            : curves);
  }

  /** The process starts at rest under the output that the instance holds. */
  private void wireActuator(Instance process) {
    process
        .type()
        .role(Role.OUTPUT)
        .ifPresent(position -> process.set(position, MadeUpProcess.output(db)));
    Optional<Variable> heater = member(db.type(), "QPOS_P");
    Optional<Variable> cooler =
        member(db.type(), "STEP3_ON")
            .filter(db::bool)
            .flatMap(threeStep -> db.type().find("QNEG_P"));
    if (process.type().equals(ProcS.TYPE)) {
      drive(ofController("QLMNUP"), "INV_UP", 1);
      drive(ofController("QLMNDN"), "INV_DOWN", 1);
      feed("QLMNR_HS", ofController("LMNR_HS"), 1, 0);
      feed("QLMNR_LS", ofController("LMNR_LS"), 1, 0);
      feed("LMNR", ofController("LMNR_IN"), 1, 0);
    } else if (process.type().equals(ProcHcp.TYPE)) {
      drive(heater, "POS_P", 1);
      drive(cooler, "NEG_P", 1);
    } else if (heater.isPresent()) {
      drive(heater, "INV", 100);
      drive(cooler, "INV", -100);
    } else {
      drive(db.type().role(Role.OUTPUT), "INV", 1);
    }
  }

  /** A tuner beside the controller has variables of the same names. */
  private Optional<Variable> ofController(String name) {
    return db.type().find("controller." + name).or(() -> member(db.type(), name));
  }

  private void wireSensor() {
    BlockType type = db.type();
    Optional<Variable> direct =
        type.role(Role.PROCESS_VALUE).filter(value -> value.kind().isEditable());
    if (direct.isPresent()) {
      feed("OUTV", type.find("PV_IN").or(() -> direct), 1, 0);
    } else if (member(type, "PVPER_ON").filter(db::bool).isPresent()
        || (type.find("PV_PER").isPresent() && type.find("PV_IN").isEmpty())) {
      double counts =
          Signals.FULL_SCALE
              / 100.0
              / member(type, "PV_FAC")
                  .map(db::get)
                  .filter(factor -> Math.abs(factor) > 0)
                  .orElse(1.0);
      feed(
          "OUTV",
          member(type, "PV_PER"),
          counts,
          -counts * member(type, "PV_OFF").map(db::get).filter(Double::isFinite).orElse(0.0));
    } else {
      feed("OUTV", member(type, "PV_IN"), 1, 0);
    }
  }

  private void drive(Optional<Variable> output, String input, double factor) {
    output.ifPresent(
        from -> wires.add(new Scenario.Wire(inController(from), PROCESS + "." + input, factor, 0)));
  }

  private void feed(String output, Optional<Variable> input, double factor, double offset) {
    input.ifPresent(
        to ->
            wires.add(new Scenario.Wire(PROCESS + "." + output, inController(to), factor, offset)));
  }

  private static String inController(Variable variable) {
    return CONTROLLER + "." + variable.name();
  }

  /**
   * The variable of that name in the block itself, or else in the first of its parts that has one.
   */
  static Optional<Variable> member(BlockType type, String name) {
    return type.find(name)
        .or(
            () ->
                type.parts().stream()
                    .flatMap(part -> type.find(part.name() + "." + name).stream())
                    .findFirst());
  }
}
