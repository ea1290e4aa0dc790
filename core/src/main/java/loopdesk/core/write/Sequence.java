package loopdesk.core.write;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.profile.ControllerProfile;
import org.jspecify.annotations.Nullable;

/**
 * Writes values in safe order, stage by stage. Before each stage it checks the station and the DB,
 * and before each value it reads the loop. It never waits: {@link #step} says when to call again,
 * so that a test can keep watch meanwhile. Not thread-safe.
 */
@Internal
public final class Sequence {
  private static final Texts TEXT = Texts.of("write");
  private static final long LEAST_WAIT_MILLIS = 250;

  /** A longer time between calls is a damaged value. */
  private static final double LONGEST_CYCLE = 300;

  /** The waits, each longer than a call, in which a block must follow a switch or a command. */
  private static final int WAITS_FOR_EFFECT = 4;

  /** What the writes are for, with how often a busy CPU is asked again. */
  enum Purpose {
    /** The user's own. A refused write is not sent again. */
    PLAN(8),
    /** The way into manual, on a route. */
    ROUTE(8),
    TEST(20),
    /** It passes over what others have taken. */
    WAY_BACK(70);

    private final int patience;

    Purpose(int patience) {
      this.patience = patience;
    }
  }

  private final Custody custody;
  private final Purpose purpose;
  private final Predicate<Change> matters;
  private final Deque<Map<Variable, Double>> groups;
  private final Deque<Stage> stages = new ArrayDeque<>();
  private final Deque<Map.Entry<Variable, Double>> unsent = new ArrayDeque<>();
  private final List<WriteResult> results = new ArrayList<>();
  private final Flight flight;
  private Stage stage = new Stage(Map.of(), false);
  private @Nullable RuntimeException failure;
  private boolean cutShort;
  private long sentAt;
  private int waits;
  private int refusals;

  Sequence(
      Custody custody,
      Purpose purpose,
      List<Map<Variable, Double>> groups,
      Predicate<Change> matters) {
    this.custody = custody;
    this.purpose = purpose;
    this.matters = matters;
    this.groups = new ArrayDeque<>(groups);
    flight = new Flight(custody, results);
  }

  /** The time in which the block is called at least once. */
  static Duration callOf(Instance instance) {
    double seconds =
        ControllerProfile.find(instance.type())
            .map(profile -> profile.interval().applyAsDouble(instance))
            .orElseGet(() -> instance.cycle().orElse(Duration.ZERO).toMillis() / 1000.0);
    return Duration.ofMillis(
        Math.max(LEAST_WAIT_MILLIS, Math.round(1250 * (seconds <= LONGEST_CYCLE ? seconds : 2))));
  }

  /** Runs it to its end, waiting by the CPU's clock. Blocks. */
  void complete() {
    for (Optional<Duration> wait = step(); wait.isPresent(); wait = step()) {
      custody.port.plc().await(wait.get());
    }
  }

  /**
   * Does all that can be done now, and gives the time to the next step; empty at the end. Blocks.
   */
  public Optional<Duration> step() {
    try {
      return proceed();
    } catch (PlcException e) {
      if (isPassing(e) && ++refusals <= (e.fault() == Fault.BUSY ? purpose.patience : 3)) {
        return Optional.of(Duration.ofMillis(Math.min(2000, LEAST_WAIT_MILLIS * refusals)));
      }
      return giveUp(e);
    } catch (JobException | InputException e) {
      return giveUp(e);
    }
  }

  /** Whether the link lives, so that asking again may help. */
  public static boolean isPassing(PlcException e) {
    return e.fault() != Fault.LINK_LOST
        && e.fault() != Fault.OTHER_STATION
        && e.fault() != Fault.READ_ONLY;
  }

  private Optional<Duration> giveUp(RuntimeException why) {
    failure = why;
    flight.lose(why);
    cutShort();
    return Optional.empty();
  }

  /** Ends it without another request. What is under way stays unknown. */
  public void abandon(@Nullable RuntimeException why) {
    if (why != null) {
      giveUp(why);
    }
  }

  /** Sends nothing more. The next step reads back what is under way. */
  public void cutShort() {
    cutShort = true;
    drop();
  }

  private void drop() {
    groups.clear();
    stages.clear();
    unsent.clear();
  }

  private void fail(RuntimeException why) {
    failure = failure == null ? why : failure;
    drop();
  }

  private Optional<Duration> proceed() {
    while (true) {
      if (!unsent.isEmpty()) {
        sendAll();
        if (!flight.isEmpty()) {
          return Optional.of(callOf(custody.ledger.last()));
        }
      } else if (!flight.isEmpty()) {
        if (!readBack()) {
          return Optional.of(callOf(custody.ledger.last()));
        }
      } else if (!stages.isEmpty()) {
        begin();
      } else if (!groups.isEmpty()) {
        stages.addAll(Stage.inSafeOrder(custody.ledger.last(), groups.remove()));
      } else {
        return Optional.empty();
      }
    }
  }

