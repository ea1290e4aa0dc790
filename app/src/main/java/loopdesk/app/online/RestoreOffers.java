package loopdesk.app.online;

import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Workspace;
import loopdesk.app.session.Writing;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.guided.RestorePoint;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;

/** Offers to take back the tests that a crash or a lost link has left unfinished on a CPU. */
public final class RestoreOffers {
  private static final Texts TEXT = Texts.of("online");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);

  private final Workspace workspace;
  private final Connection connection;
  private final Set<Location> testing = new HashSet<>();
  private boolean due = true;
  private boolean busy;

  private RestoreOffers(Workspace workspace, Connection connection) {
    this.workspace = workspace;
    this.connection = connection;
    connection.lifetime().watch(connection.sweeps(), this::lookIfDue);
  }

  /** The first call for a connection starts looking. */
  public static RestoreOffers of(Workspace workspace, Connection connection) {
    return connection
        .lifetime()
        .attachment(RestoreOffers.class, () -> new RestoreOffers(workspace, connection));
  }

  public Path folder() {
    return workspace.folders().state().resolve("restore");
  }

  /**
   * A running test's restore point is not offered. What it leaves behind is, once the CPU answers.
   */
  public void setTesting(Location location, boolean running) {
    due |= !running;
    if (running) {
      testing.add(location);
    } else {
      testing.remove(location);
    }
  }

  private void lookIfDue() {
    if (!due
        || busy
        || connection.loops().stream()
            .noneMatch(loop -> loop.live().get() != null && loop.problem().get().isEmpty())) {
      return;
    }
    due = false;
    busy = true;
    Plc plc = connection.plc();
    Set<Location> running = Set.copyOf(testing);
    workspace
        .jobs()
        .run(
            "",
            progress -> {
              Map<RestorePoint, List<Change>> points = new LinkedHashMap<>();
              RestorePoint.pending(folder(), plc.name()).stream()
                  .filter(point -> !running.contains(point.location()))
                  .forEach(
                      point ->
                          points.put(
                              point, point.changes(plc.read(point.type(), point.location()))));
              return points;
            },
            points -> {
              points.forEach(this::offer);
              busy = false;
            },
            failure -> {
              busy = false;
              due |= failure instanceof PlcException cause && cause.fault() == Fault.LINK_LOST;
              if (!due) {
                workspace.dialogs().error(TEXT.get("unfinished"), failure);
              }
            });
  }

  private void offer(RestorePoint point, List<Change> changes) {
    if (testing.contains(point.location())) {
      return;
    }
    String title = TEXT.get("unfinished");
    if (changes.isEmpty() || settle(title, point, changes)) {
      workspace.jobs().runAndWait(title, () -> point.delete(folder()));
    }
  }

  /** True once the values are restored, or the user has given them up. */
  private boolean settle(String title, RestorePoint point, List<Change> changes) {
    String question =
        TEXT.get("unfinished.text", point.location(), point.cpu(), point.time().format(TIME));
    if (Writing.confirm(workspace, connection, title, question, changes)) {
      return Writing.send(
          workspace, title, () -> point.restore(connection.plc(), connection.writer()));
    }
    return workspace
        .dialogs()
        .confirm(
            title, "wizard#safety", TEXT.get("unfinished.keep"), TEXT.get("unfinished.forget"));
  }
}
