package loopdesk.core.guided;

import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.write.Aftermath;
import loopdesk.core.write.Custody;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.Sequence;
import loopdesk.core.write.SourceChecks;
import loopdesk.core.write.WritePlan;
import org.jspecify.annotations.Nullable;

/**
 * Runs an experiment on a CPU under the plant-safety rules. One task of the CPU's does all the
 * reading and writing, and keeps watch between any two steps. Another lets the experiment think, so
 * that a long fit never blinds the watch, and shows it only readings that the watch has passed.
 *
 * <p>However the test ends, the loop is put back, as far as it is still ours. After a lost link
 * nothing more is written: the restore point stays on disk for the user to decide.
 */
public final class TestRun {
  private static final Texts TEXT = Texts.of("guided");
  private static final Logger LOG = Logger.getLogger(TestRun.class.getName());
  private static final long LEAST_TURN_MILLIS = 100;

  /** How it ended; {@code notRestored} says why the loop could not be put back, or is empty. */
  public record Result(Ending ending, String notRestored) {}

  /** Where it stands, with times in seconds of the CPU's clock. */
  public record Report(Status status, double elapsed, double inPhase) {}

  private record Sight(Instance instance, double seconds) {}

  private final Plc plc;
  private final Experiment experiment;
  private final Custody custody;
  private final Vigil vigil;
  private final Consumer<String> phases;
  private final long started;
  private final AtomicReference<@Nullable Ending> ending = new AtomicReference<>();
  private final AtomicReference<@Nullable Sight> offered = new AtomicReference<>();
  private final AtomicReference<Experiment.@Nullable Turn> decided = new AtomicReference<>();
  private final CompletableFuture<Result> result = new CompletableFuture<>();
  private volatile Report report = new Report(new Status("", "", Double.NaN), 0, 0);
  private volatile @Nullable Aftermath aftermath;
  private volatile List<Map<Variable, Double>> wayBack;

  // The rest belongs to the watch.
  private @Nullable Sequence writing;
  private long nextStep;
  private boolean thinking;
  private boolean takingBack;

  private TestRun(
      LoopPort port,
      PlanWriter writer,
      Experiment experiment,
      InstantSource wall,
      Consumer<String> phases) {
    plc = port.plc();
    this.experiment = experiment;
    this.phases = phases;
    wayBack = experiment.restoring();
    custody =
        experiment.onlyWatches()
            ? Custody.watching(port.inForce(), experiment.start(), experiment.watched())
            : Custody.take(
                port,
                writer.journal(),
                writer.points(),
                experiment.start(),
                experiment.watched(),
                wayBack);
    started = plc.nanos();
    vigil = new Vigil(plc, custody, experiment, wall, started);
  }

  /**
   * Puts the restore point on disk, and starts. Blocks.
   *
   * @param folder for restore points; null for a simulator, which does not outlive the program
   * @param phases hears the name of each phase as it begins, on a thread of the CPU's
   */
  public static TestRun start(
      Plc plc,
      SafeWriter writer,
      Location location,
      Experiment experiment,
      @Nullable Path folder,
      Consumer<String> phases) {
    return start(
        new LoopPort(plc, experiment.start().type(), location),
        new PlanWriter(writer.journal(), RestorePoints.in(folder)),
        experiment,
        InstantSource.system(),
        phases);
  }

  /** Like the other; {@code wall} shows when the computer has slept. */
  @Internal
  public static TestRun start(
      LoopPort loop,
      PlanWriter writer,
      Experiment experiment,
      InstantSource wall,
      Consumer<String> phases) {
    if (!experiment.onlyWatches()) {
      PlanWriter.requireUnlocked(loop.plc());
      SourceChecks.requireSteps(loop, experiment.farthest());
      WritePlan.requireReliable(
          loop,
          experiment.restoring().stream()
              .flatMap(stage -> stage.keySet().stream())
              .collect(Collectors.toSet()));
    }
    if (experiment instanceof SelfTuning tuning) {
      for (Variable parameter : tuning.parameters()) {
        if (loop.placement().binding(parameter).isPresent()) {
          throw new InputException(TEXT.get("plan.boundParameters", parameter));
        }
      }
    }
    if (experiment.timesMotor() && !loop.plc().isSimulated()) {
      throw new InputException(TEXT.get("plan.motor"));
    }
    TestRun run = new TestRun(loop.at(Priority.TEST), writer, experiment, wall, phases);
    Duration turn = Duration.ofMillis(Math.max(LEAST_TURN_MILLIS, experiment.period().toMillis()));
    List<Plc.Subscription> tasks =
        List.of(run.plc.every(experiment.period(), run::watch), run.plc.every(turn, run::think));
    var unused =
        run.result.whenComplete((ended, failure) -> tasks.forEach(Plc.Subscription::close));
    return run;
  }

  public Report report() {
    return report;
  }

  /** Completes, on a thread of the CPU's, once the loop has been put back or cannot be. */
  public CompletableFuture<Result> result() {
    return result;
  }

  /** How the loop has been left; empty until there is a result. */
  @Internal
  public Optional<Aftermath> aftermath() {
    return Optional.ofNullable(aftermath);
  }

  /** Does not block. */
  public void abort() {
    end(Ending.of(Ending.Cause.ABORTED, "aborted"));
  }

