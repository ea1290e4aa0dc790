package loopdesk.app.wizard;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import loopdesk.app.online.RestoreOffers;
import loopdesk.app.session.Connection;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Simulations;
import loopdesk.app.session.Workspace;
import loopdesk.app.trend.LiveTrend;
import loopdesk.app.trend.RecorderFeature;
import loopdesk.app.tuning.Fitted;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Ending;
import loopdesk.core.guided.Excitation;
import loopdesk.core.guided.Experiment;
import loopdesk.core.guided.StepTest;
import loopdesk.core.guided.TestRun;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Location;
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

  final ObjectProperty<Excitation> excitation = new SimpleObjectProperty<>(Excitation.SETPOINT);
  final BooleanProperty firstAdaption = new SimpleBooleanProperty(true);
  final BooleanProperty cooling = new SimpleBooleanProperty();
  final BooleanProperty restart = new SimpleBooleanProperty();
  final ObjectProperty<@Nullable TestRun> run = new SimpleObjectProperty<>();
  final ObjectProperty<TestRun.@Nullable Result> result = new SimpleObjectProperty<>();
  final ObjectProperty<@Nullable Experiment> experiment = new SimpleObjectProperty<>();

  WizardModel(LoopSession loop) {
    this.loop = loop;
    workspace = loop.workspace();
    connection = loop.connected().orElseThrow();
    trend = workspace.feature(RecorderFeature.class).live(loop).orElseThrow();
    tuner = Tuner.in(loop.type());
    restart.set(hasEvents());
    trend.resume();
  }

  static boolean suits(LoopSession loop) {
    return loop.connected().isPresent()
        && (Tuner.in(loop.type()).isPresent() || StepTest.suits(loop.actual()));
  }

  /** A scenario's events would disturb a test, as an operator would. */
  boolean hasEvents() {
    return loop.simulator().filter(cpu -> !cpu.scenario().events().isEmpty()).isPresent();
  }

  /** Whether another block of the simulation supplies the setpoint. */
  boolean isLed() {
    Optional<Address> setpoint =
        tuner
            .map(each -> each.sp)
            .or(() -> loop.type().role(Role.SETPOINT))
            .map(loop.location()::address);
    return loop.simulator()
        .map(SimulatedCpu::scenario)
        .filter(
            scenario ->
                scenario.wires().stream()
                    .anyMatch(
                        wire -> setpoint.equals(Optional.of(scenario.signal(wire.to()).address()))))
        .isPresent();
  }

  /** The setpoint that a scenario's events would have gone to. */
  OptionalDouble scenarioSetpoint() {
    return loop.simulator().map(SimulatedCpu::scenario).stream()
        .flatMapToDouble(
            scenario ->
                scenario.events().stream()
                    .filter(
                        event ->
                            scenario.signal(event.name()).variable().equals(tuner.orElseThrow().sp))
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
    BlockType type = loop.type();
    Location location = loop.location();
    workspace
        .jobs()
        .runAndWait(TEXT.get("title"), () -> read.set(connection.plc().read(type, location)));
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
    Path folder = offers.map(RestoreOffers::folder).orElse(null);
    offers.ifPresent(each -> each.setTesting(location, true));
    AtomicReference<@Nullable TestRun> started = new AtomicReference<>();
    workspace
        .jobs()
        .runAndWait(
            TEXT.get("title"),
            () ->
                started.set(
                    TestRun.start(
                        connection.plc(),
                        connection.writer(),
                        location,
                        planned,
                        folder,
                        phase -> trend.mark(Mark.Kind.PHASE, phase))));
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

  void abort() {
    Optional.ofNullable(run.get()).ifPresent(TestRun::abort);
  }

  /**
   * Whether there is something to review. A test that was cut short may still have shown enough.
   */
  boolean hasOutcome() {
    TestRun.Result ended = result.get();
    return ended != null
        && ended.notRestored().isEmpty()
        && (tuner.isPresent() ? ended.ending().cause() == Ending.Cause.DONE : fitted().isPresent());
  }

  Optional<Fitted> fitted() {
    TestRun.Result ended = result.get();
    if (ended == null || !(experiment.get() instanceof StepTest test)) {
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
