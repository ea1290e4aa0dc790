package loopdesk.app.wizard;

import java.time.Duration;
import java.time.InstantSource;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import loopdesk.app.online.RestoreOffers;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Lifetime;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Simulations;
import loopdesk.app.session.Workspace;
import loopdesk.app.trend.LiveTrend;
import loopdesk.app.trend.RecorderFeature;
import loopdesk.app.tuning.Fitted;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Ending;
import loopdesk.core.guided.Experiment;
import loopdesk.core.guided.Identifying;
import loopdesk.core.guided.Lookout;
import loopdesk.core.guided.Readiness;
import loopdesk.core.guided.SelfTuning;
import loopdesk.core.guided.TestKind;
import loopdesk.core.guided.TestOrder;
import loopdesk.core.guided.TestRun;
import loopdesk.core.guided.ValveTest;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.report.Units;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.trend.Mark;
import loopdesk.core.tuning.FitWarning;
import org.jspecify.annotations.Nullable;

/** One pass through the wizard: the loop, the test on it, and what came out. FX thread only. */
final class WizardModel {
  private static final Texts TEXT = Texts.of("wizard");
  private static final double TEST_SPEED = 50;

  final LoopSession loop;
  final Workspace workspace;
  final Connection connection;
  final LiveTrend trend;

  /** Empty for a plain controller, on which Loopdesk runs the test itself. */
  final Optional<Tuner> tuner;

  final ObjectProperty<TestKind> kind;
  final BooleanProperty thorough = new SimpleBooleanProperty();
  final BooleanProperty cooling = new SimpleBooleanProperty();
  final BooleanProperty restart = new SimpleBooleanProperty();
  final ObjectProperty<@Nullable TestRun> run = new SimpleObjectProperty<>();
  final ObjectProperty<TestRun.@Nullable Result> result = new SimpleObjectProperty<>();
  final ObjectProperty<@Nullable Experiment> experiment = new SimpleObjectProperty<>();

  private final Lookout lookout = new Lookout();
  private final Lifetime lifetime = new Lifetime();
  private final boolean wasWritable;
  private String otherTest = "";

  WizardModel(LoopSession loop) {
    this.loop = loop;
    workspace = loop.workspace();
    connection = loop.connected().orElseThrow();
    trend = workspace.feature(RecorderFeature.class).live(loop).orElseThrow();
    tuner = Tuner.in(loop.type());
    restart.set(hasEvents());
    wasWritable = connection.writable().get();
    kind = new SimpleObjectProperty<>(readiness().recommended());
    lifetime.watch(
        loop.live(),
        () ->
            // A test's own steps are no sign of wiring.
            Optional.ofNullable(loop.live().get())
                .filter(any -> run.get() == null)
                .ifPresent(seen -> lookout.observe(seen.instance(), seen.nanos())));
    trend.resume();
  }

  /** Aborts a running test, and locks again what the wizard has unlocked. */
  void close() {
    lifetime.close();
    abort();
    Runnable lock = () -> connection.writable().set(wasWritable && connection.writable().get());
    TestRun running = run.get();
    if (running == null || running.result().isDone()) {
      connection.afterWrites(lock);
    } else {
      var unused = running.result().thenRunAsync(lock, Platform::runLater);
    }
  }

  static boolean suits(LoopSession loop) {
    return loop.connected().isPresent() && !TestKind.of(loop.actual()).isEmpty();
  }

  /** A scenario's events would disturb a test, as an operator would. */
  boolean hasEvents() {
    return loop.simulator().filter(cpu -> !cpu.scenario().events().isEmpty()).isPresent();
  }

  /** The rules, for the loop as it is or, before a restart of the simulation, as it will be. */
  Readiness readiness() {
    Optional<Instance> fresh =
        loop.simulator()
            .filter(any -> restart.get())
            .flatMap(
                cpu ->
                    cpu.scenario().blocks().stream()
                        .filter(block -> block.location().equals(loop.location()))
                        .findFirst())
            .map(Scenario.Placed::instance);
    return readiness(fresh.orElseGet(loop::actual));
  }

  Readiness readiness(Instance now) {
    return new Readiness(
        now, restart.get() ? CpuMode.RUN : connection.mode().get(), wired(), !loop.isOnline());
  }

  /** What moves by itself now is wired even if it is bound: then its source moves. */
  private Set<Variable> wired() {
    Set<Variable> wired = new HashSet<>(loop.loop().get().unfree());
    if (loop.isOnline()) {
      wired.addAll(lookout.wired());
    }
    return wired;
  }

  /** A real loop's wiring shows only by watching it. */
  boolean isWatching() {
    return loop.isOnline() && !lookout.isComplete();
  }

  /** A restart clears what is found now. */
  List<Finding> findings() {
    return restart.get() ? List.of() : loop.findings().getValue();
  }

  /** The rules' obstacles, and the window's own. */
  List<String> obstacles(Readiness readiness) {
    return Stream.concat(
            Stream.of(
                loop.problem().get(),
                kind.get() == TestKind.WATCHING ? "" : otherTest,
                loop.pendingChanges().isEmpty() ? "" : TEXT.get("check.pending")),
            readiness.obstacles(kind.get()).stream())
        .filter(text -> !text.isEmpty())
        .toList();
  }

  void lookForOtherTests() {
    Location location = loop.location();
    workspace
        .jobs()
        .run(
            "",
            progress -> connection.planWriter().points().obstacle(connection.plc(), location),
            found -> otherTest = found.orElse(""));
  }

