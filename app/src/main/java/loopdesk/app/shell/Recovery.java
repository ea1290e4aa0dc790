package loopdesk.app.shell;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Beat;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Jobs;
import loopdesk.core.base.Texts;
import loopdesk.core.loop.Drafts;

/**
 * Keeps a copy of every loop with unsaved edits, and brings back those that a crash left behind.
 */
final class Recovery {
  private static final Texts TEXT = Texts.of("shell");

  private final Workspace workspace;
  private final Drafts drafts;
  private final ExecutorService disk = Executors.newSingleThreadExecutor(Jobs.daemons("recovery"));
  private List<Drafts.Draft> kept = List.of();

  private Recovery(Workspace workspace) {
    this.workspace = workspace;
    drafts = new Drafts(workspace.folders().state().resolve("recovery"));
  }

  /** {@code next} gets the files of the loops that were brought back. */
  static void start(Workspace workspace, Consumer<List<Path>> next) {
    Recovery recovery = new Recovery(workspace);
    Beat clock = new Beat(Duration.ofSeconds(1), recovery::keep);
    workspace
        .lifetime()
        .onClose(
            () -> {
              clock.stop();
              recovery.end();
            });
    workspace
        .jobs()
        .run(
            "",
            progress -> recovery.drafts.adoptOrphans(),
            found -> {
              recovery.kept = found;
              found.forEach(draft -> workspace.storage().addRecovered(draft.loop(), draft.file()));
              if (!found.isEmpty()) {
                workspace
                    .dialogs()
                    .inform(
                        TEXT.get("recovered"),
                        HelpTopic.CONTENTS,
                        TEXT.get(
                            "recovered.text",
                            found.stream()
                                .map(draft -> draft.loop().name())
                                .collect(Collectors.joining(", "))));
              }
              clock.start();
              next.accept(found.stream().map(Drafts.Draft::file).filter(Objects::nonNull).toList());
            });
  }

  private void keep() {
    List<Drafts.Draft> now =
        workspace.loops().stream()
            .filter(loop -> loop.dirty().getValue())
            .map(loop -> new Drafts.Draft(loop.withPendingEdits(), loop.file().orElse(null)))
            .toList();
    if (!now.equals(kept)) {
      kept = now;
      disk.execute(() -> drafts.keep(now));
    }
  }

  private void end() {
    CompletableFuture.runAsync(() -> drafts.keep(List.of()), disk)
        .completeOnTimeout(null, 2, TimeUnit.SECONDS)
        .join();
    disk.shutdown();
  }
}
