package loopdesk.core.selftuner;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.OwnWrites;
import loopdesk.core.profile.ProcessInput;

/** A TUN_EC or TUN_ES as the rest of Loopdesk sees it, alone or within a multi-instance. */
@Internal
public final class TunerProfile {
  /** The names of what shows a zone at a glance. Not every tuner has all of them. */
  public static final List<String> SUMMARY =
      List.of("SP", "PV", "LMN", "PHASE", "GAIN", "TI", "TD", "RATIOFAC");

  private static final Texts TEXT = Texts.of("selftuner");
  private static final String[] SETS = {
    "PI_CON.GAIN", "PI_CON.TI", "PID_CON.GAIN", "PID_CON.TI", "PID_CON.TD"
  };

  private final Tuner tuner;

  TunerProfile(Tuner tuner) {
    this.tuner = tuner;
  }

  /** For a tuner by itself, whose controller is in another instance. */
  static ControllerProfile describe(BlockType type) {
    TunerProfile own = new TunerProfile(new Tuner(type, ""));
    boolean step = own.isStep();
    return own.profile(
        type.variable(step ? "LMNR" : "LMN"),
        ProcessInput.direct(own.tuner.pv),
        step
            ? new Actuator.MotorValve(
                    type.variable("C_LMNUP"),
                    type.variable("C_LMNDN"),
                    Optional.of(type.variable("LMNR_HS")),
                    Optional.empty(),
                    type.variable("MTR_TM"),
                    List.of(type.variable("PULSE_TM")),
                    Optional.of(type.variable("LMNR")),
                    Optional.empty())
                .measuring(type.variable("LMNR_ON"), now -> now.get("LMNR"))
            : new Actuator.Continuous(),
        Set.of(),
        type.variable("CYCLE"));
  }

  /** {@code wired} are the variables that a block round the tuner sets at each call. */
  ControllerProfile profile(
      Variable output, ProcessInput input, Actuator actuator, Set<Variable> wired, Variable cycle) {
    return new ControllerProfile(
        tuner.sp,
        tuner.pv,
        output,
        operation(output),
        input,
        actuator,
        Optional.empty(),
        commands(),
        ((OwnWrites) this::ownWrites).and((before, now) -> wired),
        // It takes new parameters without a bump by itself, and not at all in manual.
        any -> false,
        now -> now.seconds(cycle),
        Optional.empty());
  }

  private boolean isStep() {
    return tuner.find("LMNS_ON").isPresent();
  }

  private List<Operation.Switch> switches() {
    Operation.Switch value = Operation.Switch.to(Mode.MANUAL, tuner.manOn);
    return isStep()
        ? List.of(
            Operation.Switch.to(Mode.SIGNALS, tuner.variable("LMNS_ON")),
            value.onlyWith(tuner.variable("LMNR_ON")))
        : List.of(value);
  }

  private Operation operation(Variable output) {
    Operation asked = Operation.of(switches(), Optional.empty(), List.of());
    Predicate<Instance> manual = now -> asked.mode(now).isManual();
    return new Operation(
        asked.switches(),
        Optional.of(Operation.ManualValue.like(tuner.man, output)),
        named("LMNUP", "LMNDN"),
        now -> !manual.test(now) && (tuner.phase(now).isTuning() || isClosing(now)),
        // After a hopeless test it stays in its manual phase, whatever the switches say.
        now ->
            manual.test(now) == (tuner.phase(now) == Phase.MANUAL)
                || (!manual.test(now) && now.integer(tuner.statusD) == Tuner.NO_DESIGN));
  }

  private boolean isClosing(Instance now) {
    return tuner.phase(now) == Phase.CLOSING;
  }

  private Commands commands() {
    Predicate<Instance> running = now -> tuner.phase(now).isTuning();
    List<Commands.Command> all = new ArrayList<>();
    all.add(Commands.Command.request(tuner.adaptFirst, running.or(now -> now.bool(tuner.adaptOn))));
    named("ADAPT_ON", "COOLID_ON").forEach(bit -> all.add(Commands.Command.request(bit, running)));
    all.add(Commands.Command.request(tuner.steady, now -> tuner.phase(now) == Phase.AUTOMATIC));
    all.add(Commands.Command.cleared(tuner.variable("SAVE_PAR")));
    for (Variable bit : named("UNDO_PAR", "LOAD_PAR")) {
      all.add(
          Commands.Command.cleared(bit)
              .onlyIf(
                  now -> tuner.phase(now) == Phase.AUTOMATIC && !now.isManual(),
                  () -> TEXT.get("onlyInPhase4", bit))
              .withEffect(this::isInForce));
    }
    return new Commands(
        all,
        Optional.of(
            new Commands.Loading(
                Set.copyOf(named(SETS)),
                Set.copyOf(named("GAIN", "TI", "TD", "TM_LAG", "QI_SEL", "QD_SEL")),
                tuner.variable("LOAD_PAR"),
                this::isInForce)));
  }

