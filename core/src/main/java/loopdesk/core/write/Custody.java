package loopdesk.core.write;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Placement;
import org.jspecify.annotations.Nullable;

/**
 * A loop while Loopdesk is changing it: who has changed what, and the way back, which is on disk
 * before each write. Not thread-safe.
 */
@Internal
public final class Custody {
  private static final Texts TEXT = Texts.of("write");

  /** A reading, which shows the loop at some instant between these two of the CPU's clock. */
  public record Look(Instance instance, long asked, long answered) {}

  final LoopPort port;
  final Destination destination;
  final Journal journal;
  final Ledger ledger;
  final Echo echo;
  private final List<Change> unreported = new ArrayList<>();
  private RestorePoints points = RestorePoints.NONE;
  private Claim claim = Claim.NONE;
  private OffsetDateTime time =
      OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MILLIS);
  private List<Map<Variable, Double>> wayBack = List.of();
  private String cpu;
  private boolean written;
  private @Nullable Look lastLook;

  Custody(LoopPort port, Destination destination, Journal journal, Ledger ledger) {
    this.port = port;
    this.destination = destination;
    this.journal = journal;
    this.ledger = ledger;
    cpu = port.plc().name();
    echo = new Echo(port.placement());
  }

  /**
   * Claims a loop for a test, and puts its restore point on disk. Blocks.
   *
   * @param start the instance as the user saw it
   * @param watched the settings that others must not change unnoticed
   * @throws JobException if it is not that block, or another test has it or has left it changed
   */
  public static Custody take(
      LoopPort port,
      Journal journal,
      RestorePoints points,
      Instance start,
      Set<Variable> watched,
      List<Map<Variable, Double>> wayBack) {
    Destination destination = Destination.of(port);
    destination.requirePlausible(port, start);
    Set<Variable> all = guarded(start.type(), wayBack);
    // The reload of a DB that only supplies a gain must not keep the loop from being put back.
    destination = destination.forWriting(port, all);
    all.addAll(watched);
    Custody custody = new Custody(port, destination, journal, new Ledger(start, all));
    custody.secure(points, wayBack);
    return custody;
  }

  /** For a test that only looks: it claims nothing, and has no way back. Does not block. */
  public static Custody watching(LoopPort port, Instance start, Set<Variable> watched) {
    return new Custody(
        port,
        new Destination(port.plc().identity(), Map.of(), false),
        Journal.NONE,
        new Ledger(start, watched));
  }

  /** What a way back writes, and all by which an operator takes the loop. */
  static Set<Variable> guarded(BlockType type, List<Map<Variable, Double>> wayBack) {
    Set<Variable> all = new LinkedHashSet<>();
    type.variables().stream().filter(type.operation()::isOperators).forEach(all::add);
    wayBack.forEach(stage -> all.addAll(stage.keySet()));
    return all;
  }

  void secure(RestorePoints folder, List<Map<Variable, Double>> stages) {
    Claim taken = folder.claim(port.plc(), port.location());
    try {
      Optional<String> earlier = folder.leftover(port.plc(), port.location());
      if (earlier.isPresent()) {
        throw new JobException(earlier.get());
      }
      points = folder;
      wayBack = stages;
      save();
      claim = taken;
    } catch (RuntimeException e) {
      taken.close();
      throw e;
    }
  }

  /** Takes over a restore point that has been left behind. */
  void inherit(RestorePoints folder, WayBack point) {
    claim = folder.claim(port.plc(), port.location());
    if (!folder.isCurrent(point)) {
      claim.close();
      throw new JobException(TEXT.get("pointGone"), null);
    }
    points = folder;
    time = point.time();
    cpu = point.cpu();
    wayBack = point.stages();
    written = true;
  }

  /**
   * Reads the loop. Blocks.
   *
   * @throws Mismatch if the values show that the DB has been loaded again
   */
  public Instance look() {
    long asked = port.plc().nanos();
    Placement.Sight sight = port.look();
    Instance now = sight.atSource();
    lastLook = new Look(now, asked, port.plc().nanos());
    if (ledger.looksReloaded(now, port.placement())) {
      throw Mismatch.reload(port.location());
    }
    List<Change> foreign = ledger.observe(now);
    unreported.addAll(foreign);
    foreign.stream().map(Change::variable).forEach(this::checkSource);
    echo.observe(sight).stream().filter(ledger::notePastSource).forEach(unreported::add);
    return now;
  }

  /** The latest reading, also if a sequence has taken it. */
  public Optional<Look> lastLook() {
    return Optional.ofNullable(lastLook);
  }

  /** What others have changed since this was last asked. */
  public List<Change> takeNews() {
    List<Change> news = List.copyOf(unreported);
    unreported.clear();
    return news;
  }

  List<Change> news() {
    return unreported;
  }

  /**
   * Asks the CPU. Blocks.
   *
   * @throws Mismatch if the DB has been loaded again
   */
  public void checkNotReloaded() {
    destination.verifyVersion(port);
  }

  /**
   * The values of a source's DB do not show whether it has been loaded again, so the CPU is asked.
   */
  void checkSource(Variable changed) {
    if (port.placement().binding(changed).isPresent()) {
      checkNotReloaded();
    }
  }

  /** It is on disk before the next write. */
  public void setWayBack(List<Map<Variable, Double>> stages) {
    wayBack = stages;
  }

  /** A test's next values. It stops at a change by others that {@code matters}. */
  public Sequence write(Map<Variable, Double> values, Predicate<Change> matters) {
    return new Sequence(this, Sequence.Purpose.TEST, List.of(values), matters);
  }

  /** Follows the way back, as far as the loop is still ours. */
  public Sequence takeBack() {
    boolean needed = !owed().isEmpty() || ledger.last().mode() == Mode.TUNING;
    return new Sequence(
        this, Sequence.Purpose.WAY_BACK, written && needed ? wayBack : List.of(), any -> false);
  }

  /** What the way back would change in the end. */
  List<Change> owed() {
    Map<Variable, Double> ends = new LinkedHashMap<>();
    permitted().forEach(ends::putAll);
    return differences(ends);
  }

  /** The way back, without what others have taken. */
  List<Map<Variable, Double>> permitted() {
    List<Map<Variable, Double>> stages = new ArrayList<>();
    for (Map<Variable, Double> stage : wayBack) {
      Map<Variable, Double> values = new LinkedHashMap<>();
      stage.forEach(
          (variable, value) ->
              ledger.takingBack(variable, value).ifPresent(each -> values.put(variable, each)));
      stages.add(values);
    }
    return stages;
  }

  /** What is not as it was before, whoever has it now. */
  List<Change> unrestored() {
    Map<Variable, Double> ends = new LinkedHashMap<>();
    wayBack.forEach(ends::putAll);
    return differences(ends);
  }

  /**
   * A command that has done its work is no difference, and neither is a value that follows the
   * output.
   */
  private List<Change> differences(Map<Variable, Double> ends) {
    Instance now = ledger.last();
    Operation operation = now.type().operation();
    return Change.to(now, ends).stream()
        .filter(change -> Double.isFinite(change.to()))
        .filter(change -> change.variable().kind() != Kind.COMMAND || change.to() == 0)
        .filter(
            change ->
                now.isManual()
                    || !operation.isManualValue(change.variable())
                    || !operation.manualValue().orElseThrow().tracked())
        .toList();
  }

  /** Whether anything has been sent, or may have been. */
  public boolean isWritten() {
    return written;
  }

  void noteWritten() {
    written = true;
  }

  void save() {
    points.save(
        () ->
            new WayBack(
                cpu,
                port.placement(),
                time,
                wayBack,
                new WayBack.Evidence(
                    destination.station(), destination.versions(), ledger.page())));
  }

  /** Lets go of a loop that is meant to stay as it is. */
  public Aftermath keep() {
    return letGo(Aftermath.of(written ? Aftermath.State.KEPT : Aftermath.State.UNTOUCHED));
  }

  /**
   * Lets go of the loop. The restore point stays if there is still something to take back.
   *
   * @param failure what has stopped the way back, if anything
   */
  public Aftermath release(@Nullable RuntimeException failure) {
    if (!written) {
      return letGo(Aftermath.of(Aftermath.State.UNTOUCHED));
    }
    String reason =
        failure != null
            ? String.valueOf(failure.getMessage())
            : ledger.last().mode() == Mode.TUNING
                ? TEXT.get("stillTuning")
                : owed().isEmpty() ? "" : TEXT.get("stillDifferent", Change.describe(owed()));
    if (failure instanceof Mismatch mismatch && mismatch.reason() == Mismatch.Reason.RELOAD) {
      return letGo(new Aftermath(Aftermath.State.RELOADED, earlierOperation(), reason));
    }
    List<Change> left = unrestored();
    return letGo(
        new Aftermath(
            !reason.isEmpty()
                ? Aftermath.State.PENDING
                : left.isEmpty() ? Aftermath.State.RESTORED : Aftermath.State.YIELDED,
            left,
            reason));
  }

  /**
   * A DB that was loaded from an online copy still has the test's values, so the user needs these.
   */
  private List<Change> earlierOperation() {
    Map<Variable, Double> ends = new LinkedHashMap<>();
    wayBack.forEach(ends::putAll);
    return ends.entrySet().stream()
        .filter(each -> each.getKey().kind() == Kind.OPERATING)
        .map(each -> new Change(each.getKey(), ledger.last().get(each.getKey()), each.getValue()))
        .toList();
  }

  private Aftermath letGo(Aftermath aftermath) {
    try (Claim unused = claim) {
      if (aftermath.state() == Aftermath.State.PENDING) {
        ledger.withdrawAnnouncements();
        saveIfPossible();
      } else {
        points.delete(cpu, port.location());
      }
    }
    return aftermath;
  }

  /** A full disk must not keep a loop from being put back. The point of before is still there. */
  void saveIfPossible() {
    try {
      save();
    } catch (JobException | InputException e) {
      Logger.getLogger(Custody.class.getName())
          .log(Level.WARNING, "A restore point is out of date", e);
    }
  }
}
