package loopdesk.app.trend;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.ComboBox;
import javafx.scene.image.Image;
import javafx.scene.layout.GridPane;
import loopdesk.app.session.Document;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.Pictures;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.CsvExport;
import org.jspecify.annotations.Nullable;

/** Names, saves, exports and overlays archives. */
final class TrendFiles {
  private static final Texts TEXT = Texts.of("recorder");

  private TrendFiles() {}

  static FileKind kind() {
    return FileKind.of(TEXT.get("kind"), Archive.EXTENSION);
  }

  private static Optional<Path> ask(Trend trend, String key, FileKind kind) {
    return trend
        .workspace
        .dialogs()
        .files()
        .save(TEXT.title(key), trend.name() + "." + kind.extensions().get(0), kind)
        .map(file -> file.toAbsolutePath().normalize());
  }

  /** Replacing an archive that is open would pull it from under its reader. */
  private static Optional<Path> askArchive(Trend trend, String key) {
    return ask(trend, key, kind())
        .filter(
            file -> {
              boolean open = trend.workspace.feature(RecorderFeature.class).isOpen(file);
              if (open) {
                trend
                    .workspace
                    .dialogs()
                    .error(
                        TEXT.title(key), new InputException(TEXT.get("inUse", file.getFileName())));
              }
              return !open;
            });
  }

  static void newArchive(LiveTrend live) {
    askArchive(live.trend(), "newArchive")
        .ifPresent(
            file -> {
              live.recordInto(file);
              keep(live.trend().workspace, file, live.trend().workspace.selected().get());
            });
  }

  private static void keep(Workspace workspace, Path archive, @Nullable Document owner) {
    workspace.storage().remember(archive);
    workspace.plant().addArchive(archive, owner);
  }

  static void save(TrendPane pane) {
    Archive archive = pane.trend.archive().orElseThrow();
    askArchive(pane.trend, "saveArchive")
        .ifPresent(file -> write(pane, "saveArchive", file, progress -> archive.copyTo(file)));
  }

  static void exportCsv(TrendPane pane) {
    Trend trend = pane.trend;
    Archive archive = trend.archive().orElseThrow();
    Archive.Extent range = trend.range();
    GridPane form = Ui.form();
    boolean cursors = !trend.cursors.get().isEmpty();
    ComboBox<Boolean> whole =
        Ui.choice(
            "csvRange",
            List.of(!cursors, cursors),
            all -> TEXT.get(all ? "csv.all" : cursors ? "csv.cursors" : "csv.shown"));
    ComboBox<CsvDialect> dialect =
        Ui.choice("csvDialect", List.of(CsvDialect.values()), each -> TEXT.get("csv." + each));
    dialect.setValue(CsvDialect.localExcel());
    Ui.addField(form, TEXT.get("csv.range"), whole);
    Ui.addField(form, TEXT.get("csv.dialect"), dialect);
    if (trend
        .workspace
        .dialogs()
        .form(TEXT.title("exportCsv"), "recorder#export", form, TEXT.get("csv.ok"), () -> {})) {
      boolean all = whole.getValue();
      CsvDialect chosen = dialect.getValue();
      ask(trend, "exportCsv", FileKind.of("CSV", "csv"))
          .ifPresent(
              file ->
                  write(
                      pane,
                      "exportCsv",
                      file,
                      progress ->
                          CsvExport.write(
                              archive,
                              all ? archive.extent() : range,
                              file,
                              chosen,
                              ZoneId.systemDefault(),
                              progress)));
    }
  }

  static void exportPng(TrendPane pane) {
    Image image = pane.view.snapshot(null, null);
    ask(pane.trend, "exportPng", FileKind.of("PNG", "png"))
        .ifPresent(file -> write(pane, "exportPng", file, progress -> Pictures.write(image, file)));
  }

  private static void write(TrendPane pane, String key, Path file, Consumer<Progress> work) {
    Workspace workspace = pane.trend.workspace;
    Document owner = workspace.selected().get();
    workspace
        .jobs()
        .run(
            TEXT.title(key),
            progress -> {
              Optional.ofNullable(pane.live).ifPresent(LiveTrend::flush);
              work.accept(progress);
              return file;
            },
            done -> {
              if (UserFiles.extension(file).equals(Archive.EXTENSION)) {
                keep(workspace, file, owner);
              }
              workspace.say(Texts.of("session").get("save.done", file));
            });
  }

  /** Its start goes to cursor A, or to the left edge. */
  static void overlay(Trend trend) {
    long start = trend.range().from();
    trend
        .workspace
        .dialogs()
        .files()
        .open(TEXT.title("overlay"), kind())
        .ifPresent(
            file ->
                trend
                    .workspace
                    .jobs()
                    .run(
                        TEXT.title("overlay"),
                        progress -> {
                          Archive earlier = Archive.open(file);
                          return new Frame.Overlay(earlier, start - earlier.extent().from());
                        },
                        overlay -> {
                          trend.setOverlay(overlay);
                          trend.workspace.say(TEXT.get("overlay.hint"));
                        }));
  }
}
