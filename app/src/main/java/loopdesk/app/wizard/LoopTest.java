package loopdesk.app.wizard;

import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import loopdesk.app.online.RestoreOffers;
import loopdesk.app.session.Connection;
import loopdesk.app.session.LoopSession;
import loopdesk.app.trend.LiveTrend;
import loopdesk.app.tuning.Fitted;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Ending;
import loopdesk.core.guided.Experiment;
import loopdesk.core.guided.Identifying;
import loopdesk.core.guided.SelfTuning;
import loopdesk.core.guided.TestRun;
import loopdesk.core.guided.ValveTest;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.report.Units;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.trend.Mark;
import loopdesk.core.tuning.FitWarning;
import loopdesk.core.write.Aftermath;
import org.jspecify.annotations.Nullable;

/** One test on an open loop, from its start to its result, shown or not. FX thread only. */
final class LoopTest {
  private static final Texts TEXT = Texts.of("wizard");

  final LoopSession loop;
  final Experiment experiment;
  final TestRun run;

  /** The loop's bindings at the start, which the test keeps to its end. */
  final Map<Variable, Binding> bindings;

  private final ReadOnlyObjectWrapper<TestRun.@Nullable Result> result =
      new ReadOnlyObjectWrapper<>();
  private boolean abandoned;

  private LoopTest(LoopSession loop, Experiment experiment, TestRun run) {
    this.loop = loop;
    this.experiment = experiment;
    this.run = run;
    bindings = loop.loop().get().placement().bindings();
  }

  /** Empty, after a message, if it could not start. */
  static Optional<LoopTest> start(LoopSession loop, Experiment planned, LiveTrend trend) {
    Connection connection = loop.connected().orElseThrow();
    Location location = loop.location();
    LoopPort port = loop.port().orElseThrow();
    Optional<RestoreOffers> offers =
        Optional.of(connection)
            .filter(any -> loop.isOnline())
            .map(real -> RestoreOffers.of(loop.workspace(), real));
    Bench bench = Bench.of(connection);
    Runnable leave =
        () -> {
          offers.ifPresent(each -> each.setTesting(location, false));
          bench.leave(loop);
        };
    offers.ifPresent(each -> each.setTesting(location, true));
    bench.enter(loop, !planned.onlyWatches());
    // The loops of a simulation share one trend.
    boolean shared =
        !loop.isOnline()
            && connection.loops().stream().filter(loop.workspace().loops()::contains).count() > 1;
    String whose = shared ? loop.loop().get().name() + ": " : "";
    AtomicReference<@Nullable TestRun> started = new AtomicReference<>();
    loop.workspace()
        .jobs()
        .runAndWait(
            TEXT.get("title"),
            () -> {
              TestRun run =
                  TestRun.start(
                      port,
                      connection.planWriter(),
                      planned,
                      InstantSource.system(),
                      phase -> trend.mark(Mark.Kind.PHASE, whose + phase));
              connection.accompany(run, !planned.onlyWatches());
              started.set(run);
            });
    TestRun run = started.get();
    if (run == null) {
      leave.run();
      return Optional.empty();
    }
    bench.hurry();
    trend.resume();
    LoopTest test = new LoopTest(loop, planned, run);
    var unused =
        run.result()
            .thenAcceptAsync(
                ended -> {
                  leave.run();
                  test.result.set(ended);
                },
                Platform::runLater);
    return Optional.of(test);
  }

  /** Null while it runs. */
  ReadOnlyObjectProperty<TestRun.@Nullable Result> result() {
    return result.getReadOnlyProperty();
  }

  boolean isRunning() {
    return result.get() == null;
  }

  boolean isComplete() {
    TestRun.Result ended = result.get();
    return ended != null && ended.ending().cause() == Ending.Cause.DONE;
  }

  /** Whether it has ended and left the loop for the user to look after. */
  boolean needsAttention() {
    return !isRunning() && run.aftermath().filter(Aftermath::needsAttention).isPresent();
  }

  /** Whether it has ended, and something that it changed or asked for is not as before. */
  boolean leavesSomething() {
    return needsAttention()
        || run.aftermath().filter(left -> left.state() == Aftermath.State.YIELDED).isPresent()
        || (!isRunning() && !experiment.reminder().isEmpty());
  }

  /** Its phase, or that it is over. */
  String headline() {
    return isRunning()
        ? run.report().status().phase()
        : TEXT.get(isComplete() ? "run.done" : "run.ended");
  }

  /** Whether it is running on a simulation that is not. */
  private boolean isPaused() {
    return isRunning() && loop.simulator().filter(cpu -> !cpu.isRunning()).isPresent();
  }

  /** What it is waiting for. */
  String waitingFor() {
    String own = run.report().status().waitingFor();
    return isPaused() ? TEXT.get("run.paused") + " " + own : own;
  }

  void abort() {
    if (isRunning()) {
      run.abort();
      // It may be waiting for the operator, and a test ends only while its CPU's clock runs.
      loop.simulator().ifPresent(SimulatedCpu::run);
    }
  }

  /** Aborts it for a user who is leaving, and wants no result. */
  void abandon() {
    abandoned = true;
    abort();
  }

  boolean isAbandoned() {
    return abandoned;
  }

  /**
   * Whether there is something to review. A test that was cut short may still have shown enough.
   */
  boolean hasOutcome() {
    TestRun.Result ended = result.get();
    return ended != null
        && ended.notRestored().isEmpty()
        && ((experiment instanceof SelfTuning || experiment instanceof ValveTest)
            ? isComplete()
            : fitted().isPresent());
  }

  Optional<Fitted> fitted() {
    if (isRunning() || !(experiment instanceof Identifying test)) {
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
                            Stream.of(TEXT.get("cutShort")).filter(text -> !isComplete()),
                            fit.warnings().stream().map(FitWarning::message))
                        .toList()));
  }
}
