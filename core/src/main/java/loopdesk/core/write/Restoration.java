package loopdesk.core.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Stations;

/** The plan that a restore point amounts to, on the loop as it is now. It can be run once. */
@Internal
public final class Restoration implements Proposed {
  private static final Texts TEXT = Texts.of("write");

  private final WayBack point;
  private final RestorePoints points;
  private final Custody custody;
  private final List<Change> changes;
  private final Forecast forecast;
  private final List<String> notes = new ArrayList<>();
  private final boolean tuning;
  private final List<Change> left;

  private Restoration(WayBack point, RestorePoints points, Custody custody) {
    this.point = point;
    this.points = points;
    this.custody = custody;
    custody.setWayBack(point.stages());
    changes = custody.owed();
    forecast = Forecast.of(custody.ledger.last(), custody.permitted());
    tuning = custody.ledger.last().mode() == Mode.TUNING;
    if (point.evidence().filter(known -> Stations.isKnown(known.station())).isEmpty()) {
      notes.add(TEXT.get(point.evidence().isEmpty() ? "point.old" : "point.nameless"));
    }
    left =
        custody.unrestored().stream()
            .filter(change -> custody.ledger.isTheirs(change.variable()))
            .toList();
    if (!left.isEmpty()) {
      notes.add(new Aftermath(Aftermath.State.YIELDED, left, "").message());
    }
  }

  /**
   * Only reads. Blocks.
   *
   * @throws Mismatch if the point is of another station, or the DB has been loaded again
   */
  public static Restoration of(Plc plc, WayBack point, PlanWriter writer) {
    LoopPort port = new LoopPort(plc, point.placement()).at(Priority.WRITE);
    point
        .evidence()
        .ifPresent(
            known -> new Destination(known.station(), known.dbVersions(), false).verify(port));
    Destination destination = Destination.of(port);
    Instance now = port.read();
    destination.requirePlausible(port, now);
    Set<Variable> watched = Custody.guarded(point.type(), point.stages());
    Optional<Ledger.Page> page = point.evidence().map(WayBack.Evidence::page);
    if (page.filter(each -> new Ledger(each.seen(), watched).looksReloaded(now, point.placement()))
        .isPresent()) {
      throw Mismatch.reload(point.location());
    }
    Ledger ledger =
        page.map(each -> Ledger.resumed(each, watched, now))
            .orElseGet(() -> new Ledger(now, watched));
    return new Restoration(
        point, writer.points(), new Custody(port, destination, writer.journal(), ledger));
  }

  public WayBack point() {
    return point;
  }

  /** Whether there is nothing left to take back. */
  public boolean isEmpty() {
    return changes.isEmpty() && !tuning;
  }

  /**
   * Whether some value is not as it was before, and is not ours to take back. The notes name it.
   */
  public boolean leavesSomething() {
    return !left.isEmpty();
  }

  /** Takes back what is still as it was left, and deletes the point unless that fails. Blocks. */
  public Written run() {
    PlanWriter.requireUnlocked(custody.port.plc());
    custody.inherit(points, point);
    Sequence back = custody.takeBack();
    back.complete();
    return new Written(back.results(), List.of(), Optional.of(custody.release(back.failure())));
  }

  @Override
  public LoopPort port() {
    return custody.port;
  }

  @Override
  public List<Change> changes() {
    return changes;
  }

  @Override
  public Forecast forecast() {
    return forecast;
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
