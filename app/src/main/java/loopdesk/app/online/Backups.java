package loopdesk.app.online;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Connection;
import loopdesk.app.session.PlannedWrite;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Finding;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.source.Backup;
import loopdesk.core.step7.Inventory;
import loopdesk.link.Discovery;
import loopdesk.link.S7Link;
import org.controlsfx.control.CheckListView;

/** Backs up the parameters of all loops on a CPU, and restores chosen ones. */
final class Backups {
  private static final Texts TEXT = Texts.of("online");

  private record Candidate(Loop saved, List<Change> changes) {
    String describe() {
      return saved.name()
          + "  ·  "
          + saved.location()
          + "  ·  "
          + changes.stream()
              .map(change -> change.variable().name())
              .collect(Collectors.joining(", "));
    }
  }

  private record Compared(Backup backup, List<Candidate> differing, List<String> unreadable) {}

  private Backups() {}

  private static FileKind kind() {
    return FileKind.of(Texts.of("project").get("kind.backup"), Backup.EXTENSION);
  }

  /** The open loops, and all others that can be found. */
  static void take(Workspace workspace, Connection connection) {
    S7Link link = connection.link().orElseThrow();
    String title = TEXT.title("backup");
    Map<Location, Loop> loops = new LinkedHashMap<>();
    connection.loops().forEach(loop -> loops.put(loop.location(), loop.loop().get()));
    String name =
        link.endpoint().host()
            + " "
            + LocalDate.now(ZoneId.systemDefault())
            + "."
            + Backup.EXTENSION;
    Optional<Path> chosen = workspace.dialogs().files().save(title, name, kind());
    if (chosen.isEmpty()) {
      return;
    }
    Path file = chosen.get();
    workspace
        .jobs()
        .run(
            title,
            progress -> {
              String limit = addFound(link, loops, progress);
              Backup.take(link, List.copyOf(loops.values())).write(file);
              return limit;
            },
            limit -> {
              String done = TEXT.get("backup.done", loops.size(), file);
              workspace.say(done);
              if (!limit.isEmpty()) {
                workspace.dialogs().inform(title, "step7#backups", done + "\n\n" + limit);
              }
            });
  }

  /** Adds the loops that a search finds, and returns what limited it, if anything. Blocks. */
  private static String addFound(S7Link link, Map<Location, Loop> loops, Progress progress) {
    try {
      Inventory all = Discovery.all(link, progress);
      all.controllers().forEach(found -> loops.putIfAbsent(found.location(), found.toLoop()));
      return String.join(" ", all.notes());
    } catch (PlcException noSearch) {
      return TEXT.get("backup.onlyOpen", String.valueOf(noSearch.getMessage()));
    }
  }

  static void restore(Workspace workspace, Connection connection) {
    String title = TEXT.title("restore");
    Optional<Path> file = workspace.dialogs().files().open(title, kind());
    if (file.isEmpty()) {
      return;
    }
    workspace
        .jobs()
        .run(
            title,
            progress -> compare(Backup.read(file.get()), connection.plc(), progress),
            compared ->
                write(
                    workspace, connection, title, choose(workspace, connection, title, compared)));
  }

  /** Blocks. */
  private static Compared compare(Backup backup, Plc plc, Progress progress) {
    List<Candidate> differing = new ArrayList<>();
    List<String> unreadable = new ArrayList<>();
    for (Loop saved : backup.loops()) {
      progress.report(-1, saved.name());
      try {
        differing.add(new Candidate(saved, Backup.plan(plc, saved).changes()));
      } catch (PlcException e) {
        unreadable.add(saved.location() + ": " + e.getMessage());
      }
    }
    differing.removeIf(candidate -> candidate.changes.isEmpty());
    return new Compared(backup, differing, unreadable);
  }

  /** Asks and writes, loop by loop, until the user declines or a write fails. */
  private static void write(
      Workspace workspace, Connection connection, String title, List<Candidate> chosen) {
    if (chosen.isEmpty()) {
      return;
    }
    Loop saved = chosen.get(0).saved;
    new PlannedWrite(
            workspace, connection, title, saved.name(), () -> Backup.plan(connection.plc(), saved))
        .start(
            results -> {
              if (!results.isEmpty() && results.stream().allMatch(WriteResult::confirmed)) {
                write(workspace, connection, title, chosen.subList(1, chosen.size()));
              }
            });
  }

  private static List<Candidate> choose(
      Workspace workspace, Connection connection, String title, Compared compared) {
    Backup backup = compared.backup;
    List<Candidate> differing = compared.differing;
    List<String> unreadable = compared.unreadable;
    VBox content =
        new VBox(
            8,
            Ui.paragraph(
                TEXT.get(
                    "restore.text",
                    backup.cpu(),
                    backup.time().replace('T', ' '),
                    differing.size(),
                    backup.loops().size())));
    content.setPrefWidth(600);
    Optional<Backup.Doubt> doubt = backup.doubt(connection.plc());
    doubt.ifPresent(
        each ->
            content
                .getChildren()
                .add(
                    Ui.note(
                        each.swapped() ? Finding.Severity.ERROR : Finding.Severity.WARNING,
                        each.message())));
    if (!unreadable.isEmpty()) {
      content
          .getChildren()
          .add(
              Ui.note(
                  Finding.Severity.ERROR,
                  TEXT.get("restore.unreadable", unreadable.size(), unreadable.get(0))));
    }
    if (differing.isEmpty()) {
      workspace.dialogs().create(title, "step7#backups", content, Dialogs.close()).show();
      return List.of();
    }
    CheckListView<Candidate> list = Ui.checkList(differing, Candidate::describe);
    list.setPrefHeight(240);
    content.getChildren().add(list);
    CheckBox meant = Ui.checkBox("otherCpu", TEXT.get("restore.otherCpu"));
    boolean swapped = doubt.filter(Backup.Doubt::swapped).isPresent();
    if (swapped) {
      content.getChildren().add(meant);
    }
    Runnable accept =
        () -> {
          if (swapped && !meant.isSelected()) {
            throw new InputException(TEXT.get("restore.tickFirst"));
          }
        };
    return workspace.dialogs().form(title, "step7#backups", content, TEXT.get("restore.ok"), accept)
        ? List.copyOf(list.getCheckModel().getCheckedItems())
        : List.of();
  }
}
