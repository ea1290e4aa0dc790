package loopdesk.core.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.block.PulseGen;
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
import loopdesk.core.process.ProcessSetup;
import loopdesk.core.process.Processes;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Scales;
import loopdesk.core.selftuner.Coupling;

/** Wires a copy of any loop to a process, so that it can be tried without its plant. */
public final class Trial {
  private static final String CONTROLLER = "controller";
  private static final String PROCESS = "process";
  private static final String TUNER = "tuner";

  private static final Variable MEASURED = ProcC.TYPE.role(Role.PROCESS_VALUE).orElseThrow();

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
    Actuator actuator = actuator(block);
    return actuator instanceof Actuator.MotorValve
        ? List.of(ProcS.TYPE)
        : actuator instanceof Actuator.Relays
            ? List.of(ProcC.TYPE, ProcHcp.TYPE)
            : List.of(ProcC.TYPE);
  }

  /**
   * A pulse generator can be tried by itself; any other block that is no controller drives nothing.
   */
  private static Actuator actuator(BlockType block) {
    return block.equals(PulseGen.TYPE)
        ? new Actuator.Relays(
            PulseGen.QPOS_P,
            now -> Optional.of(PulseGen.QNEG_P).filter(any -> now.bool(PulseGen.STEP3_ON)))
        : ControllerProfile.find(block)
            .map(ControllerProfile::actuator)
            .orElseGet(Actuator.Continuous::new);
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
    wires.addAll(Scenario.wires(coupling, TUNER, CONTROLLER));
    ControllerProfile tuner = ControllerProfile.of(loop.type());
    String measured = TUNER + "." + tuner.processValue();
    wires.replaceAll(
        wire ->
            wire.to().equals(measured) ? new Scenario.Wire(inProcess(MEASURED), measured) : wire);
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
        List.of(TUNER + "." + tuner.setpoint(), measured, rest.curves().get(2)));
  }

  private static Scenario ofController(Loop loop) {
    Instance db = loop.instance().copy();
    Catalog.of(db.type()).bind(db).detach();
    Instance model = processOf(loop);
    List<BlockType> fitting = processTypes(db.type());
    Instance process =
        Processes.convert(model, fitting.contains(model.type()) ? model.type() : fitting.get(0));
    MadeUpProcess.estimateOff(db)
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
            ? List.of(
                inController(PulseGen.INV),
                inProcess(MEASURED),
                inController(PulseGen.QPOS_P),
                inController(PulseGen.QNEG_P))
            : curves);
  }

  /** The process starts at rest under the output that the instance holds. */
  private void wireActuator(Instance process) {
    process
        .type()
        .role(Role.OUTPUT)
        .ifPresent(position -> process.set(position, MadeUpProcess.output(db)));
    Actuator actuator = actuator(db.type());
    if (actuator instanceof Actuator.MotorValve motor) {
      drive(motor.opening(), ProcS.INV_UP, 1);
      drive(motor.closing(), ProcS.INV_DOWN, 1);
      motor.open().ifPresent(stop -> feed(ProcessSetup.stop(true), stop, 1, 0));
      motor.closed().ifPresent(stop -> feed(ProcessSetup.stop(false), stop, 1, 0));
      motor
          .feedback()
          .ifPresent(position -> feed(ProcS.TYPE.role(Role.OUTPUT).orElseThrow(), position, 1, 0));
    } else if (actuator instanceof Actuator.Relays relays
        && (relays.inUse().test(db) || process.type().equals(ProcHcp.TYPE))) {
      boolean switched = process.type().equals(ProcHcp.TYPE);
      drive(relays.heating(), switched ? ProcHcp.POS_P : ProcC.INV, switched ? 1 : 100);
      relays
          .cooling()
          .apply(db)
          .ifPresent(
              cooling -> drive(cooling, switched ? ProcHcp.NEG_P : ProcC.INV, switched ? 1 : -100));
    } else {
      db.type().role(Role.OUTPUT).ifPresent(output -> drive(output, ProcC.INV, 1));
    }
  }

  private void wireSensor() {
    ControllerProfile.find(db.type())
        .map(ControllerProfile::input)
        .ifPresent(
            input ->
                input
                    .analogInUse(db)
                    .ifPresentOrElse(
                        this::wireAnalog,
                        () -> feed(MEASURED, input.direct().orElseThrow(), 1, 0)));
  }

  private void wireAnalog(ProcessInput.Analog analog) {
    Scales.Linear scale = analog.read().apply(db);
    double factor = scale.factor();
    double offset = scale.offset();
    double counts = Scales.COUNTS / (Math.abs(factor) > 0 ? factor : 1);
    feed(MEASURED, analog.word(), counts, -counts * (Double.isFinite(offset) ? offset : 0));
  }

  private void drive(Variable output, Variable input, double factor) {
    wires.add(new Scenario.Wire(inController(output), inProcess(input), factor, 0));
  }

  private void feed(Variable output, Variable input, double factor, double offset) {
    wires.add(new Scenario.Wire(inProcess(output), inController(input), factor, offset));
  }

  private static String inProcess(Variable variable) {
    return PROCESS + "." + variable.name();
  }

  private static String inController(Variable variable) {
    return CONTROLLER + "." + variable.name();
  }
}