  Set<TestOrder.Extra> extras() {
    Set<TestOrder.Extra> extras = EnumSet.noneOf(TestOrder.Extra.class);
    if (thorough.get()) {
      extras.add(TestOrder.Extra.THOROUGH);
    }
    if (cooling.get()) {
      extras.add(TestOrder.Extra.COOLING);
    }
    return extras;
  }

  /** The setpoint that a scenario's events would have gone to. */
  OptionalDouble scenarioSetpoint() {
    return loop.simulator().map(SimulatedCpu::scenario).stream()
        .flatMapToDouble(
            scenario ->
                scenario.events().stream()
                    .filter(
                        event ->
                            loop.type()
                                .role(Role.SETPOINT)
                                .equals(Optional.of(scenario.signal(event.name()).variable())))
                    .mapToDouble(Scenario.Event::value))
        .max();
  }

  /** Restarts the simulator if that is wanted; false if it failed. */
  boolean prepare() {
    if (!restart.get()) {
      return true;
    }
    SimulatedCpu cpu = loop.simulator().orElseThrow();
    Scenario quiet = Simulations.edited(connection).withEvents(List.of());
    restart.set(false);
    return workspace
        .jobs()
        .runAndWait(
            TEXT.get("title"),
            () -> {
              cpu.restart(quiet);
              cpu.advance(Duration.ofSeconds(1));
            });
  }

  /** The instance as it is this moment; empty, after a message, if it cannot be read. */
  Optional<Instance> read() {
    AtomicReference<@Nullable Instance> read = new AtomicReference<>();
    LoopPort port = loop.port().orElseThrow();
    workspace.jobs().runAndWait(TEXT.get("title"), () -> read.set(port.read()));
    return Optional.ofNullable(read.get());
  }

  boolean isRunning() {
    return run.get() != null && result.get() == null;
  }

  /** Starts the test; false, after a message, if it could not. */
  boolean start(Experiment planned) {
    Location location = loop.location();
    Optional<RestoreOffers> offers =
        loop.isOnline() ? Optional.of(RestoreOffers.of(workspace, connection)) : Optional.empty();
    LoopPort port = loop.port().orElseThrow();
    offers.ifPresent(each -> each.setTesting(location, true));
    AtomicReference<@Nullable TestRun> started = new AtomicReference<>();
    workspace
        .jobs()
        .runAndWait(
            TEXT.get("title"),
            () -> {
              TestRun test =
                  TestRun.start(
                      port,
                      connection.planWriter(),
                      planned,
                      InstantSource.system(),
                      phase -> trend.mark(Mark.Kind.PHASE, phase));
              connection.accompany(test);
              started.set(test);
            });
    TestRun running = started.get();
    if (running == null) {
      offers.ifPresent(each -> each.setTesting(location, false));
      return false;
    }
    double speed = loop.simulator().map(SimulatedCpu::speed).orElse(1.0);
    loop.simulator()
        .ifPresent(
            cpu -> {
              cpu.setSpeed(Math.max(speed, TEST_SPEED));
              cpu.run();
            });
    trend.resume();
    experiment.set(planned);
    result.set(null);
    run.set(running);
    var unused =
        running
            .result()
            .thenAcceptAsync(
                ended -> {
                  loop.simulator().ifPresent(cpu -> cpu.setSpeed(speed));
                  offers.ifPresent(each -> each.setTesting(location, false));
                  result.set(ended);
                },
                Platform::runLater);
    return true;
  }

  /**
   * In the simulator, enters these values where an operator would: at their source, if they have
   * one.
   */
  void playOperator(Map<Variable, Double> values) {
    values.forEach(
        (variable, value) -> {
          Optional<Binding> source = loop.loop().get().inputs().source(variable);
          Address place = source.map(Binding::address).orElse(loop.location().address(variable));
          for (LoopSession block : connection.loops()) {
            block.type().variables().stream()
                .filter(each -> block.location().address(each).equals(place))
                .findFirst()
                .ifPresent(
                    each ->
                        block.edit(
                            Map.of(
                                each,
                                source.map(binding -> binding.toSource(value)).orElse(value))));
          }
        });
  }

  void abort() {
    Optional.ofNullable(run.get()).ifPresent(TestRun::abort);
    // It may be waiting for the operator, and a test ends only while its CPU's clock runs.
    loop.simulator().filter(any -> isRunning()).ifPresent(SimulatedCpu::run);
  }

  /**
   * Whether there is something to review. A test that was cut short may still have shown enough.
   */
  boolean hasOutcome() {
    TestRun.Result ended = result.get();
    return ended != null
        && ended.notRestored().isEmpty()
        && ((experiment.get() instanceof SelfTuning || experiment.get() instanceof ValveTest)
            ? ended.ending().cause() == Ending.Cause.DONE
            : fitted().isPresent());
  }

  Optional<Fitted> fitted() {
    TestRun.Result ended = result.get();
    if (ended == null || !(experiment.get() instanceof Identifying test)) {
      return Optional.empty();
    }
    Variable output = loop.type().role(Role.OUTPUT).orElseThrow();
    Variable measured = loop.type().role(Role.PROCESS_VALUE).orElseThrow();
    String unit = loop.loop().get().unit();
    return test.fit()
        .map(
            fit ->
                new Fitted(
                    fit,
                    fit.used(),
                    TEXT.get("source"),
                    output.name(),
                    measured.name(),
                    new Units(output.unit().symbol(unit), measured.unit().symbol(unit)),
                    Stream.concat(
                            Stream.of(TEXT.get("cutShort"))
                                .filter(text -> ended.ending().cause() != Ending.Cause.DONE),
                            fit.warnings().stream().map(FitWarning::message))
                        .toList()));
  }
}
