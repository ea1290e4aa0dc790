package loopdesk.core.guided;

import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Ending.Cause;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.plc.WriteResult;
import org.jspecify.annotations.Nullable;

/**
 * Runs an experiment on a CPU under the plant-safety rules. One task of the CPU's reads and keeps
 * watch; another decides and writes, so that waiting for a write never blinds the watch.
 *
 * <p>However the test ends, the loop is put back, except for what an operator has changed. After a
 * lost link nothing more is written: the restore point stays on disk for the user to decide.
 */
public final class TestRun {
  private static final Logger LOG = Logger.getLogger(TestRun.class.getName());
  private static final long LEAST_TURN_MILLIS = 100;
  private static final double MODE_CHECK_SECONDS = 1;

  /** How it ended; {@code notRestored} says why the loop could not be put back, or is empty. */
  public record Result(Ending ending, String notRestored) {}

  /** Where it stands, with times in seconds of the CPU's clock. */
  public record Report(Status status, double elapsed, double inPhase) {}

  private final Plc plc;
  private final SafeWriter writer;
  private final Location location;
  private final Experiment experiment;
  private final @Nullable Path folder;
  private final Consumer<String> phases;
  private final long started;
  private final AtomicReference<@Nullable Ending> ending = new AtomicReference<>();
  private final Set<Variable> spared = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Result> result = new CompletableFuture<>();
  private volatile Map<Variable, Double> expected;
  private volatile Report report = new Report(new Status("", "", Double.NaN), 0, 0);
  private double nextModeCheck;
  private volatile boolean written;
  private @Nullable Deque<Map<Variable, Double>> undoing;

  private TestRun(
      Plc plc,
      SafeWriter writer,
      Location location,
      Experiment experiment,
      @Nullable Path folder,
      Consumer<String> phases) {
    this.plc = plc;
    this.writer = writer;
    this.location = location;
    this.experiment = experiment;
    this.folder = folder;
    this.phases = phases;
    started = plc.nanos();
    expected = Excitation.present(experiment.start(), experiment.watched().stream());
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
    if (!plc.isWritable()) {
      throw new PlcException(Fault.READ_ONLY, Texts.of("plc").get("readOnly"));
    }
    TestRun run = new TestRun(plc, writer, location, experiment, folder, phases);
    if (folder != null) {
      RestorePoint point = run.point();
      if (point.exists(folder)) {
        throw new JobException(Texts.of("guided").get("plan.unrestored"));
      }
      point.save(folder);
    }
    Duration turn =
        Duration.ofMillis(
            Math.max(
                LEAST_TURN_MILLIS, experiment.start().cycle().orElse(Duration.ZERO).toMillis()));
    List<Plc.Subscription> tasks =
        List.of(
            plc.every(experiment.period(), () -> run.guarded(run::watch)),
            plc.every(turn, () -> run.guarded(run::act)));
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

  /** Does not block. */
  public void abort() {
    end(Ending.of(Cause.ABORTED, "aborted"));
  }

  private RestorePoint point() {
    return new RestorePoint(
            plc.name(),
            experiment.start().type(),
            location,
            OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS),
            experiment.restoring())
        .without(spared);
  }

  private void end(Ending why) {
    ending.compareAndSet(null, why);
  }

  private double seconds() {
    return (plc.nanos() - started) / 1e9;
  }

  private void guarded(Runnable task) {
    try {
      if (!result.isDone()) {
        task.run();
      }
    } catch (PlcException e) {
      boolean lost = e.fault() != Fault.READ_ONLY && e.fault() != Fault.REFUSED;
      end(
          Ending.of(
              lost ? Cause.LINK_LOST : Cause.FAILED,
              lost ? "linkLost" : "refused",
              String.valueOf(e.getMessage())));
      finish(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "A test failed", e);
      if (ending.get() != null) {
        finish(String.valueOf(e.getMessage()));
      }
      end(Ending.of(Cause.FAILED, "refused", String.valueOf(e.getMessage())));
    }
  }