  /** Whether the controller has the PID set, or the PI set where that is the one to use. */
  private boolean isInForce(Instance now) {
    boolean pid = now.bool(tuner.pidOn) && now.get(tuner.variable("PID_CON.GAIN")) != 0;
    boolean rejected = !tuner.knowsProcess(now) && now.integer(tuner.statusD) == Tuner.NO_DESIGN;
    String set = pid && !rejected ? "PID_CON." : "PI_CON.";
    double cycle = now.seconds(tuner.cycle);
    double rate = pid && !rejected ? now.get(tuner.variable("PID_CON.TD")) : 0;
    return isNear(now.get(tuner.gain), now.get(tuner.variable(set + "GAIN")), 0)
        && isNear(now.seconds(tuner.ti), now.get(tuner.variable(set + "TI")), cycle)
        && isNear(now.seconds(tuner.variable("TD")), rate, cycle);
  }

  private static boolean isNear(double found, double wanted, double grain) {
    return Math.abs(found - wanted) <= grain + 1e-4 * Math.abs(wanted);
  }

  /** It clears its commands at any time, and changes its sets only along with what is in force. */
  private Set<Variable> ownWrites(Instance before, Instance now) {
    Set<Variable> own = new HashSet<>(requests());
    own.addAll(named("STEADY", "UNDO_PAR", "SAVE_PAR", "LOAD_PAR"));
    if (Stream.of(tuner.gain, tuner.ti, tuner.processGain)
        .anyMatch(variable -> !Change.same(before.get(variable), now.get(variable)))) {
      own.addAll(results());
    }
    return own;
  }

  /** The bits that ask for an adaption or a cooling test. */
  public List<Variable> requests() {
    return named("ADAPT1ST", "ADAPT_ON", "COOLID_ON");
  }

  /** The request for a cooling test, and the word that reports on it. */
  public record CoolingTest(Variable request, Variable status) {}

  /** Empty for a tuner that has none. */
  public Optional<CoolingTest> coolingTest() {
    return tuner.find("COOLID_ON").map(bit -> new CoolingTest(bit, tuner.variable("STATUS_C")));
  }

  /** Everything that an adaption changes for good. */
  public List<Variable> results() {
    return Stream.of(
            named(SETS),
            named(Stream.of(SETS).map(name -> name.replace(".", "_OLD.")).toArray(String[]::new)),
            parameters(),
            named("CONZ_ON", "QI_SEL", "QD_SEL"),
            model(),
            named("PROCESS.PV00", "PROCESS.KIG_C", "PROCESS.MTR_TM"))
        .flatMap(List::stream)
        .toList();
  }

  /** What it passes to its controller. */
  public List<Variable> parameters() {
    return named("GAIN", "TI", "TD", "TM_LAG", "CON_ZONE", "RATIOFAC", "MTR_TM", "DEADB_W");
  }

  /** What it has found out about the process. */
  public List<Variable> model() {
    return named("PROCESS.GAIN", "PROCESS.TM_LAG1", "PROCESS.TM_LAG2", "TU", "TA", "PROCESS.KIG");
  }

  /** The delay, the two lags, and the reset time in force, in seconds. */
  public record Times(double delay, double slowLag, double fastLag, double reset) {}

  public Times times(Instance now) {
    return new Times(
        now.get(tuner.variable("TU")),
        now.get(tuner.lag1),
        now.get(tuner.lag2),
        now.seconds(tuner.ti));
  }

  /** The motor time that it passes to a step controller. */
  public Optional<Variable> travelTime() {
    return tuner.find("MTR_TM");
  }

  /** The switch that ends an adaption: by the manual value, where the controller takes one. */
  public Variable abortSwitch(Instance now) {
    return isStep() && !now.bool(tuner.variable("LMNR_ON"))
        ? tuner.variable("LMNS_ON")
        : tuner.manOn;
  }

  private List<Variable> named(String... names) {
    return Stream.of(names).flatMap(name -> tuner.find(name).stream()).toList();
  }
}