  private void begin() {
    stage = stages.element();
    if (stage.values().entrySet().stream()
        .anyMatch(each -> due(each, custody.ledger.last()).isPresent())) {
      Map<Variable, Double> sent = new LinkedHashMap<>(stage.values());
      sent.replaceAll(custody.port.placement()::stored);
      custody.ledger.announce(sent);
      if (purpose == Purpose.WAY_BACK) {
        custody.saveIfPossible();
      } else {
        custody.save();
      }
      unsent.addAll(stage.values().entrySet());
    }
    stages.remove();
    waits = 0;
  }

  /** The change that an entry calls for, if any. */
  private Optional<Change> due(Map.Entry<Variable, Double> entry, Instance now) {
    Variable variable = entry.getKey();
    OptionalDouble wanted =
        purpose == Purpose.WAY_BACK
            ? custody.ledger.takingBack(variable, entry.getValue())
            : OptionalDouble.of(entry.getValue());
    if (wanted.isEmpty()
        || (purpose == Purpose.WAY_BACK && !Double.isFinite(wanted.getAsDouble()))) {
      return Optional.empty();
    }
    Change change =
        new Change(
            variable,
            now.get(variable),
            custody.port.placement().stored(variable, wanted.getAsDouble()));
    boolean command = variable.kind() == Kind.COMMAND && change.to() != 0;
    return Optional.of(change).filter(any -> command || !Change.same(change.from(), change.to()));
  }

  private void sendAll() {
    custody.destination.verify(custody.port);
    while (!unsent.isEmpty()) {
      Instance now = custody.look();
      List<Change> foreign = custody.news().stream().filter(matters).toList();
      if (!foreign.isEmpty()) {
        fail(Mismatch.of(foreign));
        return;
      }
      // A read that finds nothing to send is as fresh for the next value.
      Optional<Change> change = due(unsent.element(), now);
      while (change.isEmpty() && unsent.size() > 1) {
        unsent.remove();
        change = due(unsent.element(), now);
      }
      change.ifPresent(each -> send(each, now));
      sentAt = custody.port.plc().nanos();
      unsent.poll();
    }
    if (flight.switchesMode()) {
      // Where the block tracks the manual value, a change of it is somebody's only from here on.
      custody.look();
    }
  }

  private void send(Change change, Instance now) {
    Optional<String> obstacle =
        ControllerProfile.find(now.type())
            .flatMap(profile -> profile.commands().of(change.variable()))
            .filter(any -> change.to() != 0)
            .flatMap(command -> command.obstacle().apply(now))
            .or(
                () ->
                    purpose == Purpose.WAY_BACK ? Optional.empty() : custody.echo.obstacle(change))
            .or(
                () ->
                    Optional.of(TEXT.get("staleManual"))
                        .filter(any -> meetsStaleManualValue(change, now)));
    if (obstacle.isPresent()) {
      if (purpose != Purpose.WAY_BACK) {
        reject(change, new JobException(obstacle.get(), null));
      }
      return;
    }
    try {
      flight.send(change);
    } catch (PlcException e) {
      // The CPU has done nothing, so a test may look at the loop again and decide anew.
      boolean again =
          purpose == Purpose.WAY_BACK
              ? isPassing(e)
              : purpose == Purpose.TEST && e.fault() == Fault.BUSY;
      if (again || e.fault() == Fault.LINK_LOST) {
        throw e;
      }
      reject(change, e);
    }
  }

  /**
   * A block cannot keep a manual value at its output if the program supplies that from elsewhere.
   */
  private boolean meetsStaleManualValue(Change change, Instance now) {
    Operation operation = now.type().operation();
    return purpose != Purpose.WAY_BACK
        && operation.isSwitch(change.variable())
        && !now.isManual()
        && operation
            .manualValue()
            .filter(
                manual ->
                    manual.tracked()
                        && custody.port.placement().binding(manual.variable()).isPresent())
            .isPresent()
        && !custody.ledger.follows(now, 3 * Forecast.NOTICEABLE);
  }

  private void reject(Change change, RuntimeException why) {
    results.add(
        new WriteResult(change, WriteResult.Outcome.REJECTED, String.valueOf(why.getMessage())));
    fail(why);
  }

  /** False if the block needs more time. */
  private boolean readBack() {
    Instance now = custody.look();
    // A paused simulator has not called the block, and will not while we wait.
    boolean called = !cutShort && custody.port.plc().nanos() > sentAt;
    boolean lags = flight.switchesMode() && !now.type().operation().followed().test(now);
    if (called && (lags || flight.awaitsEffect(now)) && ++waits < WAITS_FOR_EFFECT) {
      return false;
    }
    List<WriteResult> missed = flight.land(now, stage, called, purpose == Purpose.WAY_BACK);
    custody.saveIfPossible();
    if (!missed.isEmpty() && purpose != Purpose.WAY_BACK) {
      fail(new JobException(missed.get(0).detail(), null));
    } else if (called && lags && purpose != Purpose.PLAN && !custody.ledger.operatorHasTaken()) {
      fail(new JobException(TEXT.get("notFollowed"), null));
    }
    return true;
  }

  /** One for each value that was sent or turned down, in order. */
  public List<WriteResult> results() {
    return List.copyOf(results);
  }

  /** Why it has not reached its end; null if it has, or has only been cut short. */
  public @Nullable RuntimeException failure() {
    return failure;
  }
}