  private void watch() {
    Map<Variable, Double> untouched = expected;
    Instance now = plc.read(experiment.start().type(), location);
    double seconds = seconds();
    if (ending.get() != null) {
      return;
    }
    experiment.sample(now, seconds);
    Limits limits = experiment.limits();
    double measured = now.get(now.type().role(Role.PROCESS_VALUE).orElseThrow());
    List<Change> foreign = changes(now, untouched).stream().map(Change::reversed).toList();
    // A reading that overlapped one of our own writes says nothing about others.
    if (!foreign.isEmpty() && untouched.equals(expected)) {
      foreign.forEach(change -> spared.add(change.variable()));
      end(
          Ending.of(
              Cause.INTERFERENCE,
              "interference",
              foreign.stream().map(Change::toString).collect(Collectors.joining("; "))));
    } else if (!limits.allows(measured)) {
      end(Ending.of(Cause.LIMIT, "limit", measured, limits.low(), limits.high()));
    } else if (seconds > limits.time().toSeconds()) {
      end(
          Ending.of(
              Cause.TIME,
              "time",
              Numbers.showSeconds((double) limits.time().toSeconds()),
              report.status.waitingFor()));
    } else if (seconds >= nextModeCheck) {
      nextModeCheck = seconds + MODE_CHECK_SECONDS;
      if (plc.mode() == CpuMode.STOP) {
        end(Ending.of(Cause.CPU_STOP, "stop"));
      }
    }
  }

  private void act() {
    Instance now = plc.read(experiment.start().type(), location);
    if (ending.get() == null) {
      Experiment.Turn turn = experiment.advance(now, seconds());
      show(turn.status());
      Optional.ofNullable(turn.ending()).ifPresent(this::end);
      if (ending.get() == null) {
        write(now, turn.writes())
            .ifPresent(problem -> end(Ending.of(Cause.FAILED, "refused", problem)));
      }
      return;
    }
    if (undoing == null) {
      boolean done = Objects.requireNonNull(ending.get()).cause() == Cause.DONE;
      undoing =
          new ArrayDeque<>(!written ? List.of() : done ? experiment.finishing() : point().stages());
      if (!undoing.isEmpty()) {
        show(
            new Status(
                Texts.of("guided").get("phase.restore"),
                Texts.of("guided").get("restoring"),
                Double.NaN));
      }
    }
    Optional<String> problem = undoing.isEmpty() ? Optional.empty() : write(now, undoing.remove());
    if (problem.isPresent() || undoing.isEmpty()) {
      finish(problem.orElse(""));
    }
  }

  /** Gives the reason if a value did not stay. */
  private Optional<String> write(Instance now, Map<Variable, Double> values) {
    List<Change> changes = changes(now, values);
    if (changes.isEmpty() || result.isDone()) {
      return Optional.empty();
    }
    Map<Variable, Double> during = new HashMap<>(expected);
    during.keySet().removeAll(values.keySet());
    expected = Map.copyOf(during);
    written = true;
    List<WriteResult> results = writer.write(plc, now.type(), location, changes);
    values.forEach(
        (variable, value) -> {
          if (experiment.watched().contains(variable)) {
            during.put(variable, variable.type().stored(value));
          }
        });
    Optional<WriteResult> failed = results.stream().filter(each -> !each.confirmed()).findFirst();
    if (failed.isEmpty()) {
      expected = Map.copyOf(during);
    } else if (failed.get().outcome() == WriteResult.Outcome.UNKNOWN) {
      throw new PlcException(Fault.LINK_LOST, failed.get().detail());
    }
    return failed.map(each -> each.change() + ": " + each.outcome().label() + ". " + each.detail());
  }

  static List<Change> changes(Instance now, Map<Variable, Double> values) {
    Instance after = now.copy();
    values.forEach(after::set);
    return Change.between(now, after, values::containsKey);
  }

  private void show(Status status) {
    double seconds = seconds();
    boolean fresh = !status.phase().equals(report.status.phase());
    report = new Report(status, seconds, fresh ? 0 : report.inPhase + seconds - report.elapsed);
    if (fresh) {
      phases.accept(status.phase());
    }
  }

  private synchronized void finish(String problem) {
    if (!result.isDone()) {
      boolean clean = problem.isEmpty() || !written;
      if (folder != null && clean) {
        point().delete(folder);
      }
      result.complete(new Result(Objects.requireNonNull(ending.get()), clean ? "" : problem));
    }
  }
}