  private void end(Ending why) {
    ending.compareAndSet(null, why);
  }

  private double seconds() {
    return (plc.nanos() - started) / 1e9;
  }

  private void think() {
    Sight sight = offered.getAndSet(null);
    if (sight != null && ending.get() == null) {
      try {
        Experiment.Turn turn = experiment.advance(sight.instance, sight.seconds);
        wayBack = turn.writes().isEmpty() ? wayBack : experiment.restoring();
        decided.set(turn);
      } catch (RuntimeException e) {
        fail(e);
      }
    }
  }

  private void watch() {
    if (result.isDone()) {
      return;
    }
    try {
      if (ending.get() == null) {
        vigil.look(seconds(), report.status, this::end).ifPresent(this::proceed);
      }
      if (ending.get() != null) {
        windUp();
      }
    } catch (RuntimeException e) {
      boolean again = ending.get() != null;
      fail(e);
      if (again || PlanWriter.isFinal(e)) {
        finish(e);
      }
    }
  }

  /** Carries out what the experiment has decided, and then lets it decide again. */
  private void proceed(Instance now) {
    Experiment.Turn turn = decided.getAndSet(null);
    if (turn != null) {
      thinking = false;
      show(turn.status());
      Optional.ofNullable(turn.ending()).ifPresent(this::end);
      if (ending.get() == null && !turn.writes().isEmpty() && !experiment.onlyWatches()) {
        custody.setWayBack(wayBack);
        begin(custody.write(turn.writes(), experiment::isDisturbedBy));
      }
    }
    Sequence sequence = writing;
    if (sequence != null) {
      RuntimeException failure = step(sequence) ? sequence.failure() : null;
      if (failure != null) {
        endAfter(sequence, failure);
      } else {
        // The reading just before a write narrows down when the loop was stepped.
        vigil.sample();
      }
    } else if (ending.get() == null) {
      Sight sight = new Sight(now, seconds());
      boolean busy = thinking;
      offered.updateAndGet(waiting -> busy && waiting == null ? null : sight);
      thinking = true;
    }
  }

  private void endAfter(Sequence sequence, RuntimeException failure) {
    if (sequence.results().stream()
        .anyMatch(each -> each.outcome() == WriteResult.Outcome.OVERWRITTEN)) {
      end(
          Ending.of(
              Ending.Cause.INTERFERENCE, "overwritten", String.valueOf(failure.getMessage())));
    }
    if (PlanWriter.isFinal(failure)) {
      throw failure;
    }
    fail(failure);
  }

  private void begin(Sequence sequence) {
    writing = sequence;
    nextStep = plc.nanos();
  }

  /** True once it is over. */
  private boolean step(Sequence sequence) {
    if (plc.nanos() - nextStep < 0) {
      return false;
    }
    Optional<Duration> wait = sequence.step();
    nextStep = plc.nanos() + wait.orElse(Duration.ZERO).toNanos();
    writing = wait.isEmpty() ? null : sequence;
    return wait.isEmpty();
  }

  private void windUp() {
    Sequence unfinished = takingBack ? null : writing;
    if (unfinished != null) {
      unfinished.cutShort();
      begin(unfinished);
      if (!step(unfinished)) {
        return;
      }
      if (PlanWriter.isFinal(unfinished.failure())) {
        finish(unfinished.failure());
        return;
      }
    }
    if (!takingBack) {
      takingBack = true;
      if (Objects.requireNonNull(ending.get()).cause() == Ending.Cause.DONE) {
        wayBack = experiment.finishing();
        if (wayBack.isEmpty()) {
          complete(custody.keep());
          return;
        }
        custody.setWayBack(wayBack);
      }
      begin(custody.takeBack());
      if (custody.isWritten()) {
        show(new Status(TEXT.get("phase.restore"), TEXT.get("restoring"), Double.NaN));
      }
    }
    Sequence back = Objects.requireNonNull(writing);
    if (step(back)) {
      finish(back.failure());
    }
  }

  private void show(Status status) {
    double seconds = seconds();
    boolean fresh = !status.phase().equals(report.status.phase());
    report = new Report(status, seconds, fresh ? 0 : report.inPhase + seconds - report.elapsed);
    if (fresh) {
      phases.accept(status.phase());
    }
  }

  private void fail(RuntimeException e) {
    if (!(e instanceof JobException || e instanceof InputException)) {
      LOG.log(Level.WARNING, "A test failed", e);
    }
    end(Ending.after(e));
  }

  private void finish(@Nullable RuntimeException failure) {
    Optional.ofNullable(writing).ifPresent(sequence -> sequence.abandon(failure));
    Aftermath left = custody.release(failure);
    // A test is not complete while its loop is still changed, and a reload explains what was seen.
    Ending.Cause cause = Objects.requireNonNull(ending.get()).cause();
    if (left.needsAttention()
        && (cause == Ending.Cause.DONE || left.state() == Aftermath.State.RELOADED)) {
      ending.set(Ending.after(failure == null ? new JobException(left.reason()) : failure));
    }
    complete(left);
  }

  private void complete(Aftermath left) {
    aftermath = left;
    Ending why = Objects.requireNonNull(ending.get());
    result.complete(
        new Result(
            new Ending(why.cause(), (why.message() + " " + experiment.reminder()).strip()),
            left.reason()));
  }
}
