package loopdesk.app.online;

import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Workspace;
import loopdesk.app.session.Writing;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.write.ExitGuard;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.Restoration;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.WayBack;
import loopdesk.core.write.Written;
import org.jspecify.annotations.Nullable;

/** Offers to take back what a crash or a lost link has left half done on a CPU. */
public final class RestoreOffers {
  private static final Texts TEXT = Texts.of("online");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);

  /** A point with its plan, or else with the reason why it has none. */
  private record Offer(WayBack point, @Nullable Restoration plan, String obstacle) {}

  private final Workspace workspace;
  private final Connection connection;
  private final Set<Location> testing = new HashSet<>();
  private boolean due = true;
  private boolean busy;

  private RestoreOffers(Workspace workspace, Connection connection) {
    this.workspace = workspace;
    this.connection = connection;
    connection.lifetime().watch(connection.sweeps(), this::lookIfDue);
    connection.lifetime().watch(connection.leftBehind(), () -> due |= !busy);
  }

  /** The first call for a connection starts looking. */
  public static RestoreOffers of(Workspace workspace, Connection connection) {
    return connection
        .lifetime()
        .attachment(RestoreOffers.class, () -> new RestoreOffers(workspace, connection));
  }

  public Path folder() {
    return RestorePoints.folderOf(workspace.folders());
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
    PlanWriter writer = connection.planWriter();
    workspace
        .jobs()
        .run(
            "",
            progress ->
                writer.points().abandoned(plc).stream()
                    .map(point -> look(plc, point, writer))
                    .toList(),
            offers -> {
              offers.stream()
                  .filter(offer -> !testing.contains(offer.point.location()))
                  .forEach(this::offer);
              busy = false;
            },
            failure -> {
              busy = false;
              due |= failure instanceof PlcException;
              if (!due) {
                workspace.dialogs().error(TEXT.get("unfinished"), failure);
              }
            });
  }

  /** Blocks. A CPU that cannot be asked just now is asked again later. */
  private static Offer look(Plc plc, WayBack point, PlanWriter writer) {
    try {
      return new Offer(point, Restoration.of(plc, point, writer), "");
    } catch (JobException e) {
      if (e instanceof PlcException cause
          && (cause.fault() == Fault.LINK_LOST || cause.fault() == Fault.BUSY)) {
        throw e;
      }
      return new Offer(point, null, String.valueOf(e.getMessage()));
    }
  }

  private void offer(Offer offer) {
    String title = TEXT.get("unfinished");
    WayBack point = offer.point;
    Restoration plan = offer.plan;
    String question =
        TEXT.get("unfinished.text", point.location(), point.cpu(), point.time().format(TIME));
    if (plan != null
        && !plan.isEmpty()
        && Writing.confirm(workspace, connection, title, question, plan)) {
      AtomicReference<@Nullable Written> written = new AtomicReference<>();
      Plc.Subscription writing = connection.beginWriting();
      try (writing) {
        workspace.jobs().runAndWait(title, () -> written.set(ExitGuard.finishing(plan::run)));
      }
      Optional.ofNullable(written.get()).ifPresent(result -> Writing.report(workspace, result));
      return;
    }
    if (plan != null && plan.isEmpty() && plan.leavesSomething()) {
      workspace
          .dialogs()
          .inform(
              title,
              "wizard#safety",
              TEXT.get(
                  "unfinished.left",
                  point.location(),
                  point.time().format(TIME),
                  String.join(" ", plan.notes())));
    }
    String forget =
        plan == null
            ? TEXT.get(
                "unfinished.unusable", point.location(), point.time().format(TIME), offer.obstacle)
            : TEXT.get("unfinished.keep");
    if ((plan != null && plan.isEmpty())
        || workspace
            .dialogs()
            .confirm(title, "wizard#safety", forget, TEXT.get("unfinished.forget"))) {
      workspace
          .jobs()
          .runAndWait(
              title, () -> connection.planWriter().points().forget(connection.plc(), point));
    }
  }
}
