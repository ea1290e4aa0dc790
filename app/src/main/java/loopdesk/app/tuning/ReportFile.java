package loopdesk.app.tuning;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.FileKind;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;

/** Asks where a report goes, and writes it. */
final class ReportFile {
  private ReportFile() {}

  /** {@code html} is called off the FX thread. False if it was cancelled or failed. */
  static boolean save(Workspace workspace, String name, Supplier<String> html) {
    String title = Texts.of("tune").get("report.title");
    Optional<Path> saved =
        workspace
            .dialogs()
            .files()
            .save(title, name + ".html", FileKind.of("HTML", "html", "htm"))
            .filter(
                file ->
                    workspace
                        .jobs()
                        .runAndWait(
                            title,
                            () ->
                                UserFiles.write(
                                    file, html.get().getBytes(StandardCharsets.UTF_8))));
    saved.ifPresent(file -> workspace.say(Texts.of("session").get("save.done", file)));
    return saved.isPresent();
  }
}
