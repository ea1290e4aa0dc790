package loopdesk.app.shell;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.collections.ListChangeListener;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import loopdesk.app.session.Document;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Settings;
import loopdesk.app.ui.Ui;

/** Remembers the window's place and the open files between runs. */
final class WindowMemory {
  private static final String OPEN = "window.open";

  private final Stage stage;
  private final Workspace workspace;
  private final Settings settings;

  WindowMemory(Stage stage, Workspace workspace) {
    this.stage = stage;
    this.workspace = workspace;
    settings = workspace.settings();
  }

  /** Puts the window where it was, if that is still on a screen. */
  void place() {
    Rectangle2D main = Screen.getPrimary().getVisualBounds();
    double width = Math.max(400, settings.number("window.width", 1366));
    double height = Math.max(300, settings.number("window.height", 800));
    double x = settings.number("window.x", main.getMinX() + (main.getWidth() - width) / 2);
    double y = settings.number("window.y", main.getMinY() + (main.getHeight() - height) / 2);
    Rectangle2D screen =
        Screen.getScreensForRectangle(x, y, width, height).stream()
            .map(Screen::getVisualBounds)
            .findFirst()
            .orElse(main);
    stage.setWidth(Math.min(width, screen.getWidth()));
    stage.setHeight(Math.min(height, screen.getHeight()));
    stage.setX(Math.max(screen.getMinX(), Math.min(x, screen.getMaxX() - stage.getWidth())));
    stage.setY(Math.max(screen.getMinY(), Math.min(y, screen.getMaxY() - stage.getHeight())));
    // GTK may open a window at its least size, so that is the wanted one for the first moments.
    stage.setMinWidth(stage.getWidth());
    stage.setMinHeight(stage.getHeight());
    PauseTransition settled = new PauseTransition(javafx.util.Duration.seconds(1.5));
    settled.setOnFinished(
        event -> {
          stage.setMinWidth(Math.min(900, screen.getWidth()));
          stage.setMinHeight(Math.min(560, screen.getHeight()));
        });
    stage.setOnShown(event -> settled.play());
    stage.setMaximized(Boolean.parseBoolean(settings.get("window.maximized", "false")));
  }

  /** A plant's file stands for all that it holds. */
  List<Path> openFiles() {
    Path plant = workspace.plant().file().get();
    return Stream.concat(
            Stream.ofNullable(plant),
            workspace.documents().stream()
                .filter(
                    document ->
                        plant == null
                            || (document instanceof LoopSession loop
                                && !workspace.plant().keeps(loop)))
                .flatMap(document -> document.file().stream()))
        .toList();
  }

  void keep(List<Path> open) {
    settings.setPaths(OPEN, open);
    settings.set("window.maximized", stage.isMaximized());
    if (!stage.isMaximized() && !stage.isIconified()) {
      settings.set("window.x", stage.getX());
      settings.set("window.y", stage.getY());
      settings.set("window.width", stage.getWidth());
      settings.set("window.height", stage.getHeight());
    }
  }

  /**
   * Opens the remembered files that still exist and are not open, then the given ones. Always
   * offline.
   */
  void reopen(List<Path> alreadyOpen, List<Path> given) {
    List<Path> remembered = settings.paths(OPEN);
    workspace
        .documents()
        .addListener((ListChangeListener<Document>) change -> settings.setPaths(OPEN, openFiles()));
    Ui.onChange(() -> settings.setPaths(OPEN, openFiles()), workspace.plant().file());
    List<Path> asked = given.stream().map(file -> file.toAbsolutePath().normalize()).toList();
    workspace
        .jobs()
        .run(
            "",
            progress ->
                remembered.stream()
                    .filter(
                        file ->
                            !alreadyOpen.contains(file)
                                && !asked.contains(file)
                                && Files.exists(file))
                    .toList(),
            existing -> openInTurn(Stream.concat(existing.stream(), asked.stream()).iterator()));
  }

  /** One after another, so that they keep their order and the last one is on show. */
  private void openInTurn(Iterator<Path> files) {
    if (files.hasNext()) {
      workspace.open(files.next());
      workspace.jobs().whenIdle(() -> openInTurn(files));
    }
  }
}
