package loopdesk.app.wizard;

import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Lifetime;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Simulations;
import loopdesk.app.session.Workspace;
import loopdesk.app.trend.LiveTrend;
import loopdesk.app.trend.RecorderFeature;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Experiment;
import loopdesk.core.guided.Lookout;
import loopdesk.core.guided.Readiness;
import loopdesk.core.guided.TestKind;
import loopdesk.core.guided.TestOrder;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.SimulatedCpu;
import org.jspecify.annotations.Nullable;

/** One pass through the wizard: the loop, the test on it, and what came out. FX thread only. */
final class WizardModel {
  private static final Texts TEXT = Texts.of("wizard");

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
  final Lifetime lifetime = new Lifetime();

  private Lookout lookout = new Lookout();
  private @Nullable LoopTest test;
  private boolean unlockedToApply;
  private String otherTest = "";

  WizardModel(LoopSession loop) {
    this.loop = loop;
    workspace = loop.workspace();
    connection = loop.connected().orElseThrow();
    trend = workspace.feature(RecorderFeature.class).live(loop).orElseThrow();
    tuner = Tuner.in(loop.type());
    restart.set(hasEvents() && mayRestart());
    kind = new SimpleObjectProperty<>(readiness().recommended());
    workspace.feature(RecorderFeature.class).include(loop);
    trend.resume();
  }

  /** Aborts a running test, and locks again what the wizard has unlocked. */
  void close() {
    lifetime.close();
    lastTest().ifPresent(LoopTest::abort);
    markSeen();
    if (unlockedToApply) {
      Bench.of(connection).lockWhenIdle();
    }
  }

  /** To be told at each locking and unlocking whether the last step was on show. */
  void setUnlockedToApply(boolean applying) {
    unlockedToApply = applying && connection.writable().get();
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

  /** Starts watching afresh: what was changed meanwhile, by a test or by hand, is no wiring. */
  void lookAgain() {
    lookout = new Lookout();
    Location location = loop.location();
    workspace
        .jobs()
        .run(
            "",
            progress -> connection.planWriter().points().obstacle(connection.plc(), location),
            found -> otherTest = found.orElse(""));
  }

  void look() {
    Optional.ofNullable(loop.live().get())
        .ifPresent(seen -> lookout.observe(seen.instance(), seen.nanos()));
  }

  /** A real loop's wiring shows only by watching it. */
  boolean isWatching() {
    return loop.isOnline() && !lookout.isComplete();
  }

  /** A restart clears what is found now. */
  List<Finding> remarks(Readiness readiness) {
    return Stream.concat(
            neighbours(Finding.Severity.WARNING),
            readiness
                .remarks(kind.get(), restart.get() ? List.of() : loop.findings().getValue())
                .stream())
        .toList();
  }

  /** The rules' obstacles, and the window's own. */
  List<String> obstacles(Readiness readiness) {
    return Stream.of(
            Stream.of(kind.get() == TestKind.WATCHING ? "" : otherTest)
                .filter(text -> !text.isEmpty()),
            windowsObstacles().stream(),
            readiness.obstacles(kind.get()).stream())
        .flatMap(Function.identity())
        .toList();
  }

  /** Those that may arise on another page while this one waits. */
  List<String> windowsObstacles() {
    return Stream.concat(
            Stream.of(
                loop.problem().get(),
                loop.pendingChanges().isEmpty() ? "" : TEXT.get("check.pending")),
            neighbours(Finding.Severity.ERROR).map(Finding::message))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private Stream<Finding> neighbours(Finding.Severity severity) {
    return Neighbours.of(loop).stream().filter(finding -> finding.severity() == severity);
  }

  /** A restart would end the other tests in the simulation. */
  boolean mayRestart() {
    return Bench.of(connection).tested().isEmpty();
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

  Optional<LoopTest> lastTest() {
    return Optional.ofNullable(test);
  }

  /** For the steps from the third on, which are reached only through a test. */
  LoopTest test() {
    return Objects.requireNonNull(test);
  }

  boolean isRunning() {
    return test != null && test.isRunning();
  }

  /** Starts the test, unlocking for it if need be; false, after a message, if it could not. */
  boolean start(Experiment planned, boolean mayUnlock) {
    if (mayUnlock && !planned.onlyWatches() && !connection.writable().get()) {
      connection.writable().set(true);
      Bench.of(connection).lockWhenIdle();
    }
    Optional<LoopTest> started = LoopTest.start(loop, planned, trend);
    started.ifPresent(
        running -> {
          markSeen();
          test = running;
          Tests.of(workspace).listed.add(running);
        });
    return started.isPresent();
  }

  /** Takes the last test off the window's bar. */
  void markSeen() {
    lastTest().ifPresent(Tests.of(workspace).listed::remove);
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
}
